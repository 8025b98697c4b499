/** PP-OCR on ONNX Runtime. The build puts both in dist/ocr. */
import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type * as Runtime from "onnxruntime-web";
import { hasCode } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Networks, Patch } from "../../../core/reading/networks.ts";
import { programPath } from "../../../drivers/process/child.ts";

const pathOf = (name: string) => programPath(`ocr/${name}`);

const load = (name: string): Promise<Buffer> =>
  readFile(pathOf(name)).catch((error) => {
    if (!hasCode(error, "ENOENT")) throw error;
    throw new InputError(`Pictures cannot be read, because ${pathOf(name)} is missing. Install Afterglow again.`);
  });

/** Their memory is given back only when the thread ends. */
export async function loadNetworks(): Promise<Networks> {
  const wasmBinary = await load("runtime.wasm");
  const runtime: typeof Runtime = await import(pathToFileURL(pathOf("runtime.mjs")).href);
  // More threads would take their time from reception.
  Object.assign(runtime.env.wasm, { wasmBinary, numThreads: 1 });

  async function network(name: string): Promise<(patch: Patch) => Promise<Float32Array>> {
    const session = await runtime.InferenceSession.create(await load(name), { logSeverityLevel: 3 });
    return async ({ width, height, levels }) => {
      const outputs = await session.run({ [session.inputNames[0]]: new runtime.Tensor(levels, [1, 3, height, width]) });
      return outputs[session.outputNames[0]].data as Float32Array;
    };
  }

  return {
    detect: await network("detector.onnx"),
    recognise: await network("recogniser.onnx"),
    alphabet: ["", ...(await load("alphabet.txt")).toString().split(/\r?\n/).filter(Boolean), " "],
  };
}
