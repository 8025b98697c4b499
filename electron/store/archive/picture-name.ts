import { locateCall } from "../../../core/logbook/dxcc/locate-call.ts";
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import { modeSpelt } from "../../../core/search/mode-names.ts";
import type { Mode } from "../../../core/sstv/mode.ts";

const TIME =
  /(?<!\d)((?:19|20)\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?:[-_T ]{0,3}(\d\d)[-_.:h]?(\d\d)(?:[-_.:m]?(\d\d))?)?(?!\d)/;
const CALL = /^(?:[A-Z]{1,2}|\d[A-Z]|[A-Z]\d)\d[A-Z]{1,4}$/;
/** As in "Robot 12 B/W". */
const MOST_WORDS = 4;

/** The longest run of words wins, or MP73-N would be MP73. */
function modeIn(words: string[]): Mode | undefined {
  for (let count = MOST_WORDS; count > 0; count--) {
    const runs = words.map((_, at) => words.slice(at, at + count)).filter((run) => run.length === count);
    const mode = runs.map((run) => modeSpelt(run.join(""))).find(Boolean);
    if (mode) return mode;
  }
  return undefined;
}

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
  const isCall = (word: string) => CALL.test(word) && !modeSpelt(word) && locateCall(shippedCountryFile(), word);
  return {
    timeMs: timeIn(name),
    mode: modeIn(words),
    callsign: words.find(isCall),
  };
}
