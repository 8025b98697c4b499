/**
 * An adaptive delta modulator with a perfect integrator. A code is a sign and a step size. Large steps widen the
 * steps that follow, and that memory leaks away, so a wrong bit cannot leave the two ends scaled differently.
 */
import { clamp } from "../../dsp/statistics.ts";
import { byteOfLevel, levelOfByte, WHITE_LEVEL } from "./levels.ts";
import type { LineCoder } from "./line-coding.ts";

/** An 8-bit update word reloads the integrator this often: 3 % more data at three bits a sample. */
export const UPDATE_SAMPLES = 96;

interface Law {
  /** Step sizes at rest, in 12-bit levels. */
  steps: number[];
  /** What each step size adds to the scale, in sixteenths of an octave. */
  growth: number[];
  /** Added when a step has the sign of the one before: the integrator is falling behind. */
  runGrowth: number;
  /** The share of the scale that a sample keeps, in sixteenths. */
  memory: number;
  topScale: number;
}

const LAWS: Record<number, Law> = {
  1: { steps: [28], growth: [-6], runGrowth: 22, memory: 15, topScale: 88 },
  2: { steps: [16, 120], growth: [0, 32], runGrowth: 0, memory: 15, topScale: 68 },
  3: { steps: [10, 56, 190, 550], growth: [0, 2, 14, 20], runGrowth: 8, memory: 14, topScale: 36 },
};

/** The law as tables, indexed by scale and step size. */
function tabulate({ steps, growth, runGrowth, memory, topScale }: Law) {
  const sizes = steps.length;
  const length = (topScale + 1) * sizes;
  const stepAt = (index: number): number => steps[index % sizes] * 2 ** (Math.floor(index / sizes) / 16);
  const nextAt = (index: number, run: number): number => {
    const scale = ((Math.floor(index / sizes) * memory) >> 4) + growth[index % sizes] + run * runGrowth;
    return Math.min(Math.max(scale, 0), topScale) * sizes;
  };
  return {
    sizes,
    step: Int32Array.from({ length }, (_, index) => Math.round(stepAt(index))),
    next: Int32Array.from({ length: length * 2 }, (_, index) => nextAt(index >> 1, index & 1)),
  };
}

const limit = (level: number): number => clamp(level, 0, WHITE_LEVEL);

export function deltaCoder(bits: number): LineCoder {
  const { sizes, step, next } = tabulate(LAWS[bits]);
  return {
    lineBytes: (width) => ((width * bits + 7) >> 3) + Math.ceil(width / UPDATE_SAMPLES),
    encode(levels, width, bytes, start) {
      let at = start;
      let scale = 0;
      let lastSign = 0;
      for (let first = 0; first < width; first += UPDATE_SAMPLES) {
        bytes[at] = byteOfLevel(levels[first]);
        let integrator = levelOfByte(bytes[at++]);
        let held = 0;
        let count = 0;
        for (let x = first, end = Math.min(first + UPDATE_SAMPLES, width); x < end; x++) {
          const error = levels[x] - integrator;
          const sign = error < 0 || (error === 0 && lastSign === 0) ? 1 : 0;
          const twice = 2 * Math.abs(error);
          let size = 0;
          while (size + 1 < sizes && twice > step[scale + size] + step[scale + size + 1]) size++;
          integrator = limit(integrator + (sign ? -step[scale + size] : step[scale + size]));
          scale = next[2 * (scale + size) + (sign === lastSign ? 1 : 0)];
          lastSign = sign;
          held = (held << bits) | (sign * sizes + size);
          count += bits;
          if (count >= 8) {
            count -= 8;
            bytes[at++] = held >> count;
          }
        }
        if (count > 0) bytes[at++] = held << (8 - count);
      }
    },
    decode(bytes, start, width, levels) {
      let at = start;
      let scale = 0;
      let lastSign = 0;
      for (let first = 0; first < width; first += UPDATE_SAMPLES) {
        let integrator = levelOfByte(bytes[at++]);
        let held = 0;
        let count = 0;
        for (let x = first, end = Math.min(first + UPDATE_SAMPLES, width); x < end; x++) {
          if (count < bits) {
            held = (held << 8) | bytes[at++];
            count += 8;
          }
          count -= bits;
          const sign = (held >> (count + bits - 1)) & 1;
          const size = (held >> count) & (sizes - 1);
          integrator = limit(integrator + (sign ? -step[scale + size] : step[scale + size]));
          scale = next[2 * (scale + size) + (sign === lastSign ? 1 : 0)];
          lastSign = sign;
          levels[x] = integrator;
        }
      }
    },
  };
}
