import { existsSync, realpathSync } from "node:fs";
import { hasCode } from "../../../core/fault.ts";
import type { Wiring } from "../../../drivers/ptt/keying-hardware.ts";
import { lockFolder } from "../../store/folder-lock.ts";

/** Keeps a station from starting while a command has its hardware. Null if it is running already. */
export function borrowStation(folder: string): (() => void) | null {
  try {
    return lockFolder(folder);
  } catch (error) {
    if (error instanceof Error && hasCode(error.cause, "SQLITE_BUSY")) return null;
    throw error;
  }
}

/** The radio's own serial port, unless another program stands between. */
export const catPortOf = ({ rig }: Pick<Wiring, "rig">): string | null =>
  ["none", "rigctld", "flrig"].includes(rig.kind) ? null : rig.path;

/** The ports whose RTS or DTR keys something. Merely opening one raises both lines, even if the open then fails. */
export const keyingPortsOf = ({ ptt, sequencers }: Wiring): string[] => [
  ...(ptt.method === "rts" || ptt.method === "dtr" ? [ptt.path] : []),
  ...sequencers.flat().map(({ path }) => path),
];

export const portsOf = (wiring: Wiring): string[] =>
  [...new Set([catPortOf(wiring), ...keyingPortsOf(wiring)])].filter((path) => path !== null);

/** One port has several names, such as those under /dev/serial/by-id. */
export function isSamePort(one: string, other: string): boolean {
  const [first, second] = [one, other].map((path) =>
    process.platform === "win32"
      ? path.replace(/^\\\\\.\\/, "").toUpperCase()
      : existsSync(path)
        ? realpathSync(path)
        : path,
  );
  return first === second;
}
