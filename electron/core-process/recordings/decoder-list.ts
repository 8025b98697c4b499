import { InputError } from "../../../core/input-error.ts";
import type { Decoder, ModeRow } from "./decoder.ts";
import { SSTV_DECODER } from "./sstv.ts";
import { WEATHER_DECODERS } from "./weather.ts";

const DECODERS: Decoder[] = [SSTV_DECODER, ...WEATHER_DECODERS];

export const allModes = (): ModeRow[] => DECODERS.flatMap((decoder) => decoder.modes);

/** Every decoder, or the one that owns a forced mode. */
export function decodersFor(modeId?: string): Decoder[] {
  const chosen = DECODERS.filter(({ modes }) => modeId === undefined || modes.some(({ id }) => id === modeId));
  if (chosen.length === 0) throw new InputError(`There is no mode called "${modeId}". "afterglow modes" lists them.`);
  return chosen;
}
