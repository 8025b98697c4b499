import { computeAwards, STANDING, type Standing, slotOf } from "../../../core/logbook/awards.ts";
import type { ContactFilter } from "../../../core/logbook/contact-query.ts";
import { licence } from "../../../core/logbook/dxcc/big-cty.json";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { DELETED_ENTITIES } from "../../../core/logbook/dxcc/deleted-entities.ts";
import { bestPictures, type HeardCall, heardCalls, placeHeard, withHeard } from "../../store/archive/heard.ts";
import { claimContacts, entitySlots, linkedPicturesByEntity, logTallies } from "../../store/log/award-tallies.ts";
import { hasOwnCountryFile } from "../../store/log/country-file.ts";
import type { FeatureContext, Handlers } from "../feature.ts";
import { awardRules } from "./insight.ts";
import type { LogKeeper } from "./log-keeper.ts";
import type { LogbookService } from "./service.ts";

function wasHeardIn(
  { entity, band, satellite, continent, cqZone, square, having }: ContactFilter,
  { place, slots, squares }: HeardCall,
): boolean {
  if (
    entity === "deleted" ||
    (square && !squares.includes(square.toUpperCase())) ||
    (having === "square" && squares.length === 0)
  )
    return false;
  if (typeof entity === "number" && entity !== place.number) return false;
  if ((continent && continent !== place.continent) || (cqZone && cqZone !== place.cqZone)) return false;
  if (satellite === true) return slots.some((slot) => slot.startsWith(slotOf("", "")));
  return !(band || satellite) || slots.includes(slotOf(band ?? "", satellite || null));
}

export function awardCalls(context: FeatureContext<"logbook">, log: LogKeeper) {
  const { database, transfers } = context;
  let known: { changes: unknown; file: CountryFile; calls: HeardCall[] } | undefined;

  /** Worked out again only when the archive or the country file has changed. */
  function heard(): HeardCall[] {
    const [changes, file] = [database.prepare("SELECT total_changes()").pluck().get(), log.countryFile];
    if (!known || known.changes !== changes || known.file !== file)
      known = { changes, file, calls: heardCalls(database, file) };
    return known.calls;
  }

  return {
    awards: () => computeAwards(log.countryFile, withHeard(logTallies(log.db, awardRules(context)), heard())),
    wall: () => bestPictures(database, log.countryFile, linkedPicturesByEntity(log.db, awardRules(context))),
    heardCalls: (filter) => heard().flatMap((station) => (wasHeardIn(filter, station) ? station.call : [])),
    claim: (filter) => claimContacts(log.db, awardRules(context), filter),
    entities: () => [...log.countryFile.entities.values(), ...DELETED_ENTITIES.values()],
    countryFile: () => ({ date: log.countryFile.date, own: hasOwnCountryFile(log.db), licence }),
    replaceCountryFile: (uploadId) =>
      log.task("Applying the country file", "replaceCountryFile", uploadId ? transfers.uploaded(uploadId) : null),
  } satisfies Partial<Handlers<"logbook">>;
}

export const awardService = (context: FeatureContext<"logbook">, log: LogKeeper): LogbookService => ({
  standingOf(call, band, besidesPictureId) {
    const place = log.isOpen && placeHeard(log.countryFile, call);
    if (!place) return undefined;
    const heard = (besidesPictureId ? heardCalls(context.database, log.countryFile, besidesPictureId) : [])
      .filter((station) => station.place.number === place.number)
      .flatMap(({ slots }) => slots.map((slot): [string, Standing] => [slot, STANDING.heard]));
    const slots = [...entitySlots(log.db, awardRules(context), place.number), ...heard];
    const bestOf = (some: typeof slots) =>
      Math.max(STANDING.none, ...new Set(some.map(([, standing]) => standing))) as Standing;
    return { name: place.name, entity: bestOf(slots), band: bestOf(slots.filter(([slot]) => slot === band)) };
  },
});
