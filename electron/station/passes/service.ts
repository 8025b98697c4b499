import type { Place } from "../../../core/orbit/earth.ts";
import type { Elements } from "../../../core/orbit/elements/elements.ts";
import type { Worked } from "../../../core/radio/downlinks.ts";
import type { CurrentSatellite } from "./status.ts";

/** What other features may ask of this one. */
export interface PassesService {
  /** The stored set whose epoch is nearest to the time, however far that is. */
  elementsFor(catalogNumber: number, timeMs: number): Elements | null;
  /** The satellite being worked, while it is up. Its frequencies are those at the satellite, without Doppler. */
  current(): CurrentSatellite | null;
  /** The satellite and channel that the receiver is being kept on, from the start of tracking. */
  worked(): Worked | null;
  /** Where the station is, if that has been set. */
  place(): Place | null;
}
