/** One function draws previews, thumbnails and what is sent, so that they cannot differ. */

import { type Size, withGreyBar } from "../../../core/camera/patterns.ts";
import type { Composition } from "../../../core/compose/composition.ts";
import { expandMacros } from "../../../core/compose/macros.ts";
import type { Picture } from "../../../core/picture.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { newCanvas, pictureOn, toImageData } from "../../ui/index.ts";
import { drawBackgrounds } from "./background.ts";
import { drawLayers, type Scene } from "./layers.ts";

/** At the mode's size unless another is given. */
export async function drawComposition(composition: Composition, scene: Scene, size?: Size): Promise<Picture[]> {
  const { modeId, source, adjustments, layers } = composition;
  const mode = modeById(modeId);
  const facts = { ...scene.facts, modeName: mode.name };
  const filledIn = source.kind === "keyboard" ? { ...source, text: expandMacros(source.text, facts) } : source;
  const backgrounds = await drawBackgrounds({ ...composition, source: filledIn }, size ?? mode);
  const finish = async (background: Picture): Promise<Picture> => {
    const canvas = newCanvas(background);
    canvas.putImageData(toImageData(background), 0, 0);
    await drawLayers(canvas, layers, scene, mode);
    const picture = pictureOn(canvas);
    return adjustments.greyBar ? withGreyBar(picture) : picture;
  };
  return Promise.all(backgrounds.map(finish));
}
