import { hannWindow } from "../../dsp/fft.ts";
import { centred } from "../../dsp/statistics.ts";

/** Blocks on either side of the one judged: 40 ms in all, quick enough for tape wow. */
export const TRACKER_REACH = 8;
const WINDOW = hannWindow(2 * TRACKER_REACH + 1).map((weight) => weight / (TRACKER_REACH + 0.5));
const NOISE_GAIN = 2 * WINDOW.reduce((sum, weight) => sum + weight * weight, 0);
/** Carrier over noise in that window: below the first the phase coasts, above the second it follows freely. */
const COAST_BELOW = 4;
const FOLLOW_ABOVE = 60;
const NOISE_MEMORY_BLOCKS = 100;
const RATE_MEMORY_BLOCKS = 4000;

/** Follows a carrier's phase from short sums of the mixed-down signal. Looking both ways, it does not lag. */
export class CarrierTracker {
  /** Unwrapped, in turns. */
  phase = 0;
  /** Turns a block. */
  rate = 0;
  carrierToNoise = 0;
  private noise = 0;
  private blocks = 0;
  private followed = 0;

  /** Moves on to the block at `centre`. */
  step(re: Float32Array, im: Float32Array, centre: number): void {
    let x = 0;
    let y = 0;
    for (let tap = 0; tap < WINDOW.length; tap++) {
      x += WINDOW[tap] * re[centre - TRACKER_REACH + tap];
      y += WINDOW[tap] * im[centre - TRACKER_REACH + tap];
    }
    const power = x * x + y * y + 1e-30;
    // Amplitude modulation lies along the carrier, so what lies across it is noise.
    const across = (im[centre] * x - re[centre] * y) ** 2 / power;
    this.noise += (across - this.noise) / Math.min(++this.blocks, NOISE_MEMORY_BLOCKS);
    this.carrierToNoise = power / (NOISE_GAIN * this.noise + 1e-20);

    const margin = Math.min(1, Math.max(0, this.carrierToNoise - COAST_BELOW) / FOLLOW_ABOVE);
    const trust = margin * Math.sqrt(margin);
    this.phase += this.rate;
    const correction = trust * centred(Math.atan2(y, x) / (2 * Math.PI) - this.phase, 1);
    this.phase += correction;
    this.followed += trust;
    // The first corrections only find the phase, and say nothing of the frequency.
    if (this.followed > 2 * TRACKER_REACH) this.rate += correction / Math.min(this.followed + 100, RATE_MEMORY_BLOCKS);
  }
}
