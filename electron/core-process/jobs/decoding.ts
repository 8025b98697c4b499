/** The work that the decode command spreads over the cores. */
import type { JobContext } from "../../../drivers/process/job.ts";
import type { FileEvent, FileJob } from "../recordings/decode-to-folder.ts";

export { finish } from "../recordings/finish-each.ts";

export const decodeFile = async (file: FileJob, job: JobContext<FileEvent>) =>
  (await import("../recordings/decode-to-folder.ts")).decodeFile(file, job.emit);
