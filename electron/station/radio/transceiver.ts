import type { Clock } from "../../../core/clock.ts";
import { inUseFor } from "../../../core/radio/transverter.ts";
import { GuardProcess } from "../../../drivers/ptt/guard.ts";
import { type KeyingHardware, openKeyingHardware, type Wiring } from "../../../drivers/ptt/keying-hardware.ts";
import type { RadioSettings } from "./settings.ts";
import { Transmitter } from "./transmitter/transmitter.ts";

/** A rig, its transmitter and their guard, for as long as the wiring stays the same. */
export interface Transceiver extends Pick<KeyingHardware, "rig" | "sequencers"> {
  wiring: Wiring;
  transmitter: Transmitter;
  /** Says whether PTT is known to be off. If not, the guard stays behind and goes on trying. */
  close(): Promise<boolean>;
}

export const wiringOf = ({ rig, ptt, transverters }: Pick<RadioSettings, "rig" | "ptt" | "transverters">): Wiring => ({
  rig,
  ptt,
  sequencers: inUseFor("transmit", transverters).map(({ sequencer }) => sequencer),
});

export function openTransceiver(wiring: Wiring, clock: Clock): Transceiver {
  const needsGuard = wiring.ptt.method !== "vox" || wiring.sequencers.flat().length > 0 || wiring.rig.kind === "hamlib";
  const guard = needsGuard ? new GuardProcess(wiring) : null;
  const hardware = openKeyingHardware(wiring, { onDaemon: (pid) => guard?.watchDaemon(pid) });
  const { rig, ptt, sequencers } = hardware;
  const transmitter = new Transmitter(ptt, sequencers.flat(), guard, clock);
  async function close(): Promise<boolean> {
    const released = await transmitter.close();
    await hardware.close().finally(() => guard?.close());
    return released;
  }
  return { wiring, rig, sequencers, transmitter, close };
}
