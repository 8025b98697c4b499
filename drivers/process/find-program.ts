import { accessSync, constants, readdirSync, statSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { attempt } from "../../core/fault.ts";
import { howToGet, isProgramName, type ProgramPlaces, placeVariable } from "./programs.ts";

const BAD_NAME = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG", "EINVAL"];
const OFFLINE = ["EIO", "EBUSY", "ESTALE", "ENOTCONN", "ETIMEDOUT", "EHOSTDOWN", "UNKNOWN"];
/** A PATH may name anything: a folder that has gone, an empty drive, a share that is offline, someone else's folder. */
const OUT_OF_REACH = [...BAD_NAME, ...OFFLINE, "EACCES", "EPERM"];
/** What installers and zip files for Windows call their folders. The last two are suites that bring rtl_tcp. */
const WINDOWS_FOLDER = /^(hamlib|rtl-?sdr|ffmpeg|pothossdr|radioconda)/i;
const INSIDE_A_FOLDER = ["", "bin", process.arch, "Library/bin"];

let chosenPlaces: ProgramPlaces = {};

/** The places given in Settings. They hold for this thread. */
export function choosePlaces(places: ProgramPlaces): void {
  chosenPlaces = places;
}

function givenPlace(name: string): string | undefined {
  if (!isProgramName(name)) return undefined;
  const place = chosenPlaces[name] || process.env[placeVariable(name)];
  return place ? resolve(place) : undefined;
}

const within = (folder: string): string[] => INSIDE_A_FOLDER.map((inner) => join(folder, inner));
const under = (parent: string | undefined, path: string): string[] => (parent ? [join(parent, path)] : []);

function windowsFolders(): string[] {
  const { env } = process;
  const besideAfterglow = env.PORTABLE_EXECUTABLE_DIR ?? dirname(process.execPath);
  const parents = [
    besideAfterglow,
    ...[env.ProgramFiles, env["ProgramFiles(x86)"], env.USERPROFILE].flatMap((parent) => parent ?? []),
    ...under(env.LOCALAPPDATA, "Programs"),
    ...under(env.SystemDrive, "/"),
  ];
  const unpacked = parents.flatMap((parent) =>
    (attempt(() => readdirSync(parent), OUT_OF_REACH) ?? [])
      .filter((name) => WINDOWS_FOLDER.test(name))
      // Hamlib installs each release beside the last.
      .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))
      .flatMap((name) => within(join(parent, name))),
  );
  return [
    besideAfterglow,
    ...unpacked,
    ...under(env.LOCALAPPDATA, "Microsoft/WinGet/Links"),
    ...under(env.USERPROFILE, "scoop/shims"),
    ...under(env.ProgramData, "chocolatey/bin"),
  ];
}

/** A desktop app does not inherit the shell's PATH, and on Windows these programs add nothing to it. */
const usualFolders = (): string[] =>
  process.platform === "win32" ? windowsFolders() : ["/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin"];

function isExecutable(path: string): boolean {
  const look = () => {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  };
  return attempt(look, OUT_OF_REACH) ?? false;
}

function candidates(name: string): string[] {
  if (isAbsolute(name)) return [name];
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const place = givenPlace(name);
  // WSJT-X calls its copy rigctld-wsjtx. A file of any other name is never started, whatever a restored setting says.
  const named = place && basename(place).toLowerCase().startsWith(name) ? [place] : [];
  const folders = place
    ? within(place)
    : [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...usualFolders()];
  return [...named, ...folders.map((folder) => join(folder, file))];
}

/** Where another program, such as rigctld, is. If a place has been given, nowhere else is tried. */
export const findProgram = (name: string): string | undefined => candidates(name).find(isExecutable);

/** For the operator: that `findProgram` found nothing, and what to do about it on this system. */
export function whyNotFound(name: string): string {
  if (!isProgramName(name)) return `${name} is not installed.`;
  const place = givenPlace(name);
  if (!place) return `${name} is not installed, or not in a usual place. ${howToGet(name)}`;
  const where = chosenPlaces[name] ? "Settings under Helper programs" : placeVariable(name);
  return `There is no ${name} at ${place}. Correct its place in ${where}, or clear it.`;
}

/** For the operator: the file is there, and the system will not run it. */
export const whyNotStarted = (path: string, cause: string): string =>
  `${path} would not start (${cause}). Check that it is built for this computer, or install it again.`;
