/** Field-sequential colour to simultaneous: each field brings one colour, and the store supplies the other two. */
import { InputError } from "../../input-error.ts";
import { blankFrame, copyRaster, type Frame, fieldOf, planesOf, type Raster, rowOf } from "../frame.ts";
import { Compensator } from "../motion/compensator.ts";
import { deinterlace } from "../motion/deinterlace.ts";
import { FrameStore } from "../store/frame-store.ts";
import { fieldShapeOf, fieldsPerFrame, isInterlaced, parityOf, type VideoFormat } from "../video/format.ts";
import { pictureOf, pictureToVideo } from "../video/pictures.ts";
import type { VideoStage } from "../video/stage.ts";
import { mapLevels } from "./channels.ts";
import { WheelPhase } from "./wheel-phase.ts";
import { COLOURS, type Colour, type WheelSettings } from "./wheel-settings.ts";

/** Within this many fields a colour comes round twice, or once if a field is dropped. */
const REACH = 5;

export class WheelConverter implements VideoStage {
  readonly output: VideoFormat;
  private readonly phase: WheelPhase;
  private readonly store: FrameStore;
  /** Of the fields in the store, by number. */
  private readonly colours = new Map<number, Colour>();
  private readonly rgb: Frame;
  private motion: { compensator: Compensator; frames: Frame[] } | undefined;
  /** Fields that wait for the first flag. */
  private readonly undecided: Raster[] = [];
  private fieldsMade = 0;

  constructor(
    private readonly input: VideoFormat,
    private readonly settings: WheelSettings,
  ) {
    const [field] = fieldShapeOf(input);
    if (settings.phase === "flag" && settings.flagLine >= field.height - 1) {
      throw new InputError(`A field has no line ${settings.flagLine} to be the flag. Choose 0 to ${field.height - 2}.`);
    }
    this.output = { ...input, chroma: "444" };
    this.phase = new WheelPhase(settings);
    this.store = new FrameStore([field], 2 * REACH + 1, settings.coding);
    this.rgb = blankFrame(planesOf(input, 3));
  }

  get droppedFields(): number {
    return this.phase.droppedFields;
  }

  *push([luma]: Frame): Generator<Frame> {
    for (let index = 0; index < fieldsPerFrame(this.input); index++) {
      const [field] = this.fieldIn([luma], index);
      this.undecided.push(mapLevels(field, (level) => level));
      for (const colour of this.phase.push(field)) {
        const number = this.store.write([this.prepared(this.undecided.splice(0, 1)[0], colour)]);
        this.colours.set(number, colour).delete(number - this.store.capacity);
        if (number >= REACH) yield* this.makeField();
      }
    }
  }

  *finish(): Generator<Frame> {
    if (this.undecided.length > 0) this.phase.finish();
    while (this.fieldsMade <= this.store.newest) yield* this.makeField();
  }

  private fieldIn(frame: Frame, number: number): Frame {
    return isInterlaced(this.input) ? fieldOf(frame, parityOf(this.input, number)) : frame;
  }

  /** Balanced and at full range before it is stored, so that every channel meets the same coding noise. */
  private prepared(field: Raster, colour: Colour): Raster {
    const { phase, flagLine, balance } = this.settings;
    const gain = balance[COLOURS.indexOf(colour)];
    if (phase === "flag") rowOf(field, flagLine).set(rowOf(field, flagLine + 1));
    return mapLevels(field, (level) => gain * (this.input.fullRange ? level : ((level - 16) * 255) / 219), field);
  }

  private *makeField(): Generator<Frame> {
    const now = this.fieldsMade++;
    const field = this.fieldIn(this.rgb, now);
    COLOURS.forEach((colour, channel) => {
      copyRaster(this.channelAt(now, colour), field[channel]);
    });
    if (this.fieldsMade % fieldsPerFrame(this.input) === 0) yield pictureToVideo(pictureOf(this.rgb), this.output);
  }

  private channelAt(now: number, colour: Colour): Raster {
    const find = (offsets: number[]): number | undefined =>
      offsets.map((offset) => now + offset).find((number) => this.colours.get(number) === colour);
    const earlier = find([0, -1, -2, -3, -4]);
    const later = find([1, 2, 3, 4]);
    const { method } = this.settings;
    if (method === "motion" && earlier !== now) {
      // The first and last fields have this colour on one side only, and its movement is carried on from there.
      const first = earlier === undefined ? later : later === undefined ? find([-4, -5]) : earlier;
      const second = earlier === undefined ? find([4, 5]) : (later ?? earlier);
      if (first !== undefined && second !== undefined && first < second) return this.movedTo(now, first, second);
    }
    // Fields an even number apart have the same lines, so four fields of delay keep all the vertical detail.
    const sameLines = method === "four-field" ? find([0, -2, -4, 2, 4]) : undefined;
    return this.store.read(sameLines ?? earlier ?? later ?? now)[0];
  }

  /** Movement can be measured only between fields of one colour: the one before this moment and the one after. */
  private movedTo(now: number, earlier: number, later: number): Raster {
    const shape = planesOf(this.input, 1);
    this.motion ??= {
      compensator: new Compensator(shape),
      frames: [0, 1, 2].map(() => blankFrame(shape)),
    };
    const { compensator, frames } = this.motion;
    const [first, second] = [earlier, later].map((number, index) =>
      isInterlaced(this.input)
        ? deinterlace(this.store.read(number), parityOf(this.input, number), frames[index])
        : this.store.read(number),
    );
    return this.fieldIn(compensator.between(first, second, (now - earlier) / (later - earlier), frames[2]), now)[0];
  }
}
