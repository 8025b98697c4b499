import { fromFault } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { factsInName } from "../../media/file-name.ts";
import type { StationParts } from "../feature.ts";
import type { Task } from "../tasks.ts";

/** Plays a recording to every decoder, in a job. Their events come back as if it were a live stream. */
export async function hearRecording(
  { core, clock, journal }: StationParts,
  path: string,
  name: string,
  task: Task,
): Promise<void> {
  const { startTime } = factsInName(name);
  const startMs = startTime ? Date.parse(startTime) : clock.now();
  let relay: ReturnType<typeof core.listening.relay> | undefined;
  try {
    await core.run(
      "receiving",
      "hearRecording",
      { path, fileName: name, standingOrders: core.listening.standingOrders },
      {
        ...task,
        onEvent({ heard, faults, sampleRateHz }) {
          relay ??= core.listening.relay({ source: "file", name, sampleRateHz, startMs });
          for (const each of heard) relay.announce(each);
          for (const fault of faults) journal.error(`A decoder failed on ${name}`, fromFault(fault));
        },
      },
    );
  } catch (error) {
    // The operator knows the file by its name, not by where its copy lies.
    throw error instanceof InputError ? new InputError(error.message.replaceAll(path, name)) : error;
  } finally {
    relay?.end();
  }
}
