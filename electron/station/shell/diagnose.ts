/** Looks, and never opens a port or keys anything. The Diagnostics page and `afterglow doctor` both show this. */
import { accessSync, constants, existsSync, statfsSync } from "node:fs";
import { release, type } from "node:os";
import { dirname } from "node:path";
import { attempt } from "../../../core/fault.ts";
import { listSerialPorts } from "../../../drivers/link/serial-ports.ts";
import { findProgram, whyNotFound } from "../../../drivers/process/find-program.ts";
import { judgeNode, SLOW_SERIAL_PORTS } from "../../../drivers/process/node-versions.ts";
import { PROGRAM_NAMES, PROGRAMS, type ProgramName } from "../../../drivers/process/programs.ts";
import { version } from "../../../package.json";
import { recentErrors } from "../../store/journal.ts";
import type { Settings } from "../settings.ts";
import { checkSound, type SoundSubject } from "./check-sound.ts";
import { type Check, check, type Diagnosis } from "./diagnosis.ts";

const LOW_DISK_BYTES = 500e6;
const SHOWN_ERRORS = 20;

export interface Subject extends SoundSubject {
  folder: string;
}

function isAllowed(path: string, mode: number): boolean {
  const look = () => {
    accessSync(path, mode);
    return true;
  };
  return attempt(look, ["EACCES", "EPERM", "EROFS", "ENOENT"]) ?? false;
}

function checkFolder(folder: string): Check {
  let existing = folder;
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  if (!isAllowed(existing, constants.W_OK)) {
    return check(
      "Folder",
      "problem",
      `${folder} cannot be written to. Check its permissions, or choose another with --data.`,
    );
  }
  const { bavail, bsize } = statfsSync(existing);
  const finding = `${folder}, with ${((bavail * bsize) / 1e9).toFixed(1)} GB free.`;
  return bavail * bsize < LOW_DISK_BYTES
    ? check("Folder", "problem", `${finding} Free some space.`)
    : check("Folder", "good", finding);
}

function checkSettings(settings: Settings): Check[] {
  const { callsign } = settings.get("operator");
  return [
    ...settings.problems.map((problem) => check("Settings", "problem", problem)),
    check("Callsign", callsign ? "good" : "note", callsign || "Not set, so nothing can be sent. Enter it in Settings."),
  ];
}

async function checkSerialPorts(): Promise<Check> {
  const paths = (await listSerialPorts()).map(({ path }) => path);
  if (paths.length === 0) return check("Serial ports", "note", "None found. Plug in the radio's or the rotor's cable.");
  const barred =
    process.platform === "win32" ? [] : paths.filter((path) => !isAllowed(path, constants.R_OK | constants.W_OK));
  if (barred.length < paths.length)
    return check("Serial ports", "good", paths.filter((path) => !barred.includes(path)).join(", "));
  return check(
    "Serial ports",
    "note",
    `You may not open ${barred[0]} or any other. Add yourself to the dialout group and log in again.`,
  );
}

function checkProgram(name: ProgramName): Check {
  const path = findProgram(name);
  if (path) return check(name, "good", path);
  return check(name, "note", `${whyNotFound(name)} It is needed only to ${PROGRAMS[name].use}.`);
}

export async function diagnose(subject: Subject): Promise<Diagnosis> {
  const { node, electron } = process.versions;
  const [sound, serialPorts] = await Promise.all([checkSound(subject), checkSerialPorts()]);
  return {
    versions: {
      Afterglow: version,
      ...(electron && { Electron: electron }),
      Node: node,
      System: `${type()} ${release()} ${process.arch}`,
    },
    checks: [
      checkFolder(subject.folder),
      ...checkSettings(subject.settings),
      ...sound,
      serialPorts,
      ...(judgeNode(node) === "slow serial ports" ? [check("Node", "problem", SLOW_SERIAL_PORTS)] : []),
      ...PROGRAM_NAMES.map(checkProgram),
    ],
    recentErrors: recentErrors(subject.folder, SHOWN_ERRORS),
  };
}
