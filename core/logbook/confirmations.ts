import type { Fields } from "./fields.ts";

/** Bits of a contact's QSL state. */
export const QSL = { card: 1, lotw: 2, eqsl: 4, cardSent: 8, lotwSent: 16, eqslSent: 32 } as const;

/** Where a record came from. The services' files speak of contacts that the log should hold already. */
export type Origin = "log" | "lotw" | "eqsl-inbox" | "eqsl-outbox";

/** V, "verified", is an older way to say received. */
const isYes = (value?: string) => value !== undefined && /^[YV]$/i.test(value);
const isElectronic = (via?: string) => via === "E" || via === "e";

export function qslState(fields: Fields): number {
  return (
    (isYes(fields.QSL_RCVD) && !isElectronic(fields.QSL_RCVD_VIA) ? QSL.card : 0) |
    (isYes(fields.LOTW_QSL_RCVD) ? QSL.lotw : 0) |
    (isYes(fields.EQSL_QSL_RCVD) ? QSL.eqsl : 0) |
    (isYes(fields.QSL_SENT) && !isElectronic(fields.QSL_SENT_VIA) ? QSL.cardSent : 0) |
    (isYes(fields.LOTW_QSL_SENT) ? QSL.lotwSent : 0) |
    (isYes(fields.EQSL_QSL_SENT) ? QSL.eqslSent : 0)
  );
}

function originOf(fields: Fields, program = ""): Origin {
  if (program === "Afterglow") return "log";
  const saysLotw = fields.LOTW_QSL_SENT ?? fields.LOTW_QSL_RCVD;
  if (program === "LoTW" || (!saysLotw && (fields.APP_LOTW_OWNCALL ?? fields.APP_LOTW_MODEGROUP))) return "lotw";
  if (/^eQSL.*InBox/i.test(program)) return "eqsl-inbox";
  return fields.APP_EQSL_UPLOAD_DATE && !fields.EQSL_QSL_SENT ? "eqsl-outbox" : "log";
}

/** LoTW and eQSL report in the fields meant for paper cards. Adds the fields that say which service is meant. */
export function noteConfirmations(fields: Fields, header: Fields): Origin {
  const origin = originOf(fields, header.PROGRAMID);
  if (origin === "lotw") {
    fields.LOTW_QSL_SENT = "Y";
    if (isYes(fields.QSL_RCVD)) {
      fields.LOTW_QSL_RCVD = "Y";
      fields.QSL_RCVD_VIA = "E";
      if (fields.QSLRDATE) fields.LOTW_QSLRDATE = fields.QSLRDATE;
    }
  } else if (origin === "eqsl-inbox") {
    fields.EQSL_QSL_RCVD = "Y";
  } else if (origin === "eqsl-outbox") {
    fields.EQSL_QSL_SENT = "Y";
    fields.EQSL_QSLSDATE = fields.APP_EQSL_UPLOAD_DATE;
  }
  return origin;
}

const CARD_FIELD = /^QSL(_SENT|_RCVD|_SENT_VIA|_RCVD_VIA|RDATE|SDATE)$/;
/** The rest of an eQSL describes the contact from the other end: its RST_SENT is the report that we received. */
const FROM_AN_EQSL = /^(EQSL_|APP_EQSL_|GRIDSQUARE$)/;

/** For each state: the bit, its field, and the fields that describe it and change with it. */
const STATES: [number, ...string[]][] = [
  [QSL.card, "QSL_RCVD", "QSL_RCVD_VIA", "QSLRDATE"],
  [QSL.cardSent, "QSL_SENT", "QSL_SENT_VIA", "QSLSDATE"],
  [QSL.lotw, "LOTW_QSL_RCVD", "LOTW_QSLRDATE"],
  [QSL.lotwSent, "LOTW_QSL_SENT", "LOTW_QSLSDATE"],
  [QSL.eqsl, "EQSL_QSL_RCVD", "EQSL_QSLRDATE"],
  [QSL.eqslSent, "EQSL_QSL_SENT", "EQSL_QSLSDATE"],
];

/**
 * A logged contact with what a second record of it adds: new confirmations, and fields that it lacks.
 * Nothing else is overwritten. Null when there is nothing to add.
 */
export function mergeContact(logged: Fields, other: Fields, origin: Origin): Fields | null {
  const merged = { ...logged };
  let changed = false;
  for (const name in other) {
    if (logged[name] !== undefined || (origin === "eqsl-inbox" && !FROM_AN_EQSL.test(name))) continue;
    const wouldHideCard = name.endsWith("_VIA") && isElectronic(other[name]);
    if (CARD_FIELD.test(name) && (origin !== "log" || wouldHideCard)) continue;
    // Without its "via", an electronic confirmation would pass for a card.
    if (CARD_FIELD.test(name) && isElectronic(other[`${name}_VIA`])) continue;
    merged[name] = other[name];
    changed = true;
  }
  const gained = qslState(other) & ~qslState(logged) & (origin === "log" ? ~0 : ~(QSL.card | QSL.cardSent));
  for (const [bit, ...names] of STATES) {
    if (!(gained & bit)) continue;
    for (const name of names) {
      if (other[name] !== undefined) merged[name] = other[name];
      else if (isElectronic(merged[name])) delete merged[name];
    }
    changed = true;
  }
  return changed ? merged : null;
}

/** The changes that set or clear one state by hand. An empty value removes its field. */
export function qslChange(fields: Fields, bit: number, on: boolean, today: string): Fields {
  const [, state, ...details] = STATES.find(([candidate]) => candidate === bit) as [number, ...string[]];
  const change: Fields = { [state]: on ? "Y" : "N" };
  for (const name of details) {
    if (name.endsWith("DATE")) change[name] = on ? today : "";
    else if (isElectronic(fields[name])) change[name] = "";
  }
  return change;
}
