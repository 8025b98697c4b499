import { InputError } from "../../../core/input-error.ts";
import { formatMegahertz } from "../../../core/radio/frequency.ts";
import {
  behindDial,
  dialFrequency,
  inUseFor,
  type Leg,
  type Transverter,
  trueFrequency,
} from "../../../core/radio/transverter.ts";
import type { TunableRig } from "../../../drivers/rig/rig.ts";

/** The rig as seen through its transverters: frequencies are those on the air. */
export function trueRig(rig: TunableRig, transverters: () => Transverter[]): TunableRig {
  const toTrue = (leg: Leg, dialHz: number) => trueFrequency(dialHz, inUseFor(leg, transverters()));
  function toDial(leg: Leg, hz: number): number {
    const inUse = inUseFor(leg, transverters());
    const dialHz = dialFrequency(hz, inUse);
    if (trueFrequency(dialHz, inUse) === hz) return dialHz;
    const name = behindDial(dialHz, inUse)?.name;
    throw new InputError(
      `${formatMegahertz(hz)} MHz on the dial goes through "${name}". Switch it out in Settings first.`,
    );
  }
  return {
    ...rig,
    readFrequency: async () => toTrue("receive", await rig.readFrequency()),
    setFrequency: async (hz) => rig.setFrequency(toDial("receive", Math.round(hz))),
    async readSplit() {
      const dialHz = await rig.readSplit();
      return dialHz && toTrue("transmit", dialHz);
    },
    setSplit: async (split) => rig.setSplit(split && { ...split, hz: toDial("transmit", Math.round(split.hz)) }),
  };
}
