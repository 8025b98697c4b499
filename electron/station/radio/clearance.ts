import { InputError } from "../../../core/input-error.ts";
import { type Circumstances, type Emission, type Objection, objectionsTo } from "../../../core/radio/objections.ts";
import { behindDial, inUseFor, type Transverter, trueFrequency } from "../../../core/radio/transverter.ts";
import { DeviceError, isRefusal, unlessRefused } from "../../../drivers/link/device-error.ts";
import type { Relay } from "../../../drivers/ptt/ptt.ts";
import type { Rig, RigIdentity } from "../../../drivers/rig/rig.ts";
import type { Transceiver } from "./transceiver.ts";

export type Verdict = "go on" | "look again";

export interface ClearanceRules {
  transverters: Transverter[];
  circumstances(identity: RigIdentity | null): Circumstances;
  /** Where the operator says that the dial is, without rig control. */
  typed?: Emission | null;
  /** Throws if nothing may be sent. */
  judge(objections: Objection[]): Verdict | Promise<Verdict>;
}

/** A rig's power control has coarse steps. */
const POWER_TOLERANCE = 0.005;

/** The power is left down afterwards: the next thing to key the rig may be its microphone. */
async function limitDrive(rig: Rig | null, { name, driveLimitPercent }: Transverter): Promise<void> {
  if (driveLimitPercent === null) return;
  const limit = driveLimitPercent / 100;
  const isLowEnough = async () => rig !== null && (await rig.readPower()) <= limit + POWER_TOLERANCE;
  try {
    if (await isLowEnough()) return;
    await rig?.setPower(limit);
    if (await isLowEnough()) return;
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
  throw new InputError(
    `The radio's power could not be brought down to ${driveLimitPercent} % for "${name}", so nothing was sent. ` +
      "Limit the drive another way, then clear the limit in Settings.",
  );
}

/** Where and how the rig would transmit now, the dial frequency that it would use, and what it is. */
export async function readEmission(rig: Rig, transverters: Transverter[]) {
  const splitHz = await unlessRefused(rig.readSplit(), null);
  const receiveHz = await rig.readFrequency();
  const dialHz = splitHz ?? receiveHz;
  const emission: Emission = {
    hz: trueFrequency(dialHz, inUseFor("transmit", transverters)),
    mode: await unlessRefused(rig.readMode(), null),
    splitMode: splitHz !== null && rig.readSplitMode ? await unlessRefused(rig.readSplitMode(), null) : null,
    splitFromHz: splitHz === null ? null : trueFrequency(receiveHz, inUseFor("receive", transverters)),
  };
  return { dialHz, emission, identity: await unlessRefused(rig.identify(), null) };
}

/** The checks before a key-down, on a fresh reading of the rig. Gives the relays that it needs. */
export async function clearToSend(transceiver: Transceiver, rules: ClearanceRules): Promise<Relay[]> {
  const { rig, sequencers } = transceiver;
  const inUse = inUseFor("transmit", rules.transverters);
  // A silent rig need not stop a line or VOX from keying, unless a transverter's safety hangs on its frequency.
  const read = await (rig && readEmission(rig, rules.transverters))?.catch((error) => {
    if (inUse.length > 0 || !(error instanceof DeviceError)) throw error;
    return null;
  });
  if (!read && inUse.length > 1) {
    throw new InputError("Without rig control, only one transmit transverter can be switched in. Switch one out.");
  }
  const emission = read?.emission ?? rules.typed;
  const objections = emission ? objectionsTo(emission, rules.circumstances(read?.identity ?? null)) : [];
  // The dial may have been turned while the operator thought it over.
  if ((await rules.judge(objections)) === "look again") return clearToSend(transceiver, rules);
  const transverter = read ? behindDial(read.dialHz, inUse) : inUse[0];
  if (!transverter) return [];
  await limitDrive(rig, transverter);
  return sequencers[inUse.indexOf(transverter)];
}
