import { KernelModule } from "./kernel-module.ts";
import { WASM_BASE64 } from "./weather.generated.ts";

/** The exports of core/dsp/kernels/assembly/weather.ts. Arrays are passed as addresses. */
interface WeatherKernels {
  cleanBand(
    rows: number,
    sums: number,
    weights: number,
    stride: number,
    columns: number,
    noisePower: number,
    scratch: number,
  ): void;
  interpolate(samples: number, rows: number, places: number, count: number): void;
  filterAt(samples: number, taps: number, tapCount: number, starts: number, count: number): void;
  viterbi(soft: number, steps: number, signs: number, scratch: number, bits: number): void;
  splitBytes(bytes: number, flip: number, zero: number, re: number, im: number, count: number): void;
}

export const weatherKernels = new KernelModule<WeatherKernels>(WASM_BASE64);
