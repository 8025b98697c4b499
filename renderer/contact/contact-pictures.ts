/** Which pictures the Studio works with: simulated ones only while the operator has chosen the simulated band. */

import { isRehearsed, isSimulated } from "../../core/logbook/practice.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { currentSettings, liveValue, useLive, useSettings } from "../station/api.ts";

/** The input's status alone will not do, since a rehearsal is a simulated input too. */
const isOnSimulatedBand = (): boolean =>
  currentSettings().receiving.source === "simulated" && liveValue("receiving", "input").source !== "sdr";

export const belongsInStudio = (picture: StoredPicture): boolean =>
  !isSimulated(picture) || (isOnSimulatedBand() && !isRehearsed(picture));

export function useStudioPictures(pictures: StoredPicture[]): StoredPicture[] {
  useSettings("receiving");
  useLive("receiving", "input");
  return pictures.filter(belongsInStudio);
}

/** The pictures that can be answered, newest first. */
export const heardPictures = (): StoredPicture[] => liveValue("composing", "heard").filter(belongsInStudio);

export const useHeardPictures = (): StoredPicture[] => useStudioPictures(useLive("composing", "heard"));
