import { InputError } from "../input-error.ts";
import { LRPT } from "./lrpt.ts";
import type { ModeRow, Signal } from "./signal.ts";
import { SSTV } from "./sstv.ts";
import { ANALOGUE_WEATHER } from "./weather.ts";

/** Every signal that is heard. Nothing else lists them. */
export const SIGNALS = {
  sstv: SSTV,
  lrpt: LRPT,
  weather: ANALOGUE_WEATHER,
};

type AnySignal = Signal<unknown, object, never>;

export const allSignals = (): AnySignal[] => Object.values(SIGNALS) as AnySignal[];

export const allModes = (): ModeRow[] => allSignals().flatMap((signal) => signal.modes);

export function signalOf(modeId: string): AnySignal {
  const signal = allSignals().find(({ modes }) => modes.some(({ id }) => id === modeId));
  if (!signal) throw new InputError(`There is no mode called "${modeId}". "afterglow modes" lists them.`);
  return signal;
}
