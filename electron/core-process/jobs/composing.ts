import type { Transmission } from "../../../core/sstv/transmit/transmission.ts";
import type { JobContext } from "../../../drivers/process/job.ts";
import { writeTransmission } from "../../media/transmission-file.ts";

export const writeWav = (
  { path, transmission, sampleRateHz }: { path: string; transmission: Transmission; sampleRateHz: number },
  job: JobContext,
): Promise<number> =>
  writeTransmission(path, transmission, { sampleRateHz }, (fraction) => {
    job.signal.throwIfAborted();
    job.progress(fraction);
  });
