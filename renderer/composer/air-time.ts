import { blankPicture } from "../../core/picture.ts";
import { type Part, timelineOf } from "../../core/sstv/transmit/transmission.ts";
import { useSettings } from "../station/api.ts";

/** Timing does not look at the pixels. */
export const ANY_PICTURE = blankPicture(0, 0);

/** Seconds on the air, with the lead-in and IDs that the station adds. */
export function useAirTime(parts: Part[]): number {
  const [{ voxLeadIn, fskId, morseId, morseWordsPerMinute: wordsPerMinute }] = useSettings("radio");
  const [{ callsign }] = useSettings("operator");
  const text = callsign.slice(0, 16);
  const ids = { fskId: fskId ? text : undefined, morseId: morseId ? { text, wordsPerMinute } : undefined };
  return parts.length > 0 ? timelineOf({ parts, voxLeadIn, ...ids }).seconds : 0;
}
