import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { QSL, qslState } from "../../../core/logbook/confirmations.ts";
import { exportLog } from "../../../electron/store/log/export-log.ts";
import { undoImport } from "../../../electron/store/log/import-log.ts";
import { adi, CONTACT, fieldsOf, REAL_LOGS } from "../../support/log-files.ts";
import { openTestLog } from "../../support/log-store.ts";
import { adiPieces, madeUpContacts } from "../../support/made-up-log.ts";
import { describeWithReference, referencePath } from "../../support/reference.ts";

function exported(db, request = {}) {
  const { pieces, report } = exportLog(db, { format: "adi", filter: {}, ...request }, 0, () => {});
  return { text: [...pieces].join(""), report };
}

describe("duplicates", () => {
  it.each([
    ["the same record", {}, 0],
    ["another letter case and a submode's name", { CALL: "n0call", BAND: "20M", MODE: "Martin 1" }, 0],
    ["the same minute without its seconds", { TIME_ON: "1422" }, 0],
    ["two minutes later", { TIME_ON: "142433" }, 1],
    ["another band", { BAND: "40m" }, 1],
    ["another mode", { MODE: "SSB" }, 1],
    ["a portable call", { CALL: "N0CALL/P" }, 1],
  ])("%s adds what it should", (_, changes, imported) => {
    const log = openTestLog();
    log.take(adi([{}]));
    expect(log.take(adi([changes]))).toMatchObject({ imported, duplicates: 1 - imported });
  });

  it("skips a record that one file repeats, but keeps a rover's two squares", () => {
    const log = openTestLog();
    const file = adi([{ GRIDSQUARE: "EN34" }, { GRIDSQUARE: "EN34" }, { GRIDSQUARE: "EN35" }]);
    expect(log.take(file)).toMatchObject({ imported: 2, duplicates: 1 });
    expect(log.take(file)).toMatchObject({ imported: 0, duplicates: 3, importId: null });
  });

  it("does not let a near match take the place of an exact one later in the file", () => {
    const log = openTestLog();
    log.take(adi([{}]));
    log.take(adi([{ TIME_ON: "142200" }, {}]));
    expect(log.all().map(({ TIME_ON }) => TIME_ON)).toEqual(["142200", "142233"]);
  });

  it("takes from a duplicate the fields that the log lacks, and overwrites none", () => {
    const log = openTestLog();
    log.take(adi([{ NAME: "Ann" }]));
    expect(log.take(adi([{ NAME: "Anne", QTH: "Omsk" }]))).toMatchObject({ duplicates: 1, updated: 1, confirmed: 0 });
    expect(log.all()).toEqual([{ ...CONTACT, NAME: "Ann", QTH: "Omsk" }]);
  });
});

describe("confirmations", () => {
  const lotw = (records) =>
    adi(
      records.map((record) => ({ QSL_RCVD: "Y", QSLRDATE: "20240301", ...record })),
      "LoTW",
    );

  it("gives a LoTW confirmation to the nearest contact within half an hour, and not as a card", () => {
    const log = openTestLog();
    log.take(adi([{ TIME_ON: "1400" }, { TIME_ON: "1430" }]));
    expect(log.take(lotw([{ TIME_ON: "1440", MODE: "IMAGE" }]))).toMatchObject({ imported: 0, confirmed: 1 });
    expect(log.all().map(qslState)).toEqual([0, QSL.lotw | QSL.lotwSent]);
    expect(log.all()[1].LOTW_QSLRDATE).toBe("20240301");
  });

  it("leaves a card that was received a card", () => {
    const log = openTestLog();
    log.take(adi([{ QSL_RCVD: "Y" }]));
    log.take(lotw([{}]));
    expect(qslState(log.all()[0])).toBe(QSL.card | QSL.lotw | QSL.lotwSent);
  });

  it("takes an eQSL as a confirmation only, and reports one that matches no contact", () => {
    const log = openTestLog();
    log.take(adi([{}]));
    const theirs = { RST_SENT: "333", QSL_SENT: "Y", QSL_SENT_VIA: "E" };
    const report = log.take(
      adi(
        [
          { ...theirs, TIME_ON: "1500" },
          { ...theirs, CALL: "N1CALL" },
        ],
        "eQSL.cc DownloadInBox",
      ),
    );
    expect(report).toMatchObject({ confirmed: 1, rejections: [{ line: 3, call: "N1CALL" }] });
    expect(log.all()).toEqual([{ ...CONTACT, EQSL_QSL_RCVD: "Y" }]);
  });

  it("undoes a merge and bins the new contacts, but keeps an edit made since", () => {
    const log = openTestLog();
    const id = log.editor.add(CONTACT);
    const { importId } = log.take(lotw([{ GRIDSQUARE: "EN34", STATE: "WI" }, { CALL: "N1CALL" }]));
    log.editor.change(id, { GRIDSQUARE: "EN35" });
    expect(undoImport(log.db, log.file, importId, 1)).toEqual({ binned: 1, reverted: 1 });
    expect(log.all()).toEqual([{ ...CONTACT, GRIDSQUARE: "EN35" }]);
    expect(log.all({ binned: true })).toMatchObject([{ CALL: "N1CALL" }]);
  });
});

