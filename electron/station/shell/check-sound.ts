import { messageOf } from "../../../core/fault.ts";
import type { AudioDriver } from "../../../drivers/audio/audio.ts";
import type { InputStatus } from "../receiving/contract.ts";
import type { Settings } from "../settings.ts";
import { type Check, check } from "./diagnosis.ts";

export interface SoundSubject {
  settings: Settings;
  audio: AudioDriver;
  /** Known only in a running station. */
  input?: InputStatus;
}

function checkInput({ settings, input }: SoundSubject, names: string[]): Check {
  const { source, input: choice } = settings.get("receiving");
  if (source !== "sound-card") {
    return check(
      "Input",
      "note",
      `${source === "off" ? "None" : "The simulated band"}. Choose a sound card in Settings to hear your radio.`,
    );
  }
  if (input?.problem) return check("Input", "problem", input.problem);
  const isThere =
    input?.health === "listening" ||
    (choice.deviceName === null ? names.length > 0 : names.includes(choice.deviceName));
  const name = choice.deviceName ?? "The system's default input";
  return isThere
    ? check("Input", "good", name)
    : check("Input", "problem", `${name} is not connected, or a running program holds it. Plug it in.`);
}

export async function checkSound(subject: SoundSubject): Promise<Check[]> {
  try {
    const devices = await subject.audio.devices();
    const list = devices.map(
      ({ name, inputChannels, outputChannels }) => `${name} (${inputChannels} in, ${outputChannels} out)`,
    );
    const inputs = devices.filter(({ inputChannels }) => inputChannels > 0).map(({ name }) => name);
    const found = list.length > 0;
    return [
      check(
        "Sound cards",
        found ? "good" : "note",
        found ? list.join("\n") : "None found. Plug one in; recordings decode without.",
      ),
      checkInput(subject, inputs),
    ];
  } catch (error) {
    return [check("Sound cards", "problem", messageOf(error))];
  }
}
