import { locateCall } from "../../../core/logbook/dxcc/locate-call.ts";
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import type { Mode } from "../../../core/sstv/mode.ts";
import { MODES } from "../../../core/sstv/modes.ts";

const TIME =
  /(?<!\d)((?:19|20)\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?:[-_T ]{0,3}(\d\d)[-_.:h]?(\d\d)(?:[-_.:m]?(\d\d))?)?(?!\d)/;
const CALL = /^(?:[A-Z]{1,2}|\d[A-Z]|[A-Z]\d)\d[A-Z]{1,4}$/;
const SHORT_FAMILIES: Record<string, string> = { martin: "M", scottie: "S", robot: "R", pasokon: "P" };

const bare = (text: string) => text.toUpperCase().replace(/[^A-Z\d]/g, "");

const MODES_BY_NAME = new Map(
  MODES.flatMap((mode) => {
    const short = mode.id.replace(/^[a-z]+/, (family) => SHORT_FAMILIES[family] ?? family);
    return [mode.id, mode.name, short].map((name) => [bare(name), mode] as const);
  }),
);

function timeIn(name: string): number | undefined {
  const [, year, month, day, hour = "00", minute = "00", second = "00"] = TIME.exec(name) ?? [];
  const written = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  const time = new Date(`${written}Z`);
  return time.toJSON()?.startsWith(written) ? time.getTime() : undefined;
}

/** What other SSTV programs, and people, put in a picture's name: `M1_20240131_142233`, `2024-01-31 14.22 N0CALL`. */
export function factsInPictureName(name: string): { timeMs?: number; mode?: Mode; callsign?: string } {
  const words = name
    .toUpperCase()
    .replace(/\.\w+$/, "")
    .split(/[^A-Z\d]+/);
  const pairs = words.map((word, at) => word + (words[at + 1] ?? ""));
  const isCall = (word: string) =>
    CALL.test(word) && !MODES_BY_NAME.has(word) && locateCall(shippedCountryFile(), word);
  return {
    timeMs: timeIn(name),
    mode: [...words, ...pairs].map((word) => MODES_BY_NAME.get(word)).find(Boolean),
    callsign: words.find(isCall),
  };
}
