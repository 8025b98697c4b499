import { indexOfMax, mean, quantile } from "../../dsp/statistics.ts";
import type { WeatherFormat } from "../formats.ts";

/** The video values that stand for black and for white. */
export interface Levels {
  black: number;
  white: number;
}

const PATCH_PIXELS = 18;
const SHADES = 50;
const SHADE_STEP = 0.025;
const BLACK_OF_WHITE = 0.04;

/** Learns black and white from the lines seen so far. */
export class LevelMeter {
  private readonly darkest: number[] = [];
  private readonly brightest: number[] = [];
  private readonly shades = new Float64Array(SHADES);

  private measured?: { lines: number; levels: Levels };

  constructor(private readonly format: WeatherFormat) {}

  observe(line: Float32Array): void {
    let darkest = Number.POSITIVE_INFINITY;
    let brightest = Number.NEGATIVE_INFINITY;
    for (let at = 0; at + PATCH_PIXELS <= line.length; at += PATCH_PIXELS) {
      const patch = mean(line, at, at + PATCH_PIXELS);
      darkest = Math.min(darkest, patch);
      brightest = Math.max(brightest, patch);
      this.shades[Math.max(0, Math.min(SHADES - 1, Math.round(patch / SHADE_STEP)))]++;
    }
    this.darkest.push(darkest);
    this.brightest.push(brightest);
  }

  /** Measured afresh whenever a twentieth more lines have come. */
  get levels(): Levels {
    const lines = this.darkest.length;
    if (!this.measured || lines > 1.05 * this.measured.lines) this.measured = { lines, levels: this.measure() };
    return this.measured.levels;
  }

  private measure(): Levels {
    if (this.format.signal === "fax") return this.faxLevels();
    const white = quantile(this.brightest, 0.97) || 1;
    const darkest = quantile(this.darkest, 0.1);
    // Formats with sync look at space in every line, so they always show both ends of the scale.
    if (!this.format.sync) return { black: Math.min(darkest, BLACK_OF_WHITE * white), white };
    const headroom = 0.03 * (white - darkest);
    return { black: darkest - headroom, white: white + headroom };
  }

  /** Noise draws an FM picture towards grey. Where most of it is paper, that shows by how much. */
  private faxLevels(): Levels {
    const { shades } = this;
    const commonest = indexOfMax(shades, 1, SHADES - 1);
    const paper = shades[commonest - 1] + shades[commonest] + shades[commonest + 1];
    const white = commonest * SHADE_STEP;
    const isChart = paper > 0.25 * mean(shades) * SHADES && white > 0.75 && white < 1;
    return isChart ? { black: 1 - white, white } : { black: 0, white: 1 };
  }
}
