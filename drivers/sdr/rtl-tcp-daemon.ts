import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { DeviceError } from "../link/device-error.ts";
import type { Connection } from "../link/link.ts";
import { connectTcp, type TcpAddress } from "../link/tcp-link.ts";

const START_TIMEOUT_MS = 8000;
const NOT_INSTALLED =
  "rtl_tcp is not installed. Install it (rtl-sdr on Debian, librtlsdr in Homebrew), or give the address of one that is running.";
const NO_DONGLE = "rtl_tcp found no dongle that it could use. Plug one in, and close other programs that hold it.";

/** A desktop app does not inherit the shell's PATH, so look where the installers put it. */
const installedProgram = () => ["/opt/homebrew/bin/rtl_tcp", "/usr/local/bin/rtl_tcp"].find(existsSync) ?? "rtl_tcp";

/** An rtl_tcp of our own, on this computer alone. */
export class RtlTcpDaemon {
  private running?: { child: ChildProcess; ended: Promise<string> };

  constructor(private readonly program = installedProgram()) {}

  async connect(name: string, { port }: TcpAddress): Promise<Connection> {
    const address = { host: "127.0.0.1", port };
    const { ended } = this.running ?? this.start(address);
    for (const giveUpAt = performance.now() + START_TIMEOUT_MS; performance.now() < giveUpAt; ) {
      const complaint = await Promise.race([ended, sleep(100)]);
      if (complaint) throw new DeviceError("unreachable", complaint);
      const connection = await connectTcp(name, address).catch(() => null);
      if (connection) return connection;
    }
    await this.stop();
    throw new DeviceError("unreachable", "rtl_tcp started, but never came to answer. Unplug the dongle and try again.");
  }

  async stop(): Promise<void> {
    if (!this.running) return;
    const { child, ended } = this.running;
    child.kill();
    // After its first signal rtl_tcp may only drop its client and go on listening.
    const insist = setTimeout(() => child.kill("SIGKILL"), 1000);
    await ended;
    clearTimeout(insist);
  }

  private start({ host, port }: TcpAddress) {
    const child = spawn(this.program, ["-a", host, "-p", String(port)], { stdio: "ignore", windowsHide: true });
    const ended = new Promise<string>((resolve) => {
      child.once("error", () => resolve(NOT_INSTALLED));
      child.once("exit", () => resolve(NO_DONGLE));
    }).finally(() => {
      this.running = undefined;
    });
    this.running = { child, ended };
    return this.running;
  }
}
