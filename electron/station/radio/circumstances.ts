import type { Skies } from "../../../core/radio/downlinks.ts";
import type { Circumstances, Emission } from "../../../core/radio/objections.ts";
import type { RadioSettings } from "./settings.ts";
import type { RigStatus } from "./status.ts";

type Keying = Pick<RadioSettings, "rig" | "ptt" | "region" | "audioInVoiceModes">;

/** A line or VOX keys the socket that the audio goes into. A CAT command keys whichever input the mode has. */
function keysMicrophone({ rig, ptt, audioInVoiceModes }: Keying): boolean {
  const commandNamesInput = rig.dataPtt && ["kenwood", "hamlib", "rigctld"].includes(rig.kind);
  return ptt.method === "cat" && !commandNamesInput && !audioInVoiceModes;
}

export const circumstancesOf = (settings: Keying, skies: Skies): Circumstances => ({
  ...skies,
  region: settings.region,
  keysMicrophone: keysMicrophone(settings),
});

/** Without rig control the frequency is the one typed, and the mode is too likely to be stale. */
export function emissionShown({ controlled, hz, transmitHz, mode }: RigStatus): Emission | null {
  if (hz === null) return null;
  return { hz: transmitHz ?? hz, mode: controlled ? mode : null, splitFromHz: transmitHz === null ? null : hz };
}
