import { InputError } from "../../core/input-error.ts";

export interface NumberRules {
  min?: number;
  max?: number;
  /** The most decimal places. Give it wherever a thousand can be typed, so that 2,000 is not taken for 2. */
  places?: 0 | 1 | 2;
}

const GROUPED = /^[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/;

/** Takes a decimal point or a decimal comma, whatever the locale. */
export function typedNumber(text: string, { min, max, places }: NumberRules): number {
  const compact = text
    .normalize("NFKC")
    .replace(/[\s'’]/g, "")
    .replace("−", "-");
  const isGrouped = places !== undefined && GROUPED.test(compact);
  const plain = isGrouped ? compact.replace(/[.,]/g, "") : compact.replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain)) throw new InputError("Enter a number.");
  const number = Number(plain);
  if (places !== undefined && Number(number.toFixed(places)) !== number) {
    throw new InputError(places === 0 ? "Enter a whole number." : `Round it to the nearest ${1 / 10 ** places}.`);
  }
  if (min !== undefined && number < min) throw new InputError(`Enter ${min} or more.`);
  if (max !== undefined && number > max) throw new InputError(`Enter ${max} or less.`);
  return number;
}
