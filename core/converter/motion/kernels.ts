import { KernelModule } from "../../dsp/kernels/kernel-module.ts";
import { type Kernels as MotionKernels, WASM_BASE64 } from "../../dsp/kernels/motion.generated.ts";
import type { Allocate } from "./padded.ts";

export type { MotionKernels };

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
