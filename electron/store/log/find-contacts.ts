import type { Database } from "better-sqlite3";
import { tidyCall } from "../../../core/logbook/check-contact.ts";
import { QSL } from "../../../core/logbook/confirmations.ts";
import { type Contact, homeCall } from "../../../core/logbook/contact.ts";
import type { ContactFilter, ContactQuery } from "../../../core/logbook/contact-query.ts";
import { DELETED_ENTITIES } from "../../../core/logbook/dxcc/deleted-entities.ts";
import type { Fields } from "../../../core/logbook/fields.ts";
import { modeOf } from "../../../core/logbook/same-contact.ts";
import { Conditions } from "../conditions.ts";
import { jsonRows } from "../json-rows.ts";
import { withSearch } from "../search-terms.ts";
import { contactMatches } from "./contact-search.ts";

export const confirmingBits = (countEqsl?: boolean) => QSL.card | QSL.lotw | (countEqsl ? QSL.eqsl : 0);

const DELETED = [...DELETED_ENTITIES.keys()].join();
const HAVING = { continent: "continent > ''", cqZone: "cq_zone > 0", square: "square > ''" };
const ORDER = {
  time: "started_ms",
  call: "home_call",
  band: "band_order",
  mode: "mode",
  entity: "entity_name",
  name: "name",
};
const INDEXED_SORTS = ["time", "call", "name"];

function qslCondition({ qsl, countEqsl }: ContactFilter): string | undefined {
  return (
    qsl &&
    {
      confirmed: `qsl & ${confirmingBits(countEqsl)}`,
      unconfirmed: `NOT qsl & ${confirmingBits(countEqsl)}`,
      card: `qsl & ${QSL.card}`,
      lotw: `qsl & ${QSL.lotw}`,
      eqsl: `qsl & ${QSL.eqsl}`,
      "card-unsent": `NOT qsl & ${QSL.cardSent}`,
      "lotw-unsent": `two_way AND NOT qsl & ${QSL.lotwSent | QSL.lotw}`,
    }[qsl]
  );
}

export function contactConditions(db: Database, filter: ContactFilter): Conditions {
  const { entity, satellite } = filter;
  const where = new Conditions()
    .always(filter.binned ? "binned_ms IS NOT NULL" : "binned_ms IS NULL")
    .given("home_call = ?", filter.call && homeCall(tidyCall(filter.call)))
    .given("started_ms >= ?", filter.fromMs)
    .given("started_ms < ?", filter.untilMs)
    .given("band = ?", filter.band?.toLowerCase())
    .given("mode = ?", filter.mode && modeOf({ MODE: filter.mode }))
    .given("satellite = ?", typeof satellite === "string" ? satellite.toUpperCase() : undefined)
    .always(typeof satellite === "boolean" && (satellite ? "satellite IS NOT NULL" : "satellite IS NULL"))
    .given("entity = ?", typeof entity === "number" ? entity : undefined)
    .always(entity === "current" && `entity NOT IN (0, ${DELETED})`)
    .always(entity === "deleted" && `entity IN (${DELETED})`)
    .given("continent = ?", filter.continent)
    .given("cq_zone = ?", filter.cqZone)
    .given("square = ?", filter.square)
    .always(filter.having && HAVING[filter.having])
    .always(qslCondition(filter))
    .always(filter.twoWay && "two_way")
    .given("import_id = ?", filter.importId);
  return withSearch(where, filter.text, (term) => contactMatches(db, term));
}

/**
 * Reading the whole table in its own order takes a tenth of the time of walking it through an index, so an index is
 * used only where it picks out a few rows.
 */
function table({ call, binned }: ContactFilter): string {
  return call || binned ? "contacts" : "contacts NOT INDEXED";
}

/** Up to this many matches are gathered in one pass and then sorted. */
const FEW = 4000;

const hasConditions = (where: Conditions) => where.count > 1;

export function countContacts(db: Database, filter: ContactFilter, where = contactConditions(db, filter)): number {
  const from = hasConditions(where) ? table(filter) : "contacts";
  return db.prepare<unknown[], number>(`SELECT count(*) FROM ${from} WHERE ${where}`).pluck().get(where.values) ?? 0;
}

