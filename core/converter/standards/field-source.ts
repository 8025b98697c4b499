import { blankFrame, type Frame, fieldOf, type Parity } from "../frame.ts";
import { Compensator } from "../motion/compensator.ts";
import { deinterlace } from "../motion/deinterlace.ts";
import { FrameStore } from "../store/frame-store.ts";
import { fieldShapeOf, isInterlaced, parityOf, shapeOf, type VideoFormat } from "../video/format.ts";

/** The furthest that `whole` looks from the field it is asked for. */
export const FIELDS_AROUND = 3;

/** The field store: the newest fields of the input, and the whole frame at the moment of any of them. */
export class FieldSource {
  private readonly store: FrameStore;
  private readonly made: { number: number; frame: Frame }[];
  private compensator: Compensator | undefined;

  constructor(private readonly format: VideoFormat) {
    this.store = new FrameStore(fieldShapeOf(format), 2 * FIELDS_AROUND + 2);
    this.made = [0, 1].map(() => ({ number: -1, frame: blankFrame(shapeOf(format)) }));
  }

  get newest(): number {
    return this.store.newest;
  }

  add(frame: Frame): void {
    if (!isInterlaced(this.format)) this.store.write(frame);
    else for (const field of [0, 1]) this.store.write(fieldOf(frame, parityOf(this.format, field)));
  }

  field(number: number): Frame {
    return this.store.read(number);
  }

  /** Undefined for progressive video, whose fields have every line. */
  parity(number: number): Parity | undefined {
    return isInterlaced(this.format) ? parityOf(this.format, number) : undefined;
  }

  /** Any two consecutive frames can be held at once. */
  whole(number: number): Frame {
    const parity = this.parity(number);
    if (parity === undefined) return this.field(number);
    const made = this.made[number & 1];
    if (made.number === number) return made.frame;
    const { shape, newest } = this.store;
    this.compensator ??= new Compensator(shape);
    // The first and last fields have neighbours on one side only.
    const earlier = number === 0 ? 1 : number === newest ? number - 3 : number - 1;
    const neighbours =
      earlier >= 0 && earlier + 2 <= newest
        ? this.compensator.align(this.field(earlier), this.field(earlier + 2), (number - earlier) / 2)
        : undefined;
    made.number = number;
    return deinterlace(this.field(number), parity, made.frame, neighbours);
  }
}
