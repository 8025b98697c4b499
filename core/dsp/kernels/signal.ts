import { KernelModule } from "./kernel-module.ts";
import { WASM_BASE64 } from "./signal.generated.ts";

/** The exports of assembly/signal.ts. Arrays are passed as addresses. */
interface SignalKernels {
  polyphase(
    input: number,
    bank: number,
    taps: number,
    phases: number,
    start: number,
    step: number,
    output: number,
    count: number,
  ): void;
  decimate(input: number, row: number, taps: number, step: number, output: number, count: number): void;
  correlate(input: number, taps: number, tapCount: number, output: number, count: number): void;
  rotate(re: number, im: number, turns: number, direction: number, count: number): void;
  phaseSteps(re: number, im: number, expected: number, output: number, count: number): void;
  fft(inRe: number, inIm: number, re: number, im: number, order: number, twiddles: number, size: number): void;
  fold(last: number, period: number, rows: number, offsets: number, sums: number, count: number): number;
}

export const signalKernels = new KernelModule<SignalKernels>(WASM_BASE64);
