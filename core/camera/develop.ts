import type { Frame } from "../converter/frame.ts";
import { cropToFill, greyPlane, pictureOf } from "../converter/video/pictures.ts";
import type { Picture } from "../picture.ts";
import type { Mode } from "../sstv/mode.ts";
import { modeById } from "../sstv/modes.ts";
import { channelsOf } from "../sstv/planes.ts";
import type { ColourSystem, Framing, LookSettings } from "./camera-settings.ts";
import { keyOver, posterise } from "./effects.ts";
import { applyLevels, type Levels, measureLevels } from "./levels.ts";
import { PATTERNS } from "./patterns.ts";

/** The automatic level closes this share of its error with each frame, so that it does not pump. */
const LEVEL_RESPONSE = 0.2;

/** Turns frames into pictures for a mode: cut to its shape, levelled, keyed, then posterised at the size that is sent. */
export class Developer {
  private levels: Levels | undefined;
  private readonly grey: boolean;

  constructor(
    private readonly mode: Mode,
    colour: ColourSystem,
    private readonly look: LookSettings,
    /** What the keyer shows through, at the mode's size. */
    private readonly background?: Picture,
  ) {
    this.grey = colour === "none" && channelsOf(mode).length === 1;
  }

  /** `aspect` is the frame's shape on screen, if its pixels are not square. */
  develop(frame: Frame, aspect = frame[0].width / frame[0].height): Picture {
    const { mode, look, background } = this;
    let picture = cropToFill(frame, aspect, mode, mode.aspect);
    if (look.autoLevel) picture = applyLevels(picture, this.follow(measureLevels(picture)));
    if (look.key && background) picture = keyOver(picture, background, look.key);
    if (this.grey) picture = pictureOf([greyPlane(picture)]);
    return look.posterise > 0 ? posterise(picture, look.posterise, look.dither) : picture;
  }

  private follow(measured: Levels): Levels {
    const { black, white } = this.levels ?? measured;
    this.levels = {
      black: black + (measured.black - black) * LEVEL_RESPONSE,
      white: white + (measured.white - white) * LEVEL_RESPONSE,
    };
    return this.levels;
  }
}

export function developerFor({ modeId, colour, look, backgroundId }: Framing): Developer {
  const mode = modeById(modeId);
  const pattern = PATTERNS.find(({ id }) => id === backgroundId) ?? PATTERNS[0];
  return new Developer(mode, colour, look, look.key ? pattern.draw(mode) : undefined);
}