it("keeps nothing of a preview, or of an import that is cancelled halfway", () => {
  const log = openTestLog();
  const file = [...adiPieces(madeUpContacts(2500))].join("");
  expect(log.take(file, { preview: true })).toMatchObject({ imported: 2500, importId: null });
  const onProgress = (fraction) => {
    if (fraction > 0.5) throw new Error("Cancelled");
  };
  expect(() => log.take(file, { onProgress })).toThrow("Cancelled");
  expect(log.all()).toEqual([]);
});

it("exports for LoTW only what it has not had, completed for satellites, and names what it would refuse", () => {
  const log = openTestLog();
  const satellite = { CALL: "N2CALL", SAT_NAME: "ISS (ZARYA)", BAND: "2m", FREQ_RX: "437.8" };
  log.take(adi([{ LOTW_QSL_SENT: "Y" }, { CALL: "N1CALL", BAND: undefined }, satellite]));
  const { text, report } = exported(log.db, { lotw: { stationCall: "N9CALL" } });
  expect(fieldsOf(text)).toEqual([
    { ...CONTACT, ...satellite, SAT_NAME: "ARISS", PROP_MODE: "SAT", BAND_RX: "70cm", STATION_CALLSIGN: "N9CALL" },
  ]);
  expect(report.incomplete).toMatchObject([{ call: "N1CALL", missing: ["BAND"] }]);
});

describeWithReference("real logs", () => {
  const bytesOf = (file) => readFileSync(referencePath("recordings/logs", file));

  it.each(Object.entries(REAL_LOGS))("imports all of %s, and its export changes nothing", (file, count) => {
    const [log, copy] = [openTestLog(), openTestLog()];
    expect(log.take(bytesOf(file))).toMatchObject({ records: count, imported: count, rejected: 0 });
    const { text } = exported(log.db);
    expect(log.take(text)).toMatchObject({ imported: 0, duplicates: count, updated: 0 });
    copy.take(text);
    expect(exported(copy.db).text === text).toBe(true);
  });

  it("confirms each contact of a logger's export from the same station's LoTW report", () => {
    const log = openTestLog();
    log.take(bytesOf("aclog.adi"));
    expect(log.take(bytesOf("lotw.adi"))).toMatchObject({ imported: 0, confirmed: 438 });
  });
});

it("takes a large file with its repeats far apart, and leaves the schema as it was even when cancelled", () => {
  const log = openTestLog();
  const schema = () => log.db.prepare("SELECT sql FROM sqlite_schema ORDER BY name").pluck().all();
  const [before, contacts] = [schema(), [...madeUpContacts(6100)]];
  const file = [...adiPieces([...contacts, contacts[0], contacts.at(-1)])].join("");
  const onProgress = (fraction) => {
    if (fraction > 0.9) throw new Error("Cancelled");
  };
  expect(() => log.take(file, { onProgress })).toThrow("Cancelled");
  expect(schema()).toEqual(before);
  expect(log.take(file)).toMatchObject({ imported: 6100, duplicates: 2 });
  expect(schema()).toEqual(before);
});
