import type { Skies } from "../../../core/radio/downlinks.ts";
import type { Circumstances, Emission } from "../../../core/radio/objections.ts";
import { rigModelById } from "../../../core/radio/rig-models.ts";
import type { RigIdentity } from "../../../drivers/rig/rig.ts";
import type { RadioSettings } from "./settings.ts";
import type { RigStatus } from "./status.ts";

type Keying = Pick<RadioSettings, "rig" | "ptt" | "region" | "audioInVoiceModes">;

export function circumstancesOf(settings: Keying, skies: Skies, identity: RigIdentity | null): Circumstances {
  const { rig, ptt, region, audioInVoiceModes } = settings;
  const takesOurAudio = audioInVoiceModes || rig.micPtt || identity?.keysDataInput;
  return {
    ...skies,
    region,
    // A line or VOX keys the socket that the audio goes into. A CAT command keys whichever input the mode has.
    keysMicrophone: ptt.method === "cat" && !takesOurAudio,
    lacksDataModes: rigModelById(identity?.modelId)?.dataMode === "none",
  };
}

/** Without rig control the frequency is the one typed, and the mode is too likely to be stale. */
export function emissionShown({ controlled, hz, transmitHz, mode }: RigStatus): Emission | null {
  if (hz === null) return null;
  return { hz: transmitHz ?? hz, mode: controlled ? mode : null, splitFromHz: transmitHz === null ? null : hz };
}
