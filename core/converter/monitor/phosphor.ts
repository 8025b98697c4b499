/** P7 is two layers: a blue one that flashes where the beam is, and a yellow one that it charges and that lingers. */
import { blankPicture, type Picture } from "../../picture.ts";
import { type Raster, saturating } from "../frame.ts";

const FLASH = [0.3, 0.6, 1.9];
const GLOW = [1.22, 1.04, 0.26];
const UNLIT = [6, 9, 7];
/** The beam lights the line it is on even where the picture is black. */
const BEAM_FLOOR = 70;
const FLASH_LINES = 2.2;

/**
 * The afterglow's light falls as a power of time: fast at first, with a long tail. A real tube suits 8-second frames,
 * so time is counted in frames, and a picture of any mode is still faintly there when its last line is written.
 */
export const afterglow = (ageFrames: number): number => 1 / (1 + (ageFrames / 0.65) ** 1.25);

/** The screen, from each row's level and how long ago it was written. */
export function glowOf({ width, height, stride, samples }: Raster, ageFrames: (row: number) => number): Picture {
  const picture = blankPicture(width, height);
  const out = saturating(picture.rgb);
  for (let y = 0, at = 0; y < height; y++) {
    const age = Math.max(0, ageFrames(y));
    const flash = Math.exp(-(((age * height) / FLASH_LINES) ** 2));
    const glow = afterglow(age) * (1 - flash);
    const [red, green, blue] = GLOW.map((share, channel) => share * glow + FLASH[channel] * flash * 0.7);
    const [redFloor, greenFloor, blueFloor] = UNLIT.map(
      (level, channel) => level + FLASH[channel] * flash * BEAM_FLOOR,
    );
    for (let x = 0; x < width; x++) {
      const level = samples[y * stride + x];
      out[at++] = redFloor + level * red;
      out[at++] = greenFloor + level * green;
      out[at++] = blueFloor + level * blue;
    }
  }
  return picture;
}
