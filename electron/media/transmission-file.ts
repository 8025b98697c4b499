import { modulate, type Output, sampleCountOf } from "../../core/sstv/transmit/modulator.ts";
import type { Transmission } from "../../core/sstv/transmit/transmission.ts";
import { replaceFile } from "./output-file.ts";
import { wavBytes } from "./wav-writer.ts";

/** Streams a transmission into a WAV file, and gives its length in seconds. `onProgress` may throw to cancel. */
export async function writeTransmission(
  path: string,
  transmission: Transmission,
  output: Output,
  onProgress: (fraction: number) => void,
): Promise<number> {
  const total = sampleCountOf(transmission, output);
  function* blocks(): Generator<Float32Array> {
    let done = 0;
    for (const block of modulate(transmission, output)) {
      done += block.length;
      onProgress(done / total);
      yield block;
    }
  }
  await replaceFile(path, wavBytes(blocks(), total, output.sampleRateHz));
  return total / output.sampleRateHz;
}
