import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { lines } from "../../../core/logbook/dxcc/big-cty.json";
import { contactPlace } from "../../../core/logbook/dxcc/contact-place.ts";
import { parseCountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { DELETED_ENTITIES } from "../../../core/logbook/dxcc/deleted-entities.ts";
import { locateCall } from "../../../core/logbook/dxcc/locate-call.ts";
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import { CONTACT, fieldsOf } from "../../support/log-files.ts";
import { describeWithReference, referencePath } from "../../support/reference.ts";

const file = shippedCountryFile();
const entityOf = (call, date) => locateCall(file, call, date)?.number ?? 0;

it("ships a dated file of 340 entities, beside the 62 deleted ones", () => {
  expect([file.date, file.entities.size, DELETED_ENTITIES.size]).toEqual(["20230502", 340, 62]);
});

it.each([
  ["n0call", 291],
  ["KG4XX", 105],
  ["KG4XX/P", 105],
  ["KG4XXX", 291],
  ["KG4X", 291],
  ["N0CALL/KG4", 105],
  ["KH6XX", 110],
  ["KH6XX/W0", 291],
  ["KH6XX/0", 291],
  ["N0CALL/KH6", 110],
  ["VP2E/K1X", 12],
  ["K1X/VP2E", 12],
  ["EA8/DL0XXX/P", 29],
  ["EA1XXX/8", 29],
  ["UA3XXX/9", 15],
  ["DL0XXX/M", 230],
  ["DL0XXX/LH", 230],
  ["DL0XXX/QRP", 230],
  ["M/DL0XXX", 223],
  ["MM/DL0XXX", 279],
  ["DL0XXX/F", 227],
  ["LU1XXX/F", 100],
  ["DL0XXX/MM", 0],
  ["DL0XXX/AM", 0],
  ["4U1UN", 289],
  ["4U1ITU/P", 117],
  ["Q1XXX", 0],
  ["HELLO", 0],
  ["/", 0],
])("puts %s in entity %i", (call, entity) => {
  expect(entityOf(call)).toBe(entity);
});

it("counts a WAE area for its DXCC entity, with the area's own continent and zone", () => {
  expect(locateCall(file, "IG9XXX")).toMatchObject({
    number: 248,
    name: "Italy",
    area: "African Italy",
    continent: "AF",
    cqZone: 33,
  });
});

it("applies a prefix's zone overrides", () => {
  expect(locateCall(file, "W6XXX")).toMatchObject({ cqZone: 3, ituZone: 6 });
});

it.each([
  ["OK1XXX", "19770630", 218],
  ["OK1XXX", "19930101", 503],
  ["DM2XXX", "19770630", 229],
  ["DM2XXX", "19901003", 230],
  ["DL0XXX", "19720101", 81],
  ["KZ5XX", "19770630", 28],
  ["JR6XXX", "19710630", 193],
  ["JR6XXX", "19770630", 339],
  ["KZ5XX", "19800101", 291],
  ["UB5XXX", "19770630", 288],
  ["UK2GXX", "19770630", 145],
  ["VS6XX", "19770630", 321],
  ["N0CALL/PJ7", "20050101", 255],
])("puts %s on %s in entity %i", (call, date, entity) => {
  expect(entityOf(call, date)).toBe(entity);
});

it("lets a contact's own entity win, even when that is none", () => {
  expect(contactPlace(file, { ...CONTACT, DXCC: "110" })).toMatchObject({ entity: 110, continent: "OC", cqZone: 31 });
  expect(contactPlace(file, { ...CONTACT, DXCC: "0" }).entity).toBe(0);
});

it("refuses a cut-off country file, and cty.dat", () => {
  expect(() => parseCountryFile(lines.slice(0, 100))).toThrow(/cut off/);
  expect(() => parseCountryFile(["Monaco:  14:  27:  EU:  43.73:  -7.40:  -1.0:  3A:"])).toThrow(/cty\.dat/);
});

describeWithReference("a LoTW report", () => {
  it("agrees with the entity of each of its contacts", () => {
    const contacts = fieldsOf(readFileSync(referencePath("recordings/logs/lotw.adi")));
    expect(contacts).toHaveLength(438);
    expect(contacts.filter(({ CALL, QSO_DATE, DXCC }) => entityOf(CALL, QSO_DATE) !== Number(DXCC))).toEqual([]);
  });
});
