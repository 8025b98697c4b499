/** What recording programs say in their file names: SDR++, SDR#, Gqrx, SatNOGS, HDSDR, SatDump, KiwiSDR, WXtoImg and the like. */
export interface NameFacts {
  /** When the recording began, in ISO 8601. */
  startTime?: string;
  frequencyHz?: number;
  sampleRateHz?: number;
  /** The name says that the file holds I/Q samples. */
  iq: boolean;
}

const UNITS: Record<string, number> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };
const DATE = String.raw`(?<year>(?:19|20)\d\d)[-_.]?(?<month>\d\d)[-_.]?(?<day>\d\d)`;
const CLOCK = String.raw`(?<hour>\d\d)(?<mark>[-_.:]?)(?<minute>\d\d)\k<mark>(?<second>\d\d)`;

/** SDR++ writes the computer's local time, day first. The others write UTC. */
const TIME_PATTERNS = [
  { local: true, pattern: new RegExp(String.raw`Hz_${CLOCK}_(?<day>\d\d)-(?<month>\d\d)-(?<year>\d{4})`) },
  { local: false, pattern: new RegExp(String.raw`(?<!\d)${DATE}[-_T ]?${CLOCK}(?!\d)`) },
];

function startTimeIn(name: string): string | undefined {
  for (const { local, pattern } of TIME_PATTERNS) {
    const { year, month, day, hour, minute, second } = pattern.exec(name)?.groups ?? {};
    const written = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
    // Date.parse rolls 30 February over into March.
    if (new Date(`${written}Z`).toJSON()?.startsWith(written)) return new Date(written + (local ? "" : "Z")).toJSON();
  }
  return undefined;
}

function quantity(name: string, unit: string): number | undefined {
  const found = new RegExp(String.raw`(?<![\d.,])(\d{1,12}(?:[.,]\d+)?) ?([kmg]?)${unit}(?![a-z])`, "i").exec(name);
  return found ? Math.round(Number(found[1].replace(",", ".")) * UNITS[found[2].toLowerCase()]) : undefined;
}

export function factsInName(path: string): NameFacts {
  const name = path.split(/[\\/]/).at(-1) ?? "";
  const [, gqrxHz, gqrxRateHz] = /^gqrx_\d{8}_\d{6}_(\d{1,12})(?!\d)(?:_(\d{1,9})_fc)?/i.exec(name)?.map(Number) ?? [];
  const kiwiKhz = Number(/Z_(\d{1,9}\.\d+)_[a-z]+/.exec(name)?.[1]);
  return {
    startTime: startTimeIn(name),
    frequencyHz: gqrxHz || quantity(name, "hz") || Math.round(kiwiKhz * 1000) || undefined,
    sampleRateHz: gqrxRateHz || quantity(name, "sps"),
    iq: /^baseband_|[_ -](iq|rf|fc)[_ .-]/i.test(name),
  };
}
