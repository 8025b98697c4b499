import { runningOrder } from "../../../core/compose/running-order.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Part } from "../../../core/sstv/transmit/transmission.ts";
import type { Download } from "../../store/transfers.ts";
import type { StationParts } from "../feature.ts";
import type { DrawnProgramme } from "./contract.ts";

const MOST_PICTURES = 1000;

export function partsOf({ steps, rounds }: DrawnProgramme): Part[] {
  const count = rounds * steps.reduce((sum, { frames, repeats }) => sum + frames.length * repeats, 0);
  if (count > MOST_PICTURES) {
    throw new InputError(`That is ${count} pictures, and a slide show holds ${MOST_PICTURES}. Repeat it fewer times.`);
  }
  return runningOrder(steps, rounds);
}

/** With the station's IDs, but not its level or clock correction, which belong to one sound card. */
export function exportWav(station: StationParts, programme: DrawnProgramme): Promise<Download | undefined> {
  const { settings, tasks, transfers, core } = station;
  const { voxLeadIn, fskId, morseId, morseWordsPerMinute: wordsPerMinute } = settings.get("radio");
  const text = settings.get("operator").callsign;
  const transmission = {
    parts: partsOf(programme),
    voxLeadIn,
    fskId: fskId ? text : undefined,
    morseId: morseId ? { text, wordsPerMinute } : undefined,
  };
  const sampleRateHz = settings.get("composing").exportRateHz;
  const name = `${programme.name}.wav`;
  return tasks.run(`Writing ${name}`, (task) =>
    transfers.offer(name, (path) => core.run("composing", "writeWav", { path, transmission, sampleRateHz }, task)),
  );
}
