import { CommandQueue } from "../link/command-queue.ts";
import { DeviceError } from "../link/device-error.ts";
import type { Rig } from "./rig.ts";

/**
 * One operation can take several commands, with the VFOs swapped in between. This lets each finish before the next
 * begins, so that nothing reads, tunes or keys the wrong VFO. Only unkeying, and asking about it, never wait.
 */
export function inWholeOperations(rig: Rig): Rig {
  const queue = new CommandQueue();
  return {
    name: rig.name,
    identify: () => queue.run(() => rig.identify()),
    readFrequency: () => queue.run(() => rig.readFrequency()),
    setFrequency: (hz) => queue.run(() => rig.setFrequency(hz)),
    readMode: () => queue.run(() => rig.readMode()),
    setMode: (mode) => queue.run(() => rig.setMode(mode)),
    readSplit: () => queue.run(() => rig.readSplit()),
    readSplitMode: () => queue.run(async () => (await rig.readSplitMode?.()) ?? null),
    setSplit: (split) => queue.run(() => rig.setSplit(split)),
    setTone: (hz) => queue.run(() => rig.setTone(hz)),
    readPower: () => queue.run(() => rig.readPower()),
    setPower: (share) => queue.run(() => rig.setPower(share)),
    readMeters: () => queue.run(() => rig.readMeters()),
    readPtt: () => rig.readPtt(),
    setPtt: (keyed) => (keyed ? queue.run(() => rig.setPtt(true), { urgent: true }) : rig.setPtt(false)),
    close: () => rig.close(),
  };
}

/** To be called before swapping VFOs, which would put a keyed transmitter on the receive frequency. */
export async function requireReceiving(rig: Rig): Promise<void> {
  if (await rig.readPtt()) throw new DeviceError("refused", `${rig.name} cannot change that while it transmits.`);
}
