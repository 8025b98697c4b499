import { likelyCard, wiringFor } from "../../core/radio/likely-setup.ts";
import type { RigModel } from "../../core/radio/rig-model.ts";
import { api, changeSettings, currentSettings } from "../station/api.ts";
import { toast } from "../ui/index.ts";

/** A card that the operator has named is left alone. */
async function fillInSoundCard(model: RigModel): Promise<void> {
  const cards = await api.shell.audioDevices();
  const { receiving, radio } = currentSettings();
  const input = receiving.input.deviceName === null && likelyCard(model, cards, "inputChannels");
  const output = radio.output.deviceName === null && likelyCard(model, cards, "outputChannels");
  if (input) await changeSettings("receiving", { source: "sound-card", input: { deviceName: input } });
  if (output) await changeSettings("radio", { output: { deviceName: output } });
  if (input || output) toast(`${input || output} looks like the radio's sound card, so it has been chosen.`);
}

/** Makes this the station's radio. Its port is only offered, since choosing a port opens it. */
export async function chooseModel(model: RigModel): Promise<void> {
  await changeSettings("radio", wiringFor(model, currentSettings().radio));
  if (model.soundCard) await fillInSoundCard(model);
}
