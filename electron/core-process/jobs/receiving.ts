import { seededRandom } from "../../../core/random.ts";
import { type Path, simulatePath } from "../../../core/sstv/simulate/path.ts";
import { type Transmission, transmissionTones } from "../../../core/sstv/transmit/transmission.ts";
import { openAudioFile } from "../../media/audio-file.ts";
import type { JobContext } from "../job.ts";
import { ListenerBank } from "../listener-bank.ts";
import type { Order, StreamReport } from "../messages.ts";

type RecordingReport = Pick<StreamReport, "heard" | "faults"> & { sampleRateHz: number };

/** Plays a recording to the same listeners that hear the sound card. */
export async function hearRecording(
  { path, fileName, standingOrders }: { path: string; fileName: string; standingOrders: Order[] },
  job: JobContext<RecordingReport>,
): Promise<void> {
  const audio = await openAudioFile(path);
  const { sampleRateHz } = audio;
  const bank = new ListenerBank({ sampleRateHz, fileName, standingOrders });
  const report = () => {
    const { heard, faults } = bank.report();
    if (heard.length + faults.length > 0) job.emit({ heard, faults, sampleRateHz });
  };
  for await (const block of audio.blocks(job.progress)) {
    job.signal.throwIfAborted();
    bank.push(block);
    report();
  }
  bank.flush();
  report();
}

export function simulate(over: {
  transmission: Transmission;
  path: Path;
  sampleRateHz: number;
  seed: number;
}): Float32Array {
  return simulatePath(transmissionTones(over.transmission), over.path, over.sampleRateHz, seededRandom(over.seed));
}
