import { DAY_MS } from "../../../core/clock.ts";
import { messageOf } from "../../../core/fault.ts";
import { findCard } from "../../../core/sound-card-name.ts";
import type { AudioDriver, AudioSurvey, Direction } from "../../../drivers/audio/audio.ts";
import { LOST_SAMPLES } from "../../../drivers/audio/incidents.ts";
import { recentErrors } from "../../store/journal.ts";
import type { InputStatus } from "../receiving/contract.ts";
import { LOST_SAMPLES_REMEDY } from "../receiving/sound-incidents.ts";
import type { Settings } from "../settings.ts";
import { type Check, check } from "./diagnosis.ts";

export interface SoundSubject {
  folder: string;
  settings: Settings;
  audio: AudioDriver;
  /** Known only in a running station. */
  input?: InputStatus;
}

const NOT_THERE = "is not connected, or a running program holds it. Plug it in.";

/** The card that a saved name leads to, in words. */
function locate({ devices, unlisted }: AudioSurvey, direction: Direction, savedName: string): string | undefined {
  const usable = [...devices, ...unlisted].filter((device) => device[`${direction}Channels`] > 0);
  const name = findCard(usable, savedName)?.name;
  return name === undefined || name === savedName ? name : `${name}, which was chosen as ${savedName}`;
}

function checkInput({ settings, input }: SoundSubject, survey: AudioSurvey): Check {
  const { source, input: choice } = settings.get("receiving");
  if (source !== "sound-card") {
    return check(
      "Input",
      "note",
      `${source === "off" ? "None" : "The simulated band"}. Choose a sound card in Settings to hear your radio.`,
    );
  }
  if (input?.problem) return check("Input", "problem", input.problem);
  const name = choice.deviceName ?? "The system's default input";
  const hasInput = survey.devices.some(({ inputChannels }) => inputChannels > 0);
  const found = choice.deviceName === null ? hasInput && name : locate(survey, "input", name);
  return found || input?.health === "listening"
    ? check("Input", "good", found || name)
    : check("Input", "problem", `${name} ${NOT_THERE}`);
}

/** Only a note if it is missing, since a station can receive without it. */
function checkOutput({ settings }: SoundSubject, survey: AudioSurvey): Check[] {
  const { deviceName } = settings.get("radio").output;
  if (deviceName === null) return [];
  const found = locate(survey, "output", deviceName);
  return [found ? check("Output", "good", found) : check("Output", "note", `${deviceName} ${NOT_THERE}`)];
}

function checkLosses(folder: string): Check[] {
  const [last] = recentErrors(folder, Number.POSITIVE_INFINITY).filter(({ text }) => text.startsWith(LOST_SAMPLES));
  if (!last || Date.now() - Date.parse(last.time) > DAY_MS) return [];
  return [
    check("Lost samples", "note", `${last.text} That was at ${last.time.slice(11, 16)} UTC. ${LOST_SAMPLES_REMEDY}`),
  ];
}

function checkCards({ devices }: AudioSurvey): Check {
  const list = devices.map(
    ({ name, inputChannels, outputChannels }) => `${name} (${inputChannels} in, ${outputChannels} out)`,
  );
  return list.length > 0
    ? check("Sound cards", "good", list.join("\n"))
    : check("Sound cards", "note", "None found. Plug one in; recordings decode without.");
}

export async function checkSound(subject: SoundSubject): Promise<Check[]> {
  const cards = await subject.audio.survey().then(
    (survey) => [
      check("Sound system", "good", survey.backEnd),
      checkCards(survey),
      checkInput(subject, survey),
      ...checkOutput(subject, survey),
    ],
    (error) => [check("Sound cards", "problem", messageOf(error))],
  );
  return [...cards, ...checkLosses(subject.folder)];
}
