import type { Tone } from "../signalling.ts";

/** Key-down and key-up follow a raised cosine of this length. */
export const RAMP_SECONDS = 0.005;

/**
 * Samples the signal that the tones describe. The phase is the exact integral of their frequency, so tones need not
 * last whole samples and no error builds up. Silence (0 Hz) lets the last tone die away.
 */
export class Oscillator {
  private readonly tones: Iterator<Tone>;
  private readonly rateHz: number;
  private keyed = false;
  private cyclesPerSample = 0;
  private samplesLeftInTone = 0;
  private phaseCycles = 0;
  private ramp = 0;

  constructor(tones: Iterable<Tone>, rateHz: number) {
    this.tones = tones[Symbol.iterator]();
    this.rateHz = rateHz;
  }

  /** Silence follows the last tone. */
  fill(out: Float32Array, amplitude: number): void {
    const rampStep = 1 / (RAMP_SECONDS * this.rateHz);
    for (let at = 0; at < out.length; at++) {
      const gain = this.ramp === 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * this.ramp);
      out[at] = amplitude * gain * Math.sin(2 * Math.PI * this.phaseCycles);
      this.advanceOneSample();
      this.ramp = this.keyed ? Math.min(1, this.ramp + rampStep) : Math.max(0, this.ramp - rampStep);
    }
  }

  private advanceOneSample(): void {
    let left = 1;
    while (this.samplesLeftInTone < left) {
      this.phaseCycles += this.samplesLeftInTone * this.cyclesPerSample;
      left -= this.samplesLeftInTone;
      const { hz, ms }: Tone = this.tones.next().value ?? { hz: 0, ms: Number.POSITIVE_INFINITY };
      this.keyed = hz > 0;
      if (this.keyed) this.cyclesPerSample = hz / this.rateHz;
      this.samplesLeftInTone = (ms * this.rateHz) / 1000;
    }
    this.samplesLeftInTone -= left;
    this.phaseCycles += left * this.cyclesPerSample;
    this.phaseCycles -= Math.floor(this.phaseCycles);
  }
}
