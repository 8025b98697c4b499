import { signalKernels } from "../../dsp/kernels/signal.generated.ts";
import { Resampler } from "../../dsp/resampler.ts";
import type { Heard } from "./heard.ts";
import { MIRRORED_BAND, mirroredAudio } from "./mirror.ts";
import { RECORDING_RATE_HZ } from "./reception.ts";
import { Sideband } from "./sideband.ts";

/** The sidebands of the fastest modes reach this far. */
const KEPT_BAND_HZ = 3900;
const LOUDEST = 1e4;

/** Brings audio of any rate to the receiver's own, and keeps the recent past. */
export class FrontEnd {
  readonly #resampler: Resampler;
  readonly #upright = new Sideband(0);
  #mirror?: Sideband;
  #endSeconds = Number.POSITIVE_INFINITY;

  constructor(sampleRateHz: number) {
    this.#resampler = new Resampler(sampleRateHz, RECORDING_RATE_HZ, Math.min(KEPT_BAND_HZ, 0.45 * sampleRateHz));
  }

  get heard(): Heard {
    return this.#upright.heard;
  }

  /** Where the stream ended, once it has. */
  get endSeconds(): number {
    return this.#endSeconds;
  }

  /** The mirrored one is made only when it is asked for. */
  sideband(isMirrored: boolean): Sideband {
    const upright = this.#upright;
    if (!isMirrored) return upright;
    this.#mirror ??= new Sideband(upright.start + (upright.start & 1));
    const { end } = this.#mirror;
    const count = upright.end - MIRRORED_BAND.reach - end;
    if (count > 0) this.#mirror.append(mirroredAudio(upright.audio.samples, end - upright.start, count, end));
    return this.#mirror;
  }

  push(block: Float32Array): void {
    const samples = this.#resampler.pushAndView(block);
    // A float file can hold NaN or infinity, which would poison every running sum after it.
    signalKernels.run.silenceFrom(samples.byteOffset, LOUDEST, samples.length);
    this.#upright.append(samples);
  }

  /** Ends the stream, and follows it with silence so that every listener gets to its last sample. */
  flush(silentSeconds: number): void {
    this.#upright.append(this.#resampler.flush().map((sample) => (Math.abs(sample) < LOUDEST ? sample : 0)));
    this.#endSeconds = this.#upright.end / RECORDING_RATE_HZ;
    this.#upright.append(new Float32Array(Math.ceil(silentSeconds * RECORDING_RATE_HZ)));
  }

  forgetBefore(seconds: number): void {
    this.#upright.forgetBefore(seconds);
    this.#mirror?.forgetBefore(seconds);
    if (this.#mirror && this.#mirror.end - MIRRORED_BAND.reach < this.#upright.start) this.#mirror = undefined;
  }
}
