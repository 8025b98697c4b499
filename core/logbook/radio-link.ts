import { bandAtMhz } from "./bands.ts";
import { adifFrequency, type Fields } from "./fields.ts";
import { lotwSatelliteName } from "./lotw.ts";

interface Dial {
  hz: number | null;
  /** Set only when it differs from `hz`. */
  transmitHz: number | null;
}

interface Overhead {
  logName: string;
  uplinkHz: number | null;
  downlinkHz: number;
}

const bandOf = (hz: number) => bandAtMhz(hz / 1e6);

/**
 * A contact's frequencies, bands and satellite. ADIF's FREQ is the one sent on.
 * A satellite that is overhead counts only if the rig is on its band: the operator may be on 20 m meanwhile.
 */
export function linkFields({ hz, transmitHz }: Dial, overhead: Overhead | null): Fields {
  const satellite = overhead && (hz === null || bandOf(hz) === bandOf(overhead.downlinkHz)) ? overhead : null;
  const receiveHz = hz ?? satellite?.downlinkHz;
  const sendHz = transmitHz ?? satellite?.uplinkHz ?? receiveHz;
  return {
    ...(sendHz && { FREQ: adifFrequency(sendHz), BAND: bandOf(sendHz) }),
    ...(receiveHz && receiveHz !== sendHz && { FREQ_RX: adifFrequency(receiveHz), BAND_RX: bandOf(receiveHz) }),
    ...(satellite && { PROP_MODE: "SAT", SAT_NAME: lotwSatelliteName(satellite.logName) }),
  };
}
