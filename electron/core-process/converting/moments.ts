import { FIELDS_AROUND, FieldSource } from "../../../core/converter/standards/field-source.ts";
import { fieldsPerFrame, framesPerSecond } from "../../../core/converter/video/format.ts";
import { videoToPicture } from "../../../core/converter/video/pictures.ts";
import type { Picture } from "../../../core/picture.ts";
import type { VideoInput } from "../../media/video/video-input.ts";

export interface Moment {
  seconds: number;
  /** When the next one begins. */
  endSeconds: number;
  /** The whole picture, deinterlaced. It is made when asked for, which must be before the next moment. */
  picture(): Picture;
}

/** A video as a camera would see it: one moment for each field. */
export async function* momentsOf({ format, frames }: VideoInput): AsyncGenerator<Moment> {
  const source = new FieldSource(format);
  const perSecond = framesPerSecond(format) * fieldsPerFrame(format);
  const moment = (field: number): Moment => ({
    seconds: field / perSecond,
    endSeconds: (field + 1) / perSecond,
    picture: () => videoToPicture(source.whole(field), format),
  });
  let next = 0;
  for await (const frame of frames) {
    source.add(frame);
    while (next + FIELDS_AROUND <= source.newest) yield moment(next++);
  }
  while (next <= source.newest) yield moment(next++);
}
