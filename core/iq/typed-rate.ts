const MULTIPLIERS: Record<string, number> = { "": 1, k: 1e3, m: 1e6 };

/** "1024000", "1,024,000", "1024k", "1.024e6" and "1,024 MS/s" are all one rate. NaN for anything that is not a rate. */
export function typedRateHz(text: string): number {
  const compact = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s'’_]/g, "");
  const [, digits, exponent = "", unit = ""] = /^([\d.,]+)(e\+?\d+)?([km]?)(?:hz|sps|s\/s)?$/.exec(compact) ?? [];
  if (!digits) return Number.NaN;
  // No rate is under 6000 or as high as 100 million, so a mark before three digits has only one reading.
  const grouping = unit === "k" ? /^\d[.,]\d{3}$/ : /^\d{1,3}([.,])\d{3}(\1\d{3})*$/;
  const isGrouped = !exponent && unit !== "m" && grouping.test(digits) && !(unit === "k" && digits >= "6");
  const number = isGrouped ? digits.replace(/[.,]/g, "") : digits.replace(",", ".");
  return Number((Number(number + exponent) * MULTIPLIERS[unit]).toPrecision(12));
}
