import { homedir } from "node:os";
import { join } from "node:path";

/** The same folder for the desktop app and the command line, so both see one log and one archive. */
export function defaultStationFolder(): string {
  if (process.platform === "win32") {
    return join(process.env.APPDATA ?? join(homedir(), "AppData", "Roaming"), "Afterglow", "Station");
  }
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Afterglow", "Station");
  return join(process.env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "afterglow");
}
