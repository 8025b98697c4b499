import type { z } from "zod";
import { InputError } from "../../../core/input-error.ts";
import { factsInName } from "../../media/file-name.ts";
import type { FeatureContext } from "../feature.ts";
import type { Task } from "../tasks.ts";
import type { Arrivals } from "./arrivals.ts";
import type { recordingOrder } from "./contract.ts";

/** Decodes an uploaded recording in a job. Its events come back as if it were a live stream. */
export async function decodeRecording(
  { core, clock, transfers, tasks }: FeatureContext<"weather">,
  arrivals: Arrivals,
  { uploadId, ...options }: z.output<typeof recordingOrder>,
) {
  const { path, name } = transfers.uploaded(uploadId);
  const { startTime } = factsInName(name);
  const startMs = startTime ? Date.parse(startTime) : clock.now();
  let relay: ReturnType<typeof core.listening.relay> | undefined;
  let others = 0;
  const beganMs = performance.now();

  async function decode(task: Task) {
    await core.run(
      "weather",
      "decodeRecording",
      { path, fileName: name, ...options },
      {
        ...task,
        onEvent({ heard, sampleRateHz }) {
          relay ??= core.listening.relay({ source: "file", name, sampleRateHz, startMs });
          for (const each of heard) {
            relay.announce(each);
            if (each.listener === "sstv" && (each.event as { type: string }).type === "finished") others++;
          }
        },
      },
    );
    return { pictureIds: await arrivals.stored(({ origin, atMs }) => origin.name === name && atMs > beganMs), others };
  }

  try {
    return await tasks.run(`Decoding ${name}`, decode);
  } catch (error) {
    // The operator knows the file by its name, not by where its copy lies.
    throw error instanceof InputError ? new InputError(error.message.replaceAll(path, name)) : error;
  } finally {
    relay?.end();
    await transfers.discard(uploadId);
  }
}
