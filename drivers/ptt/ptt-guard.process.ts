/** The guard: a process of its own that unkeys when main dies, freezes or overstays its deadline. */

import { systemClock } from "../../core/clock.ts";
import { attempt, toFault } from "../../core/fault.ts";
import { PortInUse } from "../link/device-error.ts";
import { SerialPorts } from "../link/serial-ports.ts";
import { stopSignal } from "../process/foreground.ts";
import { type GuardOrders, type GuardReport, HEARTBEAT_MS } from "./guard-messages.ts";
import { openKeyingHardware, type Wiring } from "./keying-hardware.ts";
import { release } from "./release.ts";

/** Leaves time to end main, open the port and unkey, all within 2 s of a freeze. */
const MISSED_HEARTBEATS = 1200 / HEARTBEAT_MS;
/** Long enough for a daemon to be restarted or a cable put back. */
const PERSIST_MS = 15 * 60_000;

const mainPid = process.ppid;
let orders: GuardOrders | undefined;
let quietBeats = 0;
let deadline: NodeJS.Timeout | undefined;
let working = Promise.resolve();

/** The callback keeps a send to a main that has just died from being a fault in its turn. */
const tell = (report: GuardReport) => void (process.connected && process.send?.(report, () => {}));
const reportFault = (error: unknown) => tell({ fault: toFault(error) });

/** On Windows a port has one user at a time. A main that still answers is doing its own unkeying, and is spared. */
function endFrozenMain(): void {
  if (process.connected && quietBeats >= MISSED_HEARTBEATS)
    attempt(() => process.kill(mainPid, "SIGKILL"), ["ESRCH", "EPERM"]);
}

async function releaseEverything(wiring: Wiring, stillWanted: () => boolean): Promise<void> {
  // A frozen main still holds its lock on the port.
  const hardware = openKeyingHardware(wiring, { ports: new SerialPorts({ lock: false }) });
  const giveUpAt = performance.now() + PERSIST_MS;
  const keepTrying = (error: unknown) => {
    if (error instanceof PortInUse && stillWanted()) endFrozenMain();
    return stillWanted() && performance.now() < giveUpAt;
  };
  await release(hardware.ptt, hardware.sequencers.flat(), { clock: systemClock, keepTrying });
  await hardware.close();
}

function intervene(): void {
  const { wiring, armed } = orders ?? {};
  if (!wiring || !armed) return;
  tell({ cutShort: armed.transmission });
  const stillWanted = () => orders?.armed?.transmission === armed.transmission;
  working = working.then(() => (stillWanted() ? releaseEverything(wiring, stillWanted) : undefined)).catch(reportFault);
}

/** An inverted line can key just because its port was closed. */
const hasInvertedLine = ({ ptt, sequencers }: Wiring) =>
  (ptt.inverted && (ptt.method === "rts" || ptt.method === "dtr")) || sequencers.flat().some((step) => step.inverted);

async function standDown(): Promise<void> {
  await working;
  if (orders && !orders.dismissed) {
    const { wiring, armed, daemonPid } = orders;
    if (armed || hasInvertedLine(wiring)) await releaseEverything(wiring, () => armed !== null);
    if (daemonPid) attempt(() => process.kill(daemonPid), "ESRCH");
  }
}

// No fault may end the guard.
process.on("uncaughtException", reportFault);

// Loaded now, so that it does not delay a release.
import("serialport").catch(reportFault);

// A shutdown signals every process at once, and this one must be the last to go.
void stopSignal();

process.on("message", (next: GuardOrders) => {
  if (next.armed?.transmission !== orders?.armed?.transmission) {
    clearTimeout(deadline);
    if (next.armed) deadline = setTimeout(intervene, next.armed.deadlineMs);
  }
  orders = next;
  quietBeats = 0;
  tell({ taken: next.serial });
});

const pulse = setInterval(() => {
  if (++quietBeats === MISSED_HEARTBEATS) intervene();
}, HEARTBEAT_MS);

function leave(): void {
  clearInterval(pulse);
  clearTimeout(deadline);
  void standDown().finally(() => process.exit());
}

// Main may have gone while this process was still loading.
if (process.connected) process.once("disconnect", leave);
else setImmediate(leave);
