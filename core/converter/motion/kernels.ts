import { KernelModule } from "../../dsp/kernels/kernel-module.ts";
import { WASM_BASE64 } from "../../dsp/kernels/motion.generated.ts";
import type { Allocate } from "./padded.ts";

/** The exports of assembly/motion.ts. Data is passed as addresses. */
export interface MotionKernels {
  blockDifference(a: number, b: number, stride: number, right: number, down: number): number;
  filterBlock(
    source: number,
    stride: number,
    width: number,
    height: number,
    across: number,
    down: number,
    out: number,
  ): void;
  halve(source: number, stride: number, width: number, height: number, out: number, outStride: number): void;
  storeBlock(blocks: number, count: number, width: number, height: number, out: number, stride: number): void;
}

/** The kernels with a memory of their own. It is sized once, so views of it stay good. */
export function motionWorkspace(totalBytes: number): { kernels: MotionKernels; allocate: Allocate } {
  const module = new KernelModule<MotionKernels>(WASM_BASE64);
  let next = module.reserve(totalBytes);
  const allocate: Allocate = (bytes) => {
    const view = module.bytes(next, bytes);
    next += Math.ceil(bytes / 16) * 16;
    return view;
  };
  return { kernels: module.run, allocate };
}
