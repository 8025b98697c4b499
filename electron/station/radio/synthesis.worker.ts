/** Makes a transmission's audio, a block for each request. It has a thread to itself, so no decoder can starve it. */
import { parentPort, workerData } from "node:worker_threads";
import type { Picture } from "../../../core/picture.ts";
import { modulate } from "../../../core/sstv/transmit/modulator.ts";
import type { SynthesisOrder } from "./synthesis.ts";

const { transmission, output, liveParts } = workerData as SynthesisOrder;
const liveFrames = new Map<number, Picture>();
const parts = transmission.parts.map((part, index) =>
  part.kind === "picture" && liveParts.includes(index)
    ? { ...part, live: () => liveFrames.get(index) ?? part.picture }
    : part,
);
const blocks = modulate({ ...transmission, parts }, output);

parentPort?.on("message", (newFrames: [partIndex: number, frame: Picture][]) => {
  for (const [index, frame] of newFrames) liveFrames.set(index, frame);
  parentPort?.postMessage(blocks.next().value ?? null);
});
