import { adifDateAndTime, type Fields } from "../../../core/logbook/fields.ts";
import { linkFields } from "../../../core/logbook/radio-link.ts";
import type { StationParts } from "../feature.ts";

/** The fields of a contact that starts now, as far as the station knows them. */
export function circumstances({ clock, settings, services }: StationParts): Fields {
  const { date, time } = adifDateAndTime(clock.now());
  const { callsign, locator } = settings.get("operator");
  const link = linkFields(services.radio.status(), services.passes.current());
  return { QSO_DATE: date, TIME_ON: time, MODE: "SSTV", ...link, STATION_CALLSIGN: callsign, MY_GRIDSQUARE: locator };
}
