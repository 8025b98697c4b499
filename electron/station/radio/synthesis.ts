import { on } from "node:events";
import { Worker } from "node:worker_threads";
import type { Picture } from "../../../core/picture.ts";
import type { Output } from "../../../core/sstv/transmit/modulator.ts";
import type { Part, Transmission } from "../../../core/sstv/transmit/transmission.ts";
import { programPath } from "../../../drivers/process/child.ts";

export interface SynthesisOrder {
  transmission: Transmission;
  output: Output;
  /** A function cannot cross to the worker, so these parts have their newest frame sent with each request. */
  liveParts: number[];
}

export const cameraOf = (part: Part) => (part as { live?: () => Picture }).live;

/** A transmission's audio, made off this thread as it is asked for. `signal` ends the thread. */
export async function* synthesise(
  transmission: Transmission,
  output: Output,
  signal: AbortSignal,
): AsyncGenerator<Float32Array> {
  signal.throwIfAborted();
  const cameras = transmission.parts.map(cameraOf);
  const liveParts = cameras.flatMap((camera, index) => (camera ? [index] : []));
  const parts = transmission.parts.map((part) => ({ ...part, live: undefined }));
  const workerData: SynthesisOrder = { transmission: { ...transmission, parts }, output, liveParts };
  const worker = new Worker(programPath("synthesis.worker.js"), { workerData, execArgv: [] });
  signal.addEventListener("abort", () => void worker.terminate());

  const lastFrames = new Map<number, Picture | undefined>();
  const request = () => {
    const changed = liveParts
      .map((index) => [index, cameras[index]?.()] as const)
      .filter(([index, frame]) => frame !== lastFrames.get(index));
    for (const [index, frame] of changed) lastFrames.set(index, frame);
    worker.postMessage(changed);
  };
  request();
  for await (const [block] of on(worker, "message", { signal })) {
    if (!block) return;
    yield block;
    request();
  }
}
