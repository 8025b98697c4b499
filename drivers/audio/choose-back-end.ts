import { hasCode, messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import type { BackEnd } from "./back-end.ts";
import { loadPortAudio } from "./load-portaudio.ts";
import { portAudioBackEnd } from "./portaudio.ts";

const SYSTEMS: Partial<Record<NodeJS.Platform, () => Promise<BackEnd>>> = {
  linux: async () => (await import("./system/alsa-ports.ts")).alsa,
  win32: async () => (await import("./system/mme.ts")).mme,
  darwin: async () => (await import("./system/core-audio-ports.ts")).coreAudio,
};

/** In order of preference. The system's own needs nothing compiled, so it is there when naudiodon is not. */
const BACK_ENDS: Record<string, () => Promise<BackEnd>> = {
  naudiodon: async () => portAudioBackEnd(loadPortAudio()),
  system: () => SYSTEMS[process.platform]?.() ?? Promise.reject(new Error("Unknown system")),
};

const firstLine = (text: string): string => text.split("\n")[0];

/** Why the last back end that was tried did not load, and what to do about it. */
export function explainMissingSound(backEnd: string, cause: string, platform: NodeJS.Platform): string {
  const reason = firstLine(cause);
  // koffi leaves out the library's name, and on Linux it loads no other.
  if (platform === "linux" && /libasound|Failed to load shared library/.test(cause)) {
    return "ALSA's library is missing. Install it (on Debian: apt install libasound2 libasound2-plugins).";
  }
  if (backEnd === "naudiodon") {
    return `AFTERGLOW_SOUND asks for naudiodon, which did not load (${reason}). Unset it to use the system's own sound.`;
  }
  if (!SYSTEMS[platform]) return "Afterglow knows those of Windows, macOS and Linux only. An SDR can be the input.";
  return /koffi/i.test(cause)
    ? "koffi's part for this computer is missing. Install Afterglow again on this computer, without --omit=optional."
    : `The system's sound library did not load (${reason}). Install the system's updates and its sound driver.`;
}

export async function chooseBackEnd(): Promise<BackEnd> {
  const forced = process.env.AFTERGLOW_SOUND;
  const names = Object.keys(BACK_ENDS);
  if (forced && !names.includes(forced)) {
    throw new InputError(`AFTERGLOW_SOUND is "${forced}". Set it to ${names.join(" or ")}, or unset it.`);
  }
  let remark = forced ? ", as AFTERGLOW_SOUND asks" : "";
  let explanation = "";
  for (const name of forced ? [forced] : names) {
    try {
      const backEnd = await BACK_ENDS[name]();
      return { ...backEnd, name: backEnd.name + remark };
    } catch (error) {
      const cause = messageOf(error);
      const isAbsent = hasCode(error, "MODULE_NOT_FOUND") || cause.includes("No such file");
      remark = `, since ${name} ${isAbsent ? "was not compiled" : `did not load (${firstLine(cause)})`}`;
      explanation = explainMissingSound(name, cause, process.platform);
    }
  }
  throw new InputError(`Sound cards cannot be used: ${explanation} Recordings still decode.`);
}
