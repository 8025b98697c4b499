import { InputError } from "../../../core/input-error.ts";
import { outOfBandWarning, type Region } from "../../../core/radio/amateur-bands.ts";
import { behindDial, inUseFor, type Transverter, trueFrequency } from "../../../core/radio/transverter.ts";
import { DeviceError, isRefusal, unlessRefused } from "../../../drivers/link/device-error.ts";
import type { Relay } from "../../../drivers/ptt/ptt.ts";
import type { Rig } from "../../../drivers/rig/rig.ts";
import type { Transceiver } from "./transceiver.ts";

export interface ClearanceRules {
  region: Region;
  transverters: Transverter[];
  /** Resolves if the operator wants to send all the same. */
  outOfBand(warning: string): Promise<void>;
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

async function readDial(rig: Rig) {
  const hz = (await unlessRefused(rig.readSplit(), null)) ?? (await rig.readFrequency());
  return { hz, mode: await unlessRefused(rig.readMode(), null) };
}

/** The checks before a key-down, on a fresh reading of the rig. Gives the relays that it needs. */
export async function clearToSend(
  transceiver: Transceiver,
  rules: ClearanceRules,
  accepted?: string,
): Promise<Relay[]> {
  const { rig, sequencers } = transceiver;
  const inUse = inUseFor("transmit", rules.transverters);
  // A silent rig need not stop a line or VOX from keying, unless a transverter's safety hangs on its frequency.
  const dial = await (rig && readDial(rig))?.catch((error) => {
    if (inUse.length > 0 || !(error instanceof DeviceError)) throw error;
    return null;
  });
  if (!dial && inUse.length > 1) {
    throw new InputError("Without rig control, only one transmit transverter can be switched in. Switch one out.");
  }
  const warning = dial && outOfBandWarning(trueFrequency(dial.hz, inUse), dial.mode, rules.region);
  if (warning && warning !== accepted) {
    await rules.outOfBand(warning);
    // The dial may have been turned while the operator thought it over.
    return clearToSend(transceiver, rules, warning);
  }
  const transverter = dial ? behindDial(dial.hz, inUse) : inUse[0];
  if (!transverter) return [];
  await limitDrive(rig, transverter);
  return sequencers[inUse.indexOf(transverter)];
}
