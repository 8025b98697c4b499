import { centred } from "../../dsp/statistics.ts";
import type { Video } from "./video.ts";

const SAMPLES_PER_WORD = 3;
const MEMORY = 0.99;
/** Standard deviations; the phase of noise alone would wander. */
const SIGNIFICANCE = 3;

/** How much neighbouring words differ, when each is read at this one of its samples. */
function curvatureEnergy(values: Float32Array, phase: number): number {
  let energy = 0;
  for (let index = SAMPLES_PER_WORD + phase; index < values.length - SAMPLES_PER_WORD; index += SAMPLES_PER_WORD) {
    const curvature = values[index - SAMPLES_PER_WORD] - 2 * values[index] + values[index + SAMPLES_PER_WORD];
    energy += curvature * curvature;
  }
  return energy;
}

/**
 * Sync pulses place a line to within half a word. The words themselves place it better: neighbours differ most
 * when each is read at its middle. Reading them there keeps the finest detail.
 */
export class WordClock {
  private re = 0;
  private im = 0;
  private scatter = 0;
  /** From where the sync puts the words to where they are, in words. */
  offsetWords = 0;

  observe(video: Video, startSeconds: number, wordSeconds: number, words: number): void {
    const step = wordSeconds / SAMPLES_PER_WORD;
    const values = video.read(startSeconds + (wordSeconds - step) / 2, words * wordSeconds, words * SAMPLES_PER_WORD);
    const energy = [0, 1, 2].map((phase) => curvatureEnergy(values, phase));
    const total = energy[0] + energy[1] + energy[2] + 1e-12;
    const re = (energy[0] - (energy[1] + energy[2]) / 2) / total;
    const im = ((energy[1] - energy[2]) * Math.sqrt(3)) / 2 / total;
    this.re = MEMORY * this.re + re;
    this.im = MEMORY * this.im + im;
    this.scatter = MEMORY ** 2 * this.scatter + re * re + im * im;
    if (this.re ** 2 + this.im ** 2 < SIGNIFICANCE ** 2 * 0.7 * this.scatter) return;
    const measured = Math.atan2(this.im, this.re) / (2 * Math.PI);
    const nearest = this.offsetWords + centred(measured - this.offsetWords, 1);
    this.offsetWords = Math.abs(nearest) < 0.75 ? nearest : measured;
  }
}
