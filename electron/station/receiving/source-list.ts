import { DEFAULT_INPUT_NAME, openSoundCard } from "../../../drivers/audio/sound-card-source.ts";
import type { Source } from "../../../drivers/source.ts";
import type { SettingsOf } from "../contract-list.ts";
import type { StationParts } from "../feature.ts";
import { openSimulatedBand, SIMULATED_BAND_NAME } from "./simulated-band/band.ts";

type Settings = SettingsOf<"receiving">;

export interface ChosenSource {
  /** For the status bar, until it is open. */
  name: string;
  open(): Source | Promise<Source>;
}

/** Every source that can be chosen as the input. */
export const SOURCES: Record<
  Exclude<Settings["source"], "off">,
  (parts: StationParts, settings: Settings) => ChosenSource
> = {
  "sound-card": ({ audio }, { input }) => ({
    name: input.deviceName ?? DEFAULT_INPUT_NAME,
    open: () => openSoundCard(audio, input),
  }),
  simulated: (parts) => ({ name: SIMULATED_BAND_NAME, open: () => openSimulatedBand(parts) }),
};
