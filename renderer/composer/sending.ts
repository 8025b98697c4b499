/** Everything that leaves the composer is drawn afresh here, so its macros hold the present time and contact. */

import { create } from "zustand";
import type { Composition, Programme } from "../../core/compose/composition.ts";
import { type DrawnStep, runningOrder } from "../../core/compose/running-order.ts";
import { isLine } from "../../core/compose/written-line.ts";
import { InputError } from "../../core/input-error.ts";
import type { Picture } from "../../core/picture.ts";
import { modeById } from "../../core/sstv/modes.ts";
import type { Part } from "../../core/sstv/transmit/transmission.ts";
import type { Ending } from "../../electron/station/radio/status.ts";
import { confirmDraft, contactDraft } from "../contact/contact-draft.ts";
import { copyPng } from "../pictures/sharing.ts";
import { api } from "../station/api.ts";
import { saveDownload, saveFile } from "../station/saving.ts";
import { pngOf, toast } from "../ui/index.ts";
import { drawComposition } from "./drawing/compose.ts";
import { changeDraft, currentDraft, keepLine } from "./outgoing.ts";
import { currentScene, faultInWords, showsTheirCall, whatIsMissing } from "./scene.ts";

const MISSING = {
  mycall: "The picture shows your callsign, which is not set. Enter it in Settings.",
  call: "The picture shows their callsign, which is empty. Enter it in the contact's fields.",
};
/** What one message to the station holds, with room to spare. */
const MOST_PIXEL_BYTES = 30e6;

/** What this studio has on the air, to show its progress on. */
export const useOnAir = create<{ parts?: Part[] }>(() => ({}));

export const oneOff = (composition: Composition): Programme => ({
  id: "one-off",
  name: modeById(composition.modeId).name,
  steps: [{ id: "only", composition, repeats: 1, pauseSeconds: 0 }],
  rounds: 1,
});

async function drawToSend(composition: Composition): Promise<Picture[]> {
  const missing = whatIsMissing(composition);
  if (missing) throw new InputError(MISSING[missing]);
  const fault = faultInWords(composition);
  if (fault) throw new InputError(fault);
  return drawComposition(composition, currentScene());
}

async function drawProgramme({ name, steps, rounds }: Programme) {
  const drawn: DrawnStep[] = [];
  for (const { composition, repeats, pauseSeconds } of steps) {
    drawn.push({ modeId: composition.modeId, frames: await drawToSend(composition), repeats, pauseSeconds });
  }
  if (drawn.flatMap(({ frames }) => frames).reduce((sum, { rgb }) => sum + rgb.length, 0) > MOST_PIXEL_BYTES) {
    throw new InputError("The slide show holds too many large pictures. Take some out, or use a smaller mode.");
  }
  return { name, steps: drawn, rounds };
}

/** Undefined if this studio is already sending. */
export async function sendProgramme(programme: Programme, to?: string): Promise<Ending | undefined> {
  if (useOnAir.getState().parts) return undefined;
  useOnAir.setState({ parts: [] });
  try {
    const drawn = await drawProgramme(programme);
    useOnAir.setState({ parts: runningOrder(drawn.steps, drawn.rounds) });
    if (to) confirmDraft();
    return await api.composing.send({ ...drawn, to });
  } finally {
    useOnAir.setState({ parts: undefined });
  }
}

/** The written line was for this one picture, so it goes once that has been sent in full. */
export async function sendOutgoing(composition: Composition): Promise<void> {
  const { call, overheard } = contactDraft();
  const { line } = currentDraft();
  // A CQ is not for a station that was only overheard.
  const to = call && (!overheard || showsTheirCall(composition)) ? call : undefined;
  const ending = await sendProgramme(oneOff(composition), to);
  if (ending !== "sent" || !composition.layers.some(isLine)) return;
  await keepLine(line);
  if (currentDraft().line === line) changeDraft({ line: "", lineY: null });
}

export async function exportProgramme(programme: Programme): Promise<void> {
  await saveDownload(await api.composing.exportWav(await drawProgramme(programme)));
}

export async function savePicture(composition: Composition): Promise<void> {
  const frames = await drawToSend(composition);
  const name = modeById(composition.modeId).name.replaceAll("/", "");
  const [first, ...others] = await Promise.all(frames.map((frame) => pngOf(frame)));
  const companions = others.map((content, index) => ({ content, ending: `-${index + 2}.png` }));
  await saveFile(first, `${name}.png`, companions);
}

export const copyComposition = (composition: Composition): Promise<void> =>
  copyPng(async () => pngOf((await drawToSend(composition))[0]));

export async function makeBeacon(composition: Composition): Promise<void> {
  const [picture, ...more] = await drawToSend(composition);
  if (more.length > 0)
    throw new InputError(`A beacon is one frame, and this text takes ${more.length + 1}. Shorten it.`);
  await api.radio.setBeaconPicture({ modeId: composition.modeId, picture });
  toast("This is now the beacon's picture. The beacon is switched on and off in Settings, under Radio and transmit.");
}
