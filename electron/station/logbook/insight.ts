import { type AwardRules, STANDING, type Standing, slotOf } from "../../../core/logbook/awards.ts";
import type { Contact } from "../../../core/logbook/contact.ts";
import { locateCall } from "../../../core/logbook/dxcc/locate-call.ts";
import { bearingDeg, distanceKm, locatorToCoordinates } from "../../../core/orbit/locator.ts";
import { entitySlots } from "../../store/log/award-tallies.ts";
import { findContacts } from "../../store/log/find-contacts.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { StationParts } from "../feature.ts";
import type { CallInsight } from "./contract.ts";
import type { LogKeeper } from "./log-keeper.ts";

const EARLIER_SHOWN = 5;

export function awardRules({ settings }: StationParts): AwardRules {
  const { awardsAllModes, awardsCountEqsl } = settings.get("logbook");
  return { allModes: awardsAllModes, countEqsl: awardsCountEqsl };
}

export function picturesOf({ pictures }: StationParts, contacts: Contact[]): StoredPicture[] {
  const ids = new Set(contacts.flatMap((contact) => contact.pictureIds));
  return [...ids].flatMap((id) => pictures.get(id) ?? []).filter((picture) => picture.binnedMs === null);
}

export function callInsight(
  station: StationParts,
  log: LogKeeper,
  typed: { call: string; locator: string; band: string; satellite: string | null },
): CallInsight {
  const place = locateCall(log.countryFile, typed.call);
  const { total, contacts } = typed.call.trim()
    ? findContacts(log.db, { call: typed.call }, 0, EARLIER_SHOWN)
    : { total: 0, contacts: [] };
  const slots = place ? entitySlots(log.db, awardRules(station), place.number) : [];
  const bestOf = (some: typeof slots) => Math.max(STANDING.none, ...some.map(([, standing]) => standing)) as Standing;
  const inSlot = (slot: string) => (typed.satellite === null ? slot === typed.band : slot.startsWith(slotOf("", "")));

  const home = locatorToCoordinates(station.settings.get("operator").locator);
  const theirLocator = typed.locator.trim().length >= 4 ? locatorToCoordinates(typed.locator) : null;
  const there = theirLocator ?? (place && { latitudeDeg: place.latitude, longitudeDeg: place.longitude });
  return {
    place,
    path: home &&
      there && {
        distanceKm: distanceKm(home, there),
        bearingDeg: bearingDeg(home, there),
        exact: theirLocator !== null,
      },
    entityStanding: bestOf(slots),
    slotStanding: bestOf(slots.filter(([slot]) => inSlot(slot))),
    earlierCount: total,
    earlier: contacts,
    earlierPictures: picturesOf(station, contacts),
  };
}
