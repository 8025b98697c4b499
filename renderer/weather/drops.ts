import { kindByName } from "../../core/weather/file-kinds.ts";
import type { DropHandler } from "../ui/index.ts";

const RECORDINGS = /^(wav|rf64|w64|flac|mp3|ogg|oga|opus|m4a|aiff?|au|raw|bin|dat|gz)$/;
const HIGHEST_SOUND_CARD_HZ = 96_000;

function isIqWave(name: string, head: Uint8Array): boolean {
  const format = String.fromCharCode(...head.subarray(0, 256)).indexOf("fmt ");
  if (format < 0 || format + 16 > head.length || !/\.(wav|rf64)$/i.test(name)) return false;
  const view = new DataView(head.buffer, head.byteOffset + format + 8);
  const saysIq = view.getUint32(4, true) > HIGHEST_SOUND_CARD_HZ || /^baseband_|[_ -]iq[_ .-]/i.test(name);
  return view.getUint16(2, true) === 2 && saysIq;
}

export const WEATHER_DROPS: DropHandler[] = [
  {
    hint: "I/Q, soft symbols and frames open in Weather",
    accepts: ({ name, extension, head, workspace }) =>
      kindByName(name) !== undefined || isIqWave(name, head) || (workspace === "weather" && RECORDINGS.test(extension)),
    open: async (files) => (await import("./open-recordings.ts")).openRecordings(files),
  },
];
