import type { Origin } from "./confirmations.ts";
import type { Fields } from "./fields.ts";

/** Names that loggers write as a MODE although ADIF now has them as a SUBMODE, or not at all. */
const PARENT_MODES: [RegExp, string][] = [
  [/^(USB|LSB)$/, "SSB"],
  [/^[BQ]?PSK\d+$/, "PSK"],
  [/^(FT4|FST4|JS8|Q65|MFSK\d+)$/, "MFSK"],
  [/^JT65[ABC]$/, "JT65"],
  [/^(SSTV.*|(MARTIN|SCOTTIE|ROBOT|PD)[ -]?(\d+|DX|[MS]\d))$/, "SSTV"],
];

/** The mode under which a contact is counted and compared. */
export function modeOf({ MODE = "", SUBMODE = "" }: Fields): string {
  if (SUBMODE.toUpperCase() === "SSTV") return "SSTV";
  const mode = MODE.normalize("NFKC").toUpperCase();
  return PARENT_MODES.find(([pattern]) => pattern.test(mode))?.[1] ?? mode;
}

/** How far apart two records of one contact may start: LoTW's and eQSL's own rules, or the dropped seconds. */
export const MATCH_WINDOW_MS: Record<Origin, number> = {
  log: 59_000,
  lotw: 30 * 60_000,
  "eqsl-inbox": 60 * 60_000,
  "eqsl-outbox": 59_000,
};

function differ(a = "", b = ""): boolean {
  return a !== "" && b !== "" && a.toUpperCase() !== b.toUpperCase();
}

/** Whether two records with one call and about one time can be the same contact. A blank agrees with anything. */
export function canBeSameContact(logged: Fields, other: Fields, origin: Origin): boolean {
  if (differ(logged.BAND, other.BAND) || differ(logged.STATION_CALLSIGN, other.STATION_CALLSIGN)) return false;
  if (differ(logged.SAT_NAME, other.SAT_NAME)) return false;
  const [ours, theirs] = [modeOf(logged), modeOf(other)];
  // LoTW answers with the mode's group when the two stations named different modes within it.
  const group =
    ours === "CW" ? "CW" : /^(SSB|AM|FM)$/.test(ours) ? "PHONE" : /^(SSTV|FAX|ATV)$/.test(ours) ? "IMAGE" : "DATA";
  return !differ(ours, theirs) || (origin === "lotw" && theirs === group);
}

const PLACES = ["GRIDSQUARE", "MY_GRIDSQUARE", "CNTY", "MY_CNTY", "SIG_INFO", "MY_SIG_INFO", "POTA_REF", "MY_POTA_REF"];

/** A station on a square, county or park boundary is logged once for each, in the same minute. */
export const namesAnotherPlace = (a: Fields, b: Fields) => PLACES.some((name) => differ(a[name], b[name]));
