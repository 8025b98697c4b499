import { parentPort } from "node:worker_threads";
import { InputError } from "../../core/input-error.ts";
import { render } from "./render.ts";
import type { Work, WorkerMessage } from "./worker-pool.ts";

const post = (message: WorkerMessage): void => parentPort?.postMessage(message);

async function perform(work: Work): Promise<WorkerMessage> {
  if (work.kind === "render") return { kind: "done", result: await render(work.recording, work.quick) };
  const { decodeFile } = await import("./decode-file.ts");
  await decodeFile(work.job, (event) => post({ kind: "event", event }));
  return { kind: "done", result: undefined };
}

parentPort?.on("message", (work: Work) =>
  perform(work).then(post, (error) => {
    if (!(error instanceof InputError)) throw error;
    post({ kind: "refused", message: error.message });
  }),
);
