import type { Remedy } from "../../../core/radio/objections.ts";
import type { RigMode } from "../../../core/radio/rig-mode.ts";
import type { TunableRig } from "../../../drivers/rig/rig.ts";

export async function retune(rig: TunableRig, hz: number, mode: RigMode | undefined): Promise<void> {
  await rig.setFrequency(hz);
  if (!mode || mode === (await rig.readMode())) return;
  await rig.setMode(mode);
  // Some radios shift the dial as the mode changes.
  await rig.setFrequency(hz);
}

export async function applyRemedy(rig: TunableRig, { mode, splitMode }: Remedy): Promise<void> {
  const splitHz = splitMode && (await rig.readSplit());
  if (splitHz) await rig.setSplit({ hz: splitHz, mode: splitMode });
  if (mode) await retune(rig, await rig.readFrequency(), mode);
}
