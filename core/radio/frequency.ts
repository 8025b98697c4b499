import { InputError } from "../input-error.ts";

export const HIGHEST_HZ = 250e9;

/** 14.230 for a whole kilohertz, and as many more digits as the frequency needs. */
export const formatMegahertz = (hz: number): string => (hz / 1e6).toFixed(6).replace(/0{1,3}$/, "");

/** As a radio's display groups it: 14.230.00. */
export const formatDial = (hz: number): string => (Math.round(hz / 10) / 1e5).toFixed(5).replace(/\d\d$/, ".$&");

const HZ_PER_UNIT: Record<string, number> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };

/**
 * Reads 14.230, 14,230, 14230, 14.230.00 or "14230 kHz"; otherwise null. A bare number is megahertz below
 * `megahertzBelow`, which a field for microwaves raises.
 */
export function frequencyMeant(text: string, megahertzBelow = 1500): number | null {
  const typed = text
    .normalize("NFKC")
    .replace(/[\s'’\p{Cf}]/gu, "")
    .toLowerCase();
  const [, whole, groups, unit] = /^(\d+)((?:[.,]\d*){0,2})([kmg](?:hz)?|hz)?$/.exec(typed) ?? [];
  const number = Number(`${whole}.${groups?.replace(/\D/g, "")}`);
  // In "14,230.5 kHz" and "14.230.000 Hz" the first mark only parts the thousands.
  const isGrouped = /^[.,]\d{3}[.,]/.test(groups ?? "") && /^(k|khz|hz)$/.test(unit ?? "");
  const isDial = /[.,].*[.,]/.test(groups ?? "");
  const microwaveMegahertz =
    groups !== "" &&
    [
      [2300, 2450],
      [10_350, 10_500],
    ].some(([low, high]) => number >= low && number <= high);
  const guess = isDial || number < megahertzBelow || microwaveMegahertz ? "m" : number < 1.5e6 ? "k" : "";
  const hz = Math.round(number * HZ_PER_UNIT[isGrouped ? "m" : (unit?.replace("hz", "") ?? guess)]);
  return hz >= 1000 && hz <= HIGHEST_HZ ? hz : null;
}

export const notAFrequency = (text: string) =>
  new InputError(`"${text.trim().slice(0, 40)}" is not a frequency. Type it as 14.230 or 14230.`);

export function parseFrequency(text: string, megahertzBelow?: number): number {
  const hz = frequencyMeant(text, megahertzBelow);
  if (hz === null) throw notAFrequency(text);
  return hz;
}
