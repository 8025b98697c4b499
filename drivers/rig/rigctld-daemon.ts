import { type ChildProcess, execFile, spawn } from "node:child_process";
import { existsSync, globSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { DeviceError } from "../link/device-error.ts";
import type { Connection } from "../link/link.ts";
import { connectTcp, type TcpAddress } from "../link/tcp-link.ts";

const START_TIMEOUT_MS = 8000;
const NOT_INSTALLED =
  "Hamlib is not installed. Install it (libhamlib-utils on Debian, hamlib in Homebrew), or choose another kind of control.";

/** A desktop app does not inherit the shell's PATH, so look where the installers put it. */
function rigctldProgram(): string {
  const windows = process.platform === "win32" ? globSync("C:/Program Files*/hamlib*/bin/rigctld.exe") : [];
  return [...windows, "/opt/homebrew/bin/rigctld", "/usr/local/bin/rigctld"].find(existsSync) ?? "rigctld";
}

export interface HamlibModel {
  model: number;
  name: string;
}

/** The radios that the installed Hamlib knows, or null without Hamlib. */
export async function listHamlibModels(): Promise<HamlibModel[] | null> {
  const listing = await promisify(execFile)(rigctldProgram(), ["--list"], { timeout: 10_000 }).catch(() => null);
  if (!listing) return null;
  const rows = listing.stdout.matchAll(/^ *(\d+) +(.+?) +\d{8}\S*\s/gm);
  const models = [...rows].map(([, model, name]) => ({ model: Number(model), name: name.replace(/ +/g, " ") }));
  return models.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/** Our own rigctld. It is started whenever nothing answers on its port, so a crashed one is replaced. */
export class RigctldDaemon {
  private running?: { child: ChildProcess; ended: Promise<string> };

  constructor(
    private readonly radioArguments: string[],
    private readonly onProcess: (pid: number | null) => void = () => {},
  ) {}

  connect = async (name: string, address: TcpAddress): Promise<Connection> => {
    const attempt = () => connectTcp(name, address).catch(() => null);
    const joined = await attempt();
    if (joined) return joined;
    const { ended } = this.running ?? this.start(address);
    for (const giveUpAt = performance.now() + START_TIMEOUT_MS; performance.now() < giveUpAt; ) {
      const complaint = await Promise.race([ended, sleep(50)]);
      if (complaint) throw new DeviceError("unreachable", complaint);
      const connection = await attempt();
      if (connection) return connection;
    }
    await this.stop();
    throw new DeviceError("unreachable", "rigctld started, but never came to answer. Check the model, port and speed.");
  };

  stop = async (): Promise<void> => {
    if (!this.running) return;
    const { child, ended } = this.running;
    child.kill();
    const insist = setTimeout(() => child.kill("SIGKILL"), 1000);
    await ended;
    clearTimeout(insist);
  };

  private start({ host, port }: TcpAddress) {
    // Detached, or Ctrl-C in a terminal would end the daemon before we could unkey through it.
    const child = spawn(rigctldProgram(), [...this.radioArguments, "-T", host, "-t", String(port)], {
      detached: true,
      stdio: "ignore",
      windowsHide: true,
    });
    const ended = new Promise<string>((resolve) => {
      child.once("error", () => resolve(NOT_INSTALLED));
      child.once("exit", () => resolve("rigctld could not open the radio. Check its power, the model and the port."));
    }).finally(() => {
      this.running = undefined;
      this.onProcess(null);
    });
    this.onProcess(child.pid ?? null);
    this.running = { child, ended };
    return this.running;
  }
}
