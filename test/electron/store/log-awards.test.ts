import fc from "fast-check";
import { expect, it } from "vitest";
import { computeAwards } from "../../../core/logbook/awards.ts";
import { claimRows } from "../../../core/logbook/claim.ts";
import { QSL } from "../../../core/logbook/confirmations.ts";
import { lines } from "../../../core/logbook/dxcc/big-cty.json";
import { claimContacts, logTallies } from "../../../electron/store/log/award-tallies.ts";
import { replaceCountryFile } from "../../../electron/store/log/country-file.ts";
import { findContactIds, findContacts } from "../../../electron/store/log/find-contacts.ts";
import { undoImport } from "../../../electron/store/log/import-log.ts";
import { adi } from "../../support/log-files.ts";
import { openTestLog } from "../../support/log-store.ts";
import { adiPieces, madeUpContacts } from "../../support/made-up-log.ts";

const SSTV = { allModes: false, countEqsl: false };
const awardsOf = ({ db, file }, rules) => computeAwards(file, logTallies(db, { ...SSTV, ...rules }));
const madeUp = (count) => [...adiPieces(madeUpContacts(count))].join("");

function smallLog() {
  const log = openTestLog();
  log.take(
    adi([
      { CALL: "DL0XXX", QSL_RCVD: "Y", GRIDSQUARE: "jo62qm", NAME: "Jörg" },
      { CALL: "DL0XXX/P", BAND: "40m", COMMENT: "100% [sic]" },
      { CALL: "JA1XXX", EQSL_QSL_RCVD: "Y" },
      { CALL: "VK2XXX", MODE: "SSB", LOTW_QSL_RCVD: "Y" },
      { CALL: "F4XXX", BAND: "2m", SAT_NAME: "AO-7", LOTW_QSL_RCVD: "Y" },
      { CALL: "OK1XXX", QSO_DATE: "19770630", QSL_RCVD: "Y" },
      { CALL: "PY2XXX", SWL: "Y", QSL_RCVD: "Y" },
      { CALL: "N0CALL/MM" },
    ]),
  );
  return log;
}

it("counts SSTV alone, with deleted entities, satellites and listeners' reports apart", () => {
  expect(awardsOf(smallLog())).toMatchObject({
    current: { heard: 4, worked: 3, confirmed: 2 },
    deleted: { worked: 1, confirmed: 1 },
    bands: [
      { band: "80m", worked: 0 },
      { band: "40m", worked: 1, confirmed: 0 },
      { band: "20m", worked: 2, confirmed: 1 },
      {},
      {},
    ],
    fiveBand: 1,
    satellites: [{ name: "AO-7", confirmed: 1 }],
    continents: { EU: 3, AS: 2, SA: 1, OC: 0 },
    squares: { JO62: 3 },
  });
});

it("counts other modes and eQSLs when the operator widens it", () => {
  expect(awardsOf(smallLog(), { allModes: true, countEqsl: true }).current).toEqual({
    heard: 5,
    worked: 4,
    confirmed: 4,
  });
});

it("claims one confirmed contact for each entity, the deleted ones last", () => {
  const rows = claimRows(claimContacts(smallLog().db, SSTV, {}));
  expect(rows.map((row) => [row[2], row[3], row.at(-1)])).toEqual([
    ["Current", "DL0XXX", "Card"],
    ["Current", "F4XXX", "LoTW"],
    ["Deleted", "OK1XXX", "Card"],
  ]);
});

it.each([
  [{ text: "JORG germ" }, ["DL0XXX"]],
  [{ text: "% [sic" }, ["DL0XXX/P"]],
  [{ text: "*" }, []],
  [{ text: "' OR 1=1 --" }, []],
  [{ call: "dl0xxx" }, ["DL0XXX", "DL0XXX/P"]],
  [{ entity: "deleted" }, ["OK1XXX"]],
  [{ satellite: true }, ["F4XXX"]],
  [{ qsl: "confirmed", band: "20m", mode: "sstv", entity: "current", twoWay: true }, ["DL0XXX"]],
])("finds %o", (filter, calls) => {
  const { contacts } = findContacts(smallLog().db, { ...filter, ascending: true }, 0, 50);
  expect(contacts.map(({ fields }) => fields.CALL)).toEqual(calls);
});

it("pages through any order without a gap or a repeat", () => {
  const log = openTestLog();
  log.take(madeUp(5000));
  for (const query of [
    {},
    { sort: "name" },
    { sort: "band", text: "e" },
    { sort: "call", ascending: true, band: "40m" },
  ]) {
    const whole = findContactIds(log.db, query, 0, 9999);
    const offsets = Array.from({ length: Math.ceil(whole.total / 333) }, (_, page) => page * 333);
    expect(offsets.flatMap((offset) => findContactIds(log.db, query, offset, 333).ids)).toEqual(whole.ids);
    expect(new Set(whole.ids).size).toBe(whole.total);
  }
});

it("works out entities again from a new country file, but leaves a hand-set one", () => {
  const log = openTestLog();
  log.take(adi([{ CALL: "N1CALL" }, { CALL: "N1CALL", BAND: "40m", DXCC: "291" }]));
  const moved = lines.map((line) => (line.startsWith("KH6,") ? line.replace(";", " =N1CALL;") : line)).join("\r\n");
  expect(replaceCountryFile(log.db, moved, () => {})).toBe(1);
  expect(log.all({ entity: 110 })).toMatchObject([{ BAND: "20m" }]);
  expect(awardsOf(log).current.worked).toBe(2);
});

it("has the same awards after any edits as a log imported afresh", () => {
  const ids = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 5 });
  const edits = fc.array(fc.tuple(fc.nat(5), ids), { maxLength: 12 });
  const agrees = (steps) => {
    const [log, fresh] = [openTestLog(), openTestLog()];
    log.take(madeUp(30));
    const { importId } = log.take(madeUp(30).replaceAll("<QSL_RCVD:1>N", "<QSL_RCVD:1>Y") + adi([{}]));
    const actions = [
      (some) => log.editor.setBinned(some, 1),
      (some) => log.editor.setBinned(some, null),
      (some) => log.editor.markQsl(some, QSL.eqsl, true, 0),
      (some) => log.editor.markQsl(some, QSL.card, false, 0),
      ([id]) => log.editor.change(id, { CALL: "3A2XXX", MODE: "SSTV", GRIDSQUARE: "" }),
      ([id]) => log.editor.change(id, { FREQ: "3.730" }),
    ];
    for (const [action, some] of steps) actions[action](some);
    if (steps.length % 2) undoImport(log.db, log.file, importId, 1);
    log.editor.emptyBin();
    fresh.take([...adiPieces(log.all())].join(""));
    for (const rules of [{}, { allModes: true, countEqsl: true }])
      expect(awardsOf(log, rules)).toEqual(awardsOf(fresh, rules));
  };
  fc.assert(fc.property(edits, agrees), { seed: 1977, numRuns: 25 });
});
