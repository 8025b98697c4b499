/** The work that the decode command spreads over the cores. */
import type { Recording } from "../../../core/sstv/receive/reception.ts";
import type { JobContext } from "../job.ts";
import type { FileEvent, FileJob } from "../recordings/decode-file.ts";
import { render } from "../recordings/render.ts";

export const draw = ({ recording, quick }: { recording: Recording; quick: boolean }) => render(recording, quick);

export const decodeFile = async (file: FileJob, job: JobContext<FileEvent>) =>
  (await import("../recordings/decode-file.ts")).decodeFile(file, job.emit);
