import { lines } from "./big-cty.json";
import { type CountryFile, parseCountryFile } from "./country-file.ts";

let parsed: CountryFile | undefined;

/** AD1C's file as it ships with Afterglow. big-cty.json holds its licence. */
export function shippedCountryFile(): CountryFile {
  parsed ??= parseCountryFile(lines);
  return parsed;
}
