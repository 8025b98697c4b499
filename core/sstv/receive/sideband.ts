import { SignalTape, Tape } from "../../dsp/tape.ts";
import type { Audio } from "./demodulate/quick-line.ts";
import { HEARD_FILTER, HEARD_RATE_HZ, type Heard } from "./heard.ts";
import { RECORDING_RATE_HZ } from "./reception.ts";

/** Most pictures are over by then. To grow to it in steps would touch three times the memory. */
const USUAL_SECONDS = 135;

/** The recent past of the stream, as one sideband gives it. */
export class Sideband {
  readonly #audio = new Tape(USUAL_SECONDS * RECORDING_RATE_HZ);
  readonly #heard = new SignalTape(USUAL_SECONDS * HEARD_RATE_HZ);
  readonly #origin: number;
  #view?: Heard;

  /** `origin` is the stream position of the first sample to come, and is even. */
  constructor(origin: number) {
    this.#origin = origin;
  }

  /** Like `audio`, it is good until the next `append`. */
  get heard(): Heard {
    const { re, im } = this.#heard;
    this.#view ??= { re: re.samples, im: im.samples, start: this.#origin / 2 + re.start };
    return this.#view;
  }

  get audio(): Audio {
    return { samples: this.#audio.samples, startSeconds: this.start / RECORDING_RATE_HZ };
  }

  /** The stream position of the first sample of `audio`. */
  get start(): number {
    return this.#origin + this.#audio.start;
  }

  get end(): number {
    return this.#origin + this.#audio.end;
  }

  append(samples: Float32Array): void {
    this.#view = undefined;
    this.#audio.append(samples);
    const { end } = this.#heard.re;
    const count = Math.floor((this.#audio.end - HEARD_FILTER.reach) / 2) - end;
    if (count > 0)
      HEARD_FILTER.readInto(this.#heard.extend(count), this.#audio.samples, 2 * end - this.#audio.start, 2);
  }

  forgetBefore(seconds: number): void {
    this.#view = undefined;
    this.#audio.forgetBefore(seconds * RECORDING_RATE_HZ - this.#origin);
    this.#heard.forgetBefore(seconds * HEARD_RATE_HZ - this.#origin / 2);
  }
}
