import { InvalidArgumentError, Option } from "commander";
import { defaultStationFolder } from "../store/station-folder.ts";

/** An unset variable in a script must not scatter a second log in the working folder. */
export function folderName(text: string): string {
  if (!text.trim()) throw new InvalidArgumentError("Name a folder, or leave it out for the usual one.");
  return text;
}

/** `--data DIR`, for every command that uses the station's folder. */
export const dataOption = (): Option =>
  new Option("--data <dir>", "the station's folder")
    .argParser(folderName)
    .env("AFTERGLOW_DATA")
    .default(defaultStationFolder());
