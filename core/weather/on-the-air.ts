/** Who sends weather pictures, and where, as of December 2026. */

import { InputError } from "../input-error.ts";

export interface WeatherSatellite {
  catalogNumber: number;
  name: string;
  formatId: "apt" | "lrpt";
  /** The usual one first. */
  frequenciesHz: number[];
  /** How recording programs write it in file names. */
  spelling: RegExp;
}

// biome-ignore format: a table
export const WEATHER_SATELLITES: WeatherSatellite[] = [
  { catalogNumber: 59051, name: "Meteor-M N2-4", formatId: "lrpt", frequenciesHz: [137.9e6, 137.1e6], spelling: /(meteor|m)[-_ mn]*2[-_ ]?4(?!\d)/i },
  { catalogNumber: 57166, name: "Meteor-M N2-3", formatId: "lrpt", frequenciesHz: [137.9e6, 137.1e6], spelling: /(meteor|m)[-_ mn]*2[-_ ]?3(?!\d)/i },
  { catalogNumber: 44387, name: "Meteor-M N2-2", formatId: "lrpt", frequenciesHz: [], spelling: /(meteor|m)[-_ mn]*2[-_ ]?2(?!\d)/i },
  { catalogNumber: 40069, name: "Meteor-M N2", formatId: "lrpt", frequenciesHz: [], spelling: /(meteor|m)[-_ mn]*2(?!\d|[-_]x)/i },
  { catalogNumber: 33591, name: "NOAA 19", formatId: "apt", frequenciesHz: [137.1e6], spelling: /n(oaa)?[-_ ]?19/i },
  { catalogNumber: 28654, name: "NOAA 18", formatId: "apt", frequenciesHz: [137.9125e6], spelling: /n(oaa)?[-_ ]?18/i },
  { catalogNumber: 25338, name: "NOAA 15", formatId: "apt", frequenciesHz: [137.62e6], spelling: /n(oaa)?[-_ ]?15/i },
];

/** By a recording's name or, where only one satellite used it, its frequency. */
export function guessSatellite(
  formatId: string,
  name: string,
  frequencyHz?: number | null,
): WeatherSatellite | undefined {
  const senders = WEATHER_SATELLITES.filter((satellite) => satellite.formatId === formatId);
  const there = senders.filter(({ frequenciesHz }) =>
    frequenciesHz.some((hz) => Math.abs(hz - (frequencyHz ?? 0)) < 10e3),
  );
  return senders.find(({ spelling }) => spelling.test(name)) ?? (there.length === 1 ? there[0] : undefined);
}

export interface FaxStation {
  name: string;
  /** Assigned frequencies, which are those of mid-grey. */
  kilohertz: number[];
}

export const FAX_STATIONS: FaxStation[] = [
  { name: "Boston", kilohertz: [4235, 6340.5, 9110, 12750] },
  { name: "New Orleans", kilohertz: [4317.9, 8503.9, 12789.9] },
  { name: "Point Reyes", kilohertz: [4346, 8682, 12786] },
  { name: "Pinneberg", kilohertz: [3855, 7880, 13882.5] },
  { name: "Northwood", kilohertz: [4610, 8040] },
  { name: "Tokyo", kilohertz: [3622.5, 7795, 13988.5] },
];

/** In USB, which puts mid-grey at 1900 Hz. */
export const faxDialHz = (assignedKilohertz: number): number => Math.round(assignedKilohertz * 1000) - 1900;

export const FAX_KILOHERTZ = { lowest: 502, highest: 30_000 };

export const writeFaxStations = (stations: FaxStation[]): string =>
  stations.map(({ name, kilohertz }) => `${name}: ${kilohertz.join(" ")}`).join("\n");

/** A comma before a last digit or two is a decimal comma; any other parts two frequencies. */
export function readFaxStations(text: string): FaxStation[] {
  const lines = text
    .normalize("NFKC")
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  return lines.filter(Boolean).map((line) => {
    const [, name, list = ""] = /^(.+):(.*)$/.exec(line) ?? [];
    const words = list
      .replace(/khz/gi, " ")
      .replace(/,(\d\d?)\b/g, ".$1")
      .split(/[\s,;]+/);
    const kilohertz = words.filter(Boolean).map(Number);
    const { lowest, highest } = FAX_KILOHERTZ;
    if (kilohertz.length > 0 && kilohertz.every((value) => value >= lowest && value <= highest))
      return { name: name.trim(), kilohertz };
    throw new InputError(`"${line}" should read like "Boston: 4235 6340.5", in kHz from ${lowest} to ${highest}.`);
  });
}
