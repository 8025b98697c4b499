import { execFile } from "node:child_process";
import { realpath } from "node:fs/promises";
import { promisify } from "node:util";
import { expecting } from "../../core/fault.ts";
import type { RigConfig } from "../../core/radio/rig-config.ts";
import { DeviceError, unlessRefused } from "../link/device-error.ts";
import type { Connection } from "../link/link.ts";
import { type ControlLine, SerialPorts } from "../link/serial-ports.ts";
import type { TcpAddress } from "../link/tcp-link.ts";
import { Daemon, type DaemonRecipe } from "../process/daemon.ts";
import { findProgram } from "../process/find-program.ts";

export interface HamlibModel {
  model: number;
  name: string;
}

const HAMLIB_DUMMY = 1;

/** What it prints, or nothing without Hamlib. These options open no port. */
async function askRigctld(...options: string[]): Promise<string | undefined> {
  const run = promisify(execFile)(findProgram("rigctld") ?? "rigctld", options, { timeout: 10_000, windowsHide: true });
  return (await run.catch(expecting("ENOENT")))?.stdout;
}

/** The radios that the installed Hamlib knows, or null without Hamlib. */
export async function listHamlibModels(): Promise<HamlibModel[] | null> {
  const listing = await askRigctld("--list");
  if (!listing) return null;
  const rows = listing.matchAll(/^ *(\d+) +(.+?) +\d{8}\S*\s/gm);
  const models = [...rows].map(([, model, name]) => ({ model: Number(model), name: name.replace(/ +/g, " ") }));
  return models.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/** Hamlib will not open a port whose lines it is told to set and cannot. Only a pty is tried, which keys nothing. */
async function hasLines(path: string): Promise<boolean> {
  const device =
    process.platform === "win32" ? undefined : await realpath(path).catch(expecting(["ENOENT", "ENOTDIR", "EACCES"]));
  if (!/^\/dev\/(pts\/|ttys\d)/.test(device ?? "")) return true;
  const port = await new SerialPorts({ lock: false }).open(path);
  return (await unlessRefused(port.setLines({}), false).finally(port.release)) !== false;
}

async function isOnSerialPort(hamlibModel: number): Promise<boolean> {
  const caps = await askRigctld("-m", String(hamlibModel), "--dump-caps").catch((cause) => {
    throw new DeviceError(
      "unreachable",
      `The installed Hamlib has no model ${hamlibModel}. Update it, or choose another.`,
      { cause },
    );
  });
  return /^Port type:\s*RS-232/m.test(caps ?? "");
}

/**
 * Left to itself Hamlib keeps both lines high, and on some models gives RTS to a handshake. Either can key the radio.
 * It refuses a level for the PTT's own line, which it lowers unasked.
 */
async function lineOptions(
  { hamlibModel, path, rtsHigh, dtrHigh }: RigConfig,
  pttLine?: ControlLine,
): Promise<string[]> {
  if (!(await isOnSerialPort(hamlibModel))) return [];
  const levels = (await hasLines(path)) ? Object.entries({ rts: rtsHigh, dtr: dtrHigh }) : [];
  const states = levels
    .filter(([line]) => line !== pttLine)
    .map(([line, high]) => `${line}_state=${high ? "ON" : "OFF"}`);
  return ["-C", ["serial_handshake=None", ...states].join()];
}

/** The rigctld that we start for a radio. `pttLine` is a line of the radio's own port for it to key by. */
export class OwnRigctld {
  private readonly daemon: Daemon;
  private lines: string[] = [];

  constructor(
    private readonly config: RigConfig,
    private readonly pttLine: ControlLine | undefined,
    onProcess: DaemonRecipe["onProcess"],
  ) {
    const { hamlibModel, path, baudRate } = config;
    const radio = hamlibModel === HAMLIB_DUMMY ? ["-P", "RIG"] : ["-r", path, "-s", String(baudRate)];
    const ptt = pttLine ? ["-P", pttLine.toUpperCase(), "-p", path] : [];
    this.daemon = new Daemon({
      program: "rigctld",
      argumentsFor: ({ host, port }) => [
        "-m",
        String(hamlibModel),
        ...radio,
        ...ptt,
        ...this.lines,
        "-T",
        host,
        "-t",
        String(port),
      ],
      // Or Ctrl-C in a terminal would end the daemon before we could unkey through it.
      detached: true,
      complaints: {
        ended: "rigctld could not open the radio. Check its power, the model and the port.",
        silent: "rigctld started, but never came to answer. Check the model, port and speed.",
      },
      onProcess,
    });
  }

  async connect(name: string, address: TcpAddress): Promise<Connection> {
    this.lines = await lineOptions(this.config, this.pttLine);
    return this.daemon.connect(name, address);
  }

  stop = () => this.daemon.stop();
}
