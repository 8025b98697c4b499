import { InputError } from "../../core/input-error.ts";
import type { PttConfig, RigConfig, SequencerStep } from "../../core/radio/rig-config.ts";
import { SerialPorts } from "../link/serial-ports.ts";
import { openRig, type RigSurroundings } from "../rig/open-rig.ts";
import type { Rig } from "../rig/rig.ts";
import { catPtt } from "./cat-ptt.ts";
import { LinePtt } from "./line-ptt.ts";
import type { Ptt, Relay } from "./ptt.ts";

/** Plain data, so that the guard process can open the same hardware. */
export interface Wiring {
  rig: RigConfig;
  ptt: PttConfig;
  /** The sequence of each transverter that is switched in. */
  sequencers: SequencerStep[][];
}

export interface KeyingHardware {
  rig: Rig | null;
  /** Null for VOX. */
  ptt: Ptt | null;
  sequencers: Relay[][];
  close(): Promise<void>;
}

/** Settings pass through half-finished states. They must not throw until someone tries to key. */
function unusablePtt(problem: string): Ptt {
  const fail = () => Promise.reject(new InputError(problem));
  return { name: "PTT", set: async (keyed) => (keyed ? fail() : undefined), read: fail, close: async () => {} };
}

function lineOfOurRigctld({ rig, ptt }: Wiring) {
  const byLine = ptt.method === "rts" || ptt.method === "dtr" ? ptt.method : undefined;
  return rig.kind === "hamlib" && ptt.path !== "" && ptt.path === rig.path ? byLine : undefined;
}

function openPtt(wiring: Wiring, rig: Rig | null, ports: SerialPorts): Ptt | null {
  const { method, path, inverted, otherLineHigh } = wiring.ptt;
  if (method === "vox") return null;
  if (method === "cat") {
    return rig
      ? catPtt(rig)
      : unusablePtt("PTT is set to CAT, but there is no rig control. Choose a radio in Settings.");
  }
  if (!path) return unusablePtt("PTT has no serial port. Choose one in Settings.");
  if (rig && lineOfOurRigctld(wiring)) {
    return inverted
      ? unusablePtt("Hamlib cannot invert a line of its own port. Use another port for PTT.")
      : catPtt(rig);
  }
  if (otherLineHigh) ports.plan(path, { [method === "rts" ? "dtr" : "rts"]: true });
  // Dropping the lines when a dead process's port closes releases a plain PTT, but would key an inverted one.
  ports.plan(path, { holdOnClose: inverted });
  return new LinePtt(ports, { path, line: method, inverted });
}

/** Nothing is opened until it is first used. */
export function openKeyingHardware(wiring: Wiring, surroundings: RigSurroundings = {}): KeyingHardware {
  const { ports = new SerialPorts() } = surroundings;
  const hamlibPttLine = wiring.ptt.inverted ? undefined : lineOfOurRigctld(wiring);
  const otherLine = hamlibPttLine && wiring.ptt.otherLineHigh && { rtsHigh: true, dtrHigh: true };
  const rig = openRig({ ...wiring.rig, ...otherLine }, { ...surroundings, ports, hamlibPttLine });
  const openRelay = (step: SequencerStep): Relay => {
    const isPttLine = step.path === wiring.ptt.path && step.line === wiring.ptt.method;
    const problem = isPttLine ? "is on the PTT's own line" : step.path ? null : "has no serial port";
    const line = problem
      ? unusablePtt(`The sequencer step "${step.name}" ${problem}. Change it in Settings.`)
      : new LinePtt(ports, step);
    // If main dies, the relay must stay in until the guard has released PTT.
    ports.plan(step.path, { holdOnClose: true });
    return { line, settleMs: step.settleMs };
  };
  const sequencers = wiring.sequencers.map((steps) => steps.map(openRelay));
  const ptt = openPtt(wiring, rig, ports);
  const close = async () => {
    for (const line of [ptt, ...sequencers.flat().map((relay) => relay.line)]) await line?.close();
    await rig?.close();
  };
  return { rig, ptt, sequencers, close };
}