/** One stretch of the matching contacts in order, and how many match in all. */
export function findContactIds(db: Database, query: ContactQuery, offset: number, limit: number) {
  const where = contactConditions(db, query);
  const { sort = "time" } = query;
  const select = (sql: string, ...values: unknown[]) =>
    db
      .prepare<unknown[], number>(sql)
      .pluck()
      .all(...values);
  const gather = () =>
    jsonRows<[number]>(db, "id", `FROM ${table(query)} WHERE ${where} LIMIT ${FEW + 1}`, where.values).flat();
  const gathered = hasConditions(where) ? gather() : undefined;
  const few = gathered && gathered.length <= FEW ? gathered : undefined;
  const total = few?.length ?? countContacts(db, query, where);
  // The far half of a list is the near half of the same list reversed, which is much less to sort.
  const reversed = offset > total / 2;
  const count = Math.max(0, Math.min(limit, total - offset));
  const skipped = reversed ? Math.max(0, total - offset - count) : offset;
  const direction = Boolean(query.ascending) !== reversed ? "ASC" : "DESC";
  const order = [...new Set([ORDER[sort], "started_ms", "id"])].map((column) => `${column} ${direction}`);
  const stretch = `ORDER BY ${order} LIMIT ${count} OFFSET ${skipped}`;
  const walksIndex = INDEXED_SORTS.includes(sort) && (!hasConditions(where) || (skipped + count) * 10 < total);
  const ids = few
    ? select(`SELECT id FROM contacts WHERE id IN (SELECT value FROM json_each(?)) ${stretch}`, JSON.stringify(few))
    : select(`SELECT id FROM ${walksIndex ? "contacts" : table(query)} WHERE ${where} ${stretch}`, where.values);
  return { total, ids: reversed ? ids.reverse() : ids };
}

type Row = Omit<Contact, "fields" | "pictureIds" | "binned"> & { fields: string; pictureIds: string; binned: number };

export function contactsById(db: Database, ids: number[]): Contact[] {
  const get = db.prepare<[number], Row>(
    `SELECT id, fields, started_ms AS startedMs, band, entity, entity_name AS entityName, continent,
       cq_zone AS cqZone, square, qsl, binned_ms IS NOT NULL AS binned,
       (SELECT json_group_array(picture_id ORDER BY rowid) FROM contact_pictures WHERE contact_id = id) AS pictureIds
     FROM contacts JOIN contact_fields USING (id) WHERE id = ?`,
  );
  return ids.flatMap((id) => {
    const row = get.get(id);
    if (!row) return [];
    return { ...row, fields: JSON.parse(row.fields), pictureIds: JSON.parse(row.pictureIds), binned: row.binned === 1 };
  });
}

export function findContacts(db: Database, query: ContactQuery, offset: number, limit: number) {
  const { total, ids } = findContactIds(db, query, offset, limit);
  return { total, contacts: contactsById(db, ids) };
}

/** The fields of every matching contact, oldest first, without holding them all. */
export function* eachContact(db: Database, filter: ContactFilter): Generator<[id: number, fields: Fields]> {
  const where = contactConditions(db, filter);
  const rows = db.prepare<unknown[], [number, string]>(
    `SELECT id, fields FROM contacts JOIN contact_fields USING (id) WHERE ${where} ORDER BY started_ms, id`,
  );
  for (const [id, json] of rows.raw().iterate(where.values)) yield [id, JSON.parse(json)];
}

/** The values that the filters can offer. */
export function contactChoices(db: Database): { bands: string[]; modes: string[]; satellites: string[] } {
  const lists = ["band", "mode", "satellite"].map((column) => `json_group_array(DISTINCT ${column})`);
  const row = db.prepare<[], string[]>(`SELECT ${lists} FROM contacts NOT INDEXED WHERE binned_ms IS NULL`).raw().get();
  const [bands, modes, satellites] = (row ?? []).map((json) => (JSON.parse(json) as string[]).filter(Boolean).sort());
  return { bands, modes, satellites };
}
