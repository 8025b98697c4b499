import { pictureOf, rgbPlanes } from "../converter/video/pictures.ts";
import { InputError } from "../input-error.ts";
import type { Picture } from "../picture.ts";
import { isFreeRunning, type Mode } from "../sstv/mode.ts";
import type { PicturePart } from "../sstv/transmit/transmission.ts";
import { type ColourSystem, FRAME_SHARES, type FrameShare } from "./camera-settings.ts";

export const linesIn = (mode: Mode, share: FrameShare): number => Math.round(mode.lineCount * FRAME_SHARES[share]);

/** What is sent for one picture of the mode's size: one frame, or red, green and blue in turn. */
export function frameParts(
  mode: Mode,
  picture: Picture,
  share: FrameShare = "full",
  colour: ColourSystem = "none",
): PicturePart[] {
  if (colour !== "none" && !isFreeRunning(mode)) {
    throw new InputError(`W9NTP colour goes on the 8-second modes, not ${mode.name}. Choose a classic mode.`);
  }
  const part: PicturePart = { kind: "picture", modeId: mode.id, picture, lineCount: linesIn(mode, share) };
  if (colour === "sequence") return rgbPlanes(picture).map((plane) => ({ ...part, picture: pictureOf([plane]) }));
  if (colour === "none") return [part];
  return [{ ...part, subcarrier: colour === "subcarrier" ? "continuous" : "burst" }];
}
