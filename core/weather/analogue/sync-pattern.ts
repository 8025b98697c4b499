import { indexOfMax, mean, peakOffset, variance } from "../../dsp/statistics.ts";
import type { WeatherFormat } from "../formats.ts";
import { fold } from "./line-tests.ts";
import type { Video } from "./video.ts";

export interface SyncMatch {
  /** From the place asked about to the start of a line, within one line. */
  afterSeconds: number;
  /** A correlation coefficient. */
  likeness: number;
  /** The same, at the place asked about. */
  likenessUnmoved: number;
}

/** Noise, searched along a whole line, reaches about 0.45. */
export const SURE_LIKENESS = 0.62;

/** Finds a format's sync marks in video. */
export class SyncPattern {
  readonly lineSeconds: number;
  readonly wordSeconds: number;
  private readonly words: Int32Array;
  /** With zero mean and unit variance. */
  private readonly levels: Float32Array;

  constructor(private readonly format: WeatherFormat) {
    const marks = format.sync ?? [];
    this.lineSeconds = 60 / format.linesPerMinute;
    this.wordSeconds = this.lineSeconds / format.width;
    this.words = Int32Array.from(marks.flatMap(({ atWord, levels }) => [...levels].map((_, word) => atWord + word)));
    const levels = marks.flatMap((mark) => [...mark.levels].map(Number));
    this.levels = Float32Array.from(levels, (level) => (level - mean(levels)) / Math.sqrt(variance(levels)));
  }

  /** How well the line that starts here matches. */
  likenessAt(video: Video, startSeconds: number): number {
    const seen = new Float32Array(this.words.length);
    let filled = 0;
    for (const { atWord, levels } of this.format.sync ?? []) {
      const from = startSeconds + atWord * this.wordSeconds;
      seen.set(video.read(from, levels.length * this.wordSeconds, levels.length), filled);
      filled += levels.length;
    }
    return this.likenessOf(seen);
  }

  /** The best match anywhere in the mean of `lines` lines. */
  search(video: Video, fromSeconds: number, lines: number): SyncMatch {
    const { lineSeconds, wordSeconds, words } = this;
    const halves = 2 * this.format.width;
    const first = fromSeconds + wordSeconds / 4;
    const folded = fold((line) => video.read(first + line * lineSeconds, lineSeconds, halves), lines);
    const twice = new Float32Array(2 * halves);
    twice.set(folded);
    twice.set(folded, halves);
    const seen = new Float32Array(words.length);
    const likenesses = folded.map((_, place) => {
      for (let index = 0; index < words.length; index++) seen[index] = twice[place + 2 * words[index]];
      return this.likenessOf(seen);
    });
    const best = indexOfMax(likenesses);
    const fraction = peakOffset(likenesses.at(best - 1) ?? 0, likenesses[best], likenesses[(best + 1) % halves]);
    return {
      afterSeconds: ((best + fraction) * wordSeconds) / 2,
      likeness: likenesses[best],
      likenessUnmoved: likenesses[0],
    };
  }

  private likenessOf(seen: Float32Array): number {
    const { levels } = this;
    let together = 0;
    let sum = 0;
    let squares = 0;
    for (let index = 0; index < seen.length; index++) {
      together += seen[index] * levels[index];
      sum += seen[index];
      squares += seen[index] * seen[index];
    }
    return together / Math.sqrt(Math.max(1e-12, squares * seen.length - sum * sum));
  }
}
