/** Readers for option values that several commands take. */
import { InvalidArgumentError } from "commander";

export const JSON_HELP = "one JSON object a line";
const MULTIPLIERS: Record<string, number> = { "": 1, k: 1e3, m: 1e6 };

/** Reads 48000, 44.1k, 2.4M or "48 kHz". */
export const numberFrom =
  (low: number, high: number) =>
  (text: string): number => {
    const [, digits, prefix = ""] = /^([-+]?\d*\.?\d+(?:e[-+]?\d+)?) ?([km]?)(?:hz)?$/i.exec(text.trim()) ?? [];
    const value = Number((Number(digits) * MULTIPLIERS[prefix.toLowerCase()]).toPrecision(12));
    if (!(value >= low && value <= high)) throw new InvalidArgumentError(`Give a number from ${low} to ${high}.`);
    return value;
  };

export const wholeNumberFrom =
  (low: number, high: number) =>
  (text: string): number => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
    if (!(value >= low && value <= high)) throw new InvalidArgumentError(`Give a whole number from ${low} to ${high}.`);
    return value;
  };

/** "Martin 1" and "PD120" mean martin-1 and pd-120. */
export const modeId = (text: string): string =>
  text
    .trim()
    .toLowerCase()
    .replace(/[ _]+/g, "-")
    .replace(/^(?!sc2)([a-z]+)(\d)/, "$1-$2")
    .replace(/-n$/, "n");
