import { Resampler } from "../../dsp/resampler.ts";
import { SignalTape, Tape } from "../../dsp/tape.ts";
import type { Audio } from "./demodulate/quick-line.ts";
import { HEARD_FILTER, HEARD_RATE_HZ, type Heard } from "./heard.ts";
import { RECORDING_RATE_HZ } from "./reception.ts";

/** The sidebands of the fastest modes reach this far. */
const KEPT_BAND_HZ = 3900;
const LOUDEST = 1e4;

/** Brings audio of any rate to the receiver's own, and keeps the recent past. */
export class FrontEnd {
  readonly #resampler: Resampler;
  readonly #audio = new Tape();
  readonly #heard = new SignalTape();
  #endSeconds = Number.POSITIVE_INFINITY;

  constructor(sampleRateHz: number) {
    this.#resampler = new Resampler(sampleRateHz, RECORDING_RATE_HZ, Math.min(KEPT_BAND_HZ, 0.45 * sampleRateHz));
  }

  get heard(): Heard {
    const { re, im } = this.#heard;
    return { re: re.samples, im: im.samples, start: re.start };
  }

  /** The kept audio at `RECORDING_RATE_HZ`, good until the next push. */
  get audio(): Audio {
    return { samples: this.#audio.samples, startSeconds: this.#audio.start / RECORDING_RATE_HZ };
  }

  /** Where the stream ended, once it has. */
  get endSeconds(): number {
    return this.#endSeconds;
  }

  push(block: Float32Array): void {
    this.#keep(this.#resampler.push(block));
  }

  /** Ends the stream, and follows it with silence so that every listener gets to its last sample. */
  flush(silentSeconds: number): void {
    this.#keep(this.#resampler.flush());
    this.#endSeconds = this.#audio.end / RECORDING_RATE_HZ;
    this.#keep(new Float32Array(Math.ceil(silentSeconds * RECORDING_RATE_HZ)));
  }

  forgetBefore(seconds: number): void {
    this.#audio.forgetBefore(seconds * RECORDING_RATE_HZ);
    this.#heard.forgetBefore(seconds * HEARD_RATE_HZ);
  }

  #keep(samples: Float32Array): void {
    // A float file can hold NaN or infinity, which would poison every running sum after it.
    for (let i = 0; i < samples.length; i++) if (!(Math.abs(samples[i]) < LOUDEST)) samples[i] = 0;
    this.#audio.append(samples);
    const { end } = this.#heard.re;
    const count = Math.floor((this.#audio.end - HEARD_FILTER.reach) / 2) - end;
    this.#heard.append(HEARD_FILTER.read(this.#audio.samples, 2 * end - this.#audio.start, 2, count));
  }
}
