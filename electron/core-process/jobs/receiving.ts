import { seededRandom } from "../../../core/random.ts";
import type { Heard } from "../../../core/signals/listener-bank.ts";
import type { StreamFacts } from "../../../core/signals/stream.ts";
import { type Path, simulatePath } from "../../../core/sstv/simulate/path.ts";
import { type Transmission, transmissionTones } from "../../../core/sstv/transmit/transmission.ts";
import type { JobContext } from "../../../drivers/process/job.ts";
import { type DecodeOptions, hearRecording } from "../recordings/hear-recording.ts";

export async function hearDropped(
  { path, options }: { path: string; options: DecodeOptions },
  job: JobContext<{ opened: StreamFacts } | { notice: string } | Heard>,
): Promise<void> {
  const all = hearRecording(path, options, {
    onOpen: (opened) => job.emit({ opened }),
    onNotice: (notice) => job.emit({ notice }),
    onProgress(fraction) {
      job.signal.throwIfAborted();
      job.progress(fraction);
    },
  });
  for await (const heard of all) {
    job.signal.throwIfAborted();
    job.emit(heard);
  }
}

export function simulate(over: {
  transmission: Transmission;
  path: Path;
  sampleRateHz: number;
  seed: number;
}): Float32Array {
  return simulatePath(transmissionTones(over.transmission), over.path, over.sampleRateHz, seededRandom(over.seed));
}
