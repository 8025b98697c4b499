import { Option } from "commander";
import { defaultStationFolder } from "../store/station-folder.ts";

/** `--data DIR`, for every command that uses the station's folder. */
export const dataOption = (): Option =>
  new Option("--data <dir>", "the station's folder").env("AFTERGLOW_DATA").default(defaultStationFolder());
