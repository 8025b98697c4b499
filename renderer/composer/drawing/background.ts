/** The picture under the template. */

import { BACKDROPS } from "../../../core/camera/backdrops.ts";
import { captionFrames, drawCaption } from "../../../core/camera/caption-keyboard.ts";
import { PATTERNS, type Size } from "../../../core/camera/patterns.ts";
import { adjustLevels, placePicture } from "../../../core/compose/adjust.ts";
import type { Adjustments, Composition } from "../../../core/compose/composition.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Picture } from "../../../core/picture.ts";
import type { Mode } from "../../../core/sstv/mode.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { newCanvas, pictureOn, toImageData } from "../../ui/index.ts";
import { stockImage } from "./images.ts";
import { remembered } from "./remembered.ts";

const MOST_CAPTION_FRAMES = 12;
const drawn = remembered<Picture[]>(12);
const patterns = remembered<ImageBitmap>(12);

function placed(image: ImageBitmap, mode: Mode, adjustments: Adjustments, size: Size): Picture {
  const canvas = newCanvas(size);
  const { x, y, width, height } = placePicture(image, mode, adjustments);
  const transparentAsWhite = (): void => {
    canvas.fillStyle = "white";
    canvas.fillRect(-0.499, -0.499, 0.998, 0.998);
  };
  canvas.fillRect(0, 0, size.width, size.height);
  canvas.scale(size.width, size.height);
  canvas.translate(x + width / 2, y + height / 2);
  canvas.scale(adjustments.mirror ? -width : width, height);
  canvas.rotate((adjustments.quarterTurns * Math.PI) / 2);
  transparentAsWhite();
  canvas.drawImage(image, -0.5, -0.5, 1, 1);
  return pictureOn(canvas);
}

async function framesOf({ source, modeId, adjustments }: Composition, size: Size): Promise<Picture[]> {
  const mode = modeById(modeId);
  if (source.kind === "stock") return [placed(await stockImage(source.id), mode, adjustments, size)];
  if (source.kind === "pattern") {
    const pattern = [...BACKDROPS, ...PATTERNS].find(({ id }) => id === source.id) ?? BACKDROPS[0];
    const key = `${pattern.id} ${size.width} ${size.height}`;
    const image = await patterns(key, () => createImageBitmap(toImageData(pattern.draw(size))));
    return [placed(image, mode, { ...adjustments, fit: "stretch" }, size)];
  }
  const frames = captionFrames(source.text, source.layout);
  if (frames.length > MOST_CAPTION_FRAMES) {
    throw new InputError(
      `That takes ${frames.length} frames, and the keyboard sends ${MOST_CAPTION_FRAMES}. Shorten it.`,
    );
  }
  return frames.map((lines) => drawCaption(lines, source.layout, size));
}

/** One frame, or several for a long keyboard message. They are shared, so do not change them. */
export function drawBackgrounds(composition: Composition, size: Size): Promise<Picture[]> {
  const { source, modeId, adjustments } = composition;
  return drawn(JSON.stringify([source, modeId, adjustments, size.width, size.height]), async () =>
    (await framesOf(composition, size)).map((frame) => adjustLevels(frame, adjustments)),
  );
}
