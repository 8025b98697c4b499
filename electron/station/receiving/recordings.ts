import { fromFault } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Relay } from "../../core-process/link/listening.ts";
import { factsInName } from "../../media/file-name.ts";
import type { StationParts } from "../feature.ts";
import type { Task } from "../tasks.ts";
import type { Filing } from "./filing.ts";

/** Plays a recording to every decoder, in a job. Their events come back as if it were a live stream. */
async function hear(
  { core, clock, journal }: StationParts,
  path: string,
  name: string,
  task: Task,
): Promise<Relay | undefined> {
  const { startTime } = factsInName(name);
  const startMs = startTime ? Date.parse(startTime) : clock.now();
  const recording = { path, fileName: name, standingOrders: core.listening.standingOrders };
  let relay: Relay | undefined;
  try {
    await core.run("receiving", "hearRecording", recording, {
      ...task,
      onEvent({ heard, faults, sampleRateHz }) {
        relay ??= core.listening.relay({ source: "file", name, sampleRateHz, startMs });
        for (const each of heard) relay.announce(each);
        for (const fault of faults) journal.error(`A decoder failed on ${name}`, fromFault(fault));
      },
    });
    return relay;
  } catch (error) {
    // The operator knows the file by its name, not by where its copy lies.
    throw error instanceof InputError ? new InputError(error.message.replaceAll(path, name)) : error;
  } finally {
    relay?.end();
  }
}

/** Gives the ids of the pictures in a recording once they are stored, or undefined if it was cancelled. */
export function decodeRecording(
  parts: StationParts,
  filing: Filing,
  path: string,
  name: string,
): Promise<string[] | undefined> {
  const sstv: string[] = [];
  const stopWatching = filing.filed.subscribe(({ id, sourceName }) => sourceName === name && sstv.push(id));
  const decoding = parts.tasks.run(`Decoding ${name}`, async (task) => {
    const relay = await hear(parts, path, name, task);
    await filing.settled();
    return [...sstv, ...(relay ? await parts.services.weather.picturesOf(relay.streamId) : [])];
  });
  return decoding.finally(stopWatching);
}
