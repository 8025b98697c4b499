import { type ChildProcess, spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { expecting } from "../../core/fault.ts";
import { DeviceError } from "../link/device-error.ts";
import type { Connection } from "../link/link.ts";
import { connectTcp, type TcpAddress } from "../link/tcp-link.ts";
import { findProgram, whyNotFound, whyNotStarted } from "./find-program.ts";

const START_TIMEOUT_MS = 8000;
const RETRY_MS = 50;
const POLITE_STOP_MS = 1000;
/** How Windows ends a program that was copied out of its zip file alone. */
const DLL_NOT_FOUND = 0xc0000135;

export interface DaemonRecipe {
  program: string;
  argumentsFor(address: TcpAddress): string[];
  /** Out of reach of Ctrl-C, and alive after we are. */
  detached?: boolean;
  /** For the operator. */
  complaints: { ended: string; silent: string };
  /** Told its process id, and null when it ends. */
  onProcess?(pid: number | null): void;
}

/** Someone else's server, which we start and stop. */
export class Daemon {
  private running?: { child: ChildProcess; ended: Promise<string> };

  constructor(private readonly recipe: DaemonRecipe) {}

  /** Starts it unless it is running, and waits until it answers. */
  async connect(name: string, address: TcpAddress): Promise<Connection> {
    const { ended } = this.running ?? this.start(address);
    for (const giveUpAt = performance.now() + START_TIMEOUT_MS; performance.now() < giveUpAt; ) {
      const complaint = await Promise.race([ended, sleep(RETRY_MS)]);
      if (complaint) throw new DeviceError("unreachable", complaint);
      const connection = await connectTcp(name, address).catch(expecting(DeviceError));
      if (connection) return connection;
    }
    await this.stop();
    throw new DeviceError("unreachable", this.recipe.complaints.silent);
  }

  async stop(): Promise<void> {
    if (!this.running) return;
    const { child, ended } = this.running;
    // On Windows this is outright. The system then frees its port and its device, and it has nothing else to save.
    child.kill();
    // After its first signal rtl_tcp may only drop its client and go on listening.
    const insist = setTimeout(() => child.kill("SIGKILL"), POLITE_STOP_MS);
    await ended;
    clearTimeout(insist);
  }

  private start(address: TcpAddress) {
    const { program, argumentsFor, detached, complaints, onProcess } = this.recipe;
    const options = { detached, stdio: "ignore", windowsHide: true } as const;
    const path = findProgram(program);
    if (!path) throw new DeviceError("unreachable", whyNotFound(program));
    const child = spawn(path, argumentsFor(address), options);
    const ended = new Promise<string>((resolve) => {
      child.once("error", (error) => resolve(whyNotStarted(path, error.message)));
      child.once("exit", (code) =>
        resolve(code === DLL_NOT_FOUND ? whyNotStarted(path, "a DLL that came with it is missing") : complaints.ended),
      );
    }).finally(() => {
      this.running = undefined;
      onProcess?.(null);
    });
    onProcess?.(child.pid ?? null);
    this.running = { child, ended };
    return this.running;
  }
}
