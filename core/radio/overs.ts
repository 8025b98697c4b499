import { InputError } from "../input-error.ts";
import { type Part, type Transmission, timelineOf } from "../sstv/transmit/transmission.ts";

/** A pause this long is spent in receive, not as a dead carrier. */
const UNKEYING_PAUSE_SECONDS = 5;
export const LONGEST_OVER_SECONDS = 30 * 60;

export interface PlannedOver {
  /** Spent unkeyed before it. */
  pauseSeconds: number;
  /** Where its audio begins in the whole transmission's timeline. */
  startSeconds: number;
  transmission: Transmission;
}

/** Cuts a transmission into key-downs at its long pauses. */
export function planOvers(whole: Transmission): PlannedOver[] {
  const runs = [{ pauseSeconds: 0, parts: [] as Part[] }];
  for (const part of whole.parts) {
    const run = runs[runs.length - 1];
    if (part.kind !== "pause") run.parts.push(part);
    else if (run.parts.length === 0) run.pauseSeconds += part.seconds;
    else if (part.seconds < UNKEYING_PAUSE_SECONDS) run.parts.push(part);
    else runs.push({ pauseSeconds: part.seconds, parts: [] });
  }
  const sounding = runs.filter(({ parts }) => parts.length > 0);
  if (sounding.length === 0) throw new InputError("There is nothing to send. Add a picture.");
  let endSeconds = 0;
  return sounding.map(({ pauseSeconds, parts }, index) => {
    const transmission = { ...whole, parts, morseId: index === sounding.length - 1 ? whole.morseId : undefined };
    const { seconds } = timelineOf(transmission);
    if (seconds > LONGEST_OVER_SECONDS) {
      throw new InputError(
        `That would keep the transmitter on for ${Math.round(seconds / 60)} minutes, and 30 is the limit. ` +
          `Put in a pause of ${UNKEYING_PAUSE_SECONDS} s or more.`,
      );
    }
    const startSeconds = endSeconds + pauseSeconds;
    endSeconds = startSeconds + seconds;
    return { pauseSeconds, startSeconds, transmission };
  });
}
