import { type ChildProcess, spawn } from "node:child_process";
import { fromFault } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { programPath } from "../process/child.ts";
import { type GuardOrders, type GuardReport, HEARTBEAT_MS } from "./guard-messages.ts";
import type { Wiring } from "./keying-hardware.ts";

const ANSWER_TIMEOUT_MS = 15_000;
const CUT_SHORT =
  "Afterglow stalled while sending, so the transmitter was released. Close other busy programs and send again.";

/** Whatever unkeys when this process no longer can. */
export interface Guard {
  /**
   * Resolves once the guard is watching. Rejects if it cannot, and then nothing may key.
   * `onCutShort` is told if the guard unkeys, which a line has no way to show.
   */
  arm(deadlineMs: number, onCutShort?: (error: Error) => void): Promise<void>;
  disarm(): void;
}

/** Main's end of the guard process. */
export class GuardProcess implements Guard {
  private child?: ChildProcess;
  private orders: GuardOrders;
  private onCutShort?: (error: Error) => void;
  private closed = false;
  private heartbeat?: NodeJS.Timeout;
  private awaited?: { serial: number; settle(failure: Error | null): void };

  constructor(wiring: Wiring) {
    this.orders = { serial: 0, wiring, armed: null, daemonPid: null, dismissed: false };
    this.update({});
  }

  async arm(deadlineMs: number, onCutShort?: (error: Error) => void): Promise<void> {
    this.onCutShort = onCutShort;
    const { promise, resolve } = Promise.withResolvers<Error | null>();
    const timeout = setTimeout(() => resolve(new Error("The guard did not answer.")), ANSWER_TIMEOUT_MS).unref();
    this.update({ armed: { transmission: this.orders.serial, deadlineMs } });
    this.awaited = { serial: this.orders.serial, settle: resolve };
    // The heartbeat also replaces a guard that has died.
    this.heartbeat ??= setInterval(() => this.update({}), HEARTBEAT_MS);
    const cause = await promise;
    clearTimeout(timeout);
    if (cause)
      throw new InputError("The PTT guard did not start, so nothing was keyed. Install Afterglow again.", { cause });
  }

  disarm(): void {
    if (!this.orders.armed) return;
    this.stopHeartbeat();
    this.update({ armed: null });
  }

  watchDaemon(daemonPid: number | null): void {
    this.update({ daemonPid });
  }

  /** A guard that is still armed stays behind, and goes on trying to unkey. */
  close(): void {
    this.stopHeartbeat();
    this.update({ dismissed: this.orders.armed === null }, (child) => child.connected && child.disconnect());
    this.closed = true;
  }

  private hear(report: GuardReport): void {
    // Left uncaught, which puts it in the station's log.
    if ("fault" in report) throw fromFault(report.fault);
    if ("cutShort" in report) {
      if (report.cutShort === this.orders.armed?.transmission) this.onCutShort?.(new InputError(CUT_SHORT));
    } else if (this.awaited && report.taken >= this.awaited.serial) this.awaited.settle(null);
  }

  private stopHeartbeat(): void {
    clearInterval(this.heartbeat);
    this.heartbeat = undefined;
  }

  private update(change: Partial<GuardOrders>, afterSending?: (child: ChildProcess) => void): void {
    if (this.closed) return;
    this.orders = { ...this.orders, ...change, serial: this.orders.serial + 1 };
    if (!this.child && this.orders.dismissed) return;
    const child = this.child ?? this.start();
    child.send?.(this.orders, () => afterSending?.(child));
  }

  private start(): ChildProcess {
    // Not a helper like the others: it has its own process group, so that whatever ends main does not end it.
    const child = spawn(process.execPath, [programPath("ptt-guard.process.js")], {
      detached: true,
      env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      windowsHide: true,
    });
    const lose = (failure: Error) => {
      if (this.child !== child) return;
      this.child = undefined;
      this.awaited?.settle(failure);
    };
    child.on("error", lose).on("exit", (code, signal) => lose(new Error(`The guard ended with ${signal ?? code}.`)));
    child.on("message", (report: GuardReport) => this.hear(report));
    child.unref();
    this.child = child;
    return child;
  }
}
