import { InputError } from "../../input-error.ts";
import { blankFrame, blankRaster, type Frame, fieldOf, type Parity } from "../frame.ts";
import { Compensator } from "../motion/compensator.ts";
import { fieldsPerFrame, parityOf, shapeOf, type VideoFormat } from "../video/format.ts";
import { mixFrames } from "../video/mix.ts";
import { interpolateLines, scaleRaster, tapsFor } from "../video/scale.ts";
import type { VideoStage } from "../video/stage.ts";
import { FIELDS_AROUND, FieldSource } from "./field-source.ts";
import type { Method } from "./methods.ts";
import { lineSampling } from "./raster-mapping.ts";
import { formatIn, rasterLinesOf, type Standard } from "./standards.ts";

export interface Conversion {
  to: Standard;
  method: Method;
  /** Keep the rasters' own line ratio of 21:25, rather than fitting 480 active lines to 576. */
  trueRaster?: boolean;
}

/** Converts field by field. Output field `k` shows the moment `k` output field periods after the first input field. */
export class StandardsConverter implements VideoStage {
  readonly output: VideoFormat;
  private readonly source: FieldSource;
  private readonly frame: Frame;
  private readonly spareField: Frame;
  private readonly between: Frame;
  private readonly pitch: number;
  /** Input fields to each output field. */
  private readonly pace: number;
  private compensator: Compensator | undefined;
  private fieldsMade = 0;

  constructor(
    private readonly input: VideoFormat,
    private readonly conversion: Conversion,
  ) {
    const output = formatIn(conversion.to, input);
    const inputLines = rasterLinesOf(input.height);
    if (conversion.trueRaster && !inputLines) {
      throw new InputError(`A picture ${input.height} lines high is from neither raster. Leave out the true raster.`);
    }
    this.output = output;
    this.pitch = conversion.trueRaster && inputLines ? inputLines / conversion.to.lines : input.height / output.height;
    this.pace = (input.rate[0] * fieldsPerFrame(input) * output.rate[1]) / (input.rate[1] * 2 * output.rate[0]);
    this.source = new FieldSource(input);
    this.frame = blankFrame(shapeOf(output));
    this.spareField = fieldOf(blankFrame(shapeOf(output)), 0);
    this.between = blankFrame(shapeOf(input));
  }

  *push(frame: Frame): Generator<Frame> {
    this.source.add(frame);
    while (this.position() + FIELDS_AROUND <= this.source.newest) yield* this.makeField();
  }

  /** The output lasts as long as the input, to the nearest frame. */
  *finish(): Generator<Frame> {
    const fields = this.source.newest + 1;
    const frames = fields > 0 ? Math.max(1, Math.round(fields / this.pace / 2)) : 0;
    while (this.fieldsMade < 2 * frames || this.fieldsMade % 2) yield* this.makeField();
  }

  /** Among the input's fields, with the error of binary fractions rounded away. */
  private position(): number {
    return Math.round(this.fieldsMade * this.pace * 4096) / 4096;
  }

  private *makeField(): Generator<Frame> {
    const { source } = this;
    const position = Math.min(this.position(), source.newest);
    const before = Math.floor(position);
    const time = position - before;
    const parity = parityOf(this.output, this.fieldsMade);
    const field = fieldOf(this.frame, parity);
    const redraw = (number: number, to: Frame): Frame =>
      this.redraw(source.field(number), source.parity(number), parity, to);

    if (this.conversion.method === "cadence") {
      redraw(Math.round(position), field);
    } else if (this.conversion.method === "blend") {
      redraw(before, field);
      if (time > 0) mixFrames(field, redraw(before + 1, this.spareField), time, field);
    } else {
      this.redraw(this.moment(), undefined, parity, field);
    }
    if (++this.fieldsMade % 2 === 0) yield this.frame;
  }

  /** The whole picture at the output field's moment. After the last input field, movement carries on for one more. */
  private moment(): Frame {
    const { source } = this;
    const position = Math.min(this.position(), source.newest + 1);
    if (source.newest === 0) return source.whole(0);
    if (Number.isInteger(position) && position <= source.newest) return source.whole(position);
    const before = Math.min(Math.floor(position), source.newest - 1);
    this.compensator ??= new Compensator(shapeOf(this.input));
    return this.compensator.between(source.whole(before), source.whole(before + 1), position - before, this.between);
  }

  /** Interpolates the lines of an output field from those of an input field or frame. */
  private redraw(from: Frame, fromParity: Parity | undefined, parity: Parity, to: Frame): Frame {
    const [inputShape, outputShape] = [shapeOf(this.input), shapeOf(this.output)];
    const law = this.conversion.method === "cadence" ? "linear" : "lanczos";
    const stretch = Math.max(1, fromParity === undefined ? this.pitch : this.pitch / 2);
    from.forEach((raster, plane) => {
      const overlay = { inputRows: inputShape[plane].height, outputRows: outputShape[plane].height, pitch: this.pitch };
      const { width, height } = to[plane];
      const taps = tapsFor(raster.height, height, lineSampling(overlay, fromParity, parity), law, stretch);
      const lines = raster.width === width ? to[plane] : blankRaster({ width: raster.width, height });
      interpolateLines(raster, lines, taps);
      if (lines !== to[plane]) scaleRaster(lines, to[plane]);
    });
    return to;
  }
}
