import { QSL } from "./confirmations.ts";
import type { Contact } from "./contact.ts";
import { DELETED_ENTITIES } from "./dxcc/deleted-entities.ts";
import { readableDate, readableTime } from "./fields.ts";
import { BYTE_ORDER_MARK, csvRow } from "./formats/write-csv.ts";

export const CLAIM_HEADINGS = [
  "Entity",
  "Number",
  "Status",
  "Call",
  "Date",
  "UTC",
  "Band",
  "Mode",
  "Satellite",
  "Confirmed by",
];

const PROOFS = [
  [QSL.card, "Card"],
  [QSL.lotw, "LoTW"],
  [QSL.eqsl, "eQSL"],
] as const;

/** One row for each contact claimed: current entities by name, then deleted ones. */
export function claimRows(contacts: Contact[]): string[][] {
  const isDeleted = (contact: Contact) => Number(DELETED_ENTITIES.has(contact.entity));
  return contacts
    .toSorted((a, b) => isDeleted(a) - isDeleted(b) || a.entityName.localeCompare(b.entityName, "en"))
    .map((contact) => [
      contact.entityName,
      String(contact.entity),
      isDeleted(contact) ? "Deleted" : "Current",
      contact.fields.CALL,
      readableDate(contact.fields.QSO_DATE),
      readableTime(contact.fields.TIME_ON?.slice(0, 4)),
      contact.band,
      contact.fields.MODE ?? "",
      contact.fields.SAT_NAME ?? "",
      PROOFS.flatMap(([bit, name]) => (contact.qsl & bit ? [name] : [])).join(", "),
    ]);
}

export const claimCsv = (contacts: Contact[]) =>
  BYTE_ORDER_MARK + [CLAIM_HEADINGS, ...claimRows(contacts)].map(csvRow).join("");
