import { type Frame, rowOf } from "../frame.ts";
import { isInterlaced, parityOf, type VideoFormat } from "../video/format.ts";
import { type Action, filmed, sceneAt } from "../video/scene.ts";
import { COLOURS, WHEEL_ORDERS } from "./wheel-settings.ts";

/** The test scene as a colour-wheel camera sends it: red first, with line 0 white in green fields and black in others. */
export function wheelCameraVideo(
  format: VideoFormat,
  frames: number,
  action: Action,
  { order = "rgb", droppedField = Infinity }: { order?: keyof typeof WHEEL_ORDERS; droppedField?: number } = {},
): Generator<Frame> {
  return filmed(format, frames, (seconds, field) => {
    const colour = WHEEL_ORDERS[order][(field + (field >= droppedField ? 1 : 0)) % 3];
    const shot = sceneAt(format, seconds, action)[COLOURS.indexOf(colour)];
    rowOf(shot, isInterlaced(format) ? parityOf(format, field) : 0).fill(colour === "green" ? 255 : 0);
    return [shot];
  });
}
