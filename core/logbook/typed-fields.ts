import { InputError } from "../input-error.ts";
import { typedLocator } from "../orbit/locator.ts";
import { notAFrequency } from "../radio/frequency.ts";
import { requirePast, typedClock, typedDay } from "../typed-time.ts";
import { amateurHz } from "./bands.ts";
import { isCallLike, tidyCall } from "./check-contact.ts";
import { adifDateAndTime, adifFrequency } from "./fields.ts";

/** One field as an operator types it, in ADIF's form. What cannot be read is refused in plain words. */
export function typedField(name: string, text: string, nowMs: number): string {
  if (name === "CALL") {
    if (isCallLike(tidyCall(text))) return tidyCall(text);
    throw new InputError(`"${text.slice(0, 40)}" is not a callsign. Write it like N0CALL or N0CALL/P.`);
  }
  if (/^QSO_DATE|QSL[RS]DATE$/.test(name)) return adifDateAndTime(requirePast(typedDay(text, nowMs), nowMs)).date;
  if (/^TIME_(ON|OFF)$/.test(name)) return typedClock(text);
  if (/^(MY_)?GRIDSQUARE$/.test(name)) return typedLocator(text);
  if (!/^FREQ(_RX)?$/.test(name)) return text;
  const hz = amateurHz(text);
  if (hz === null) throw notAFrequency(text);
  return adifFrequency(hz);
}
