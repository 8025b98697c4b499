import { describe, expect, it } from "vitest";
import { adi, CONTACT, entriesOf, fieldsOf } from "../../support/log-files.ts";

const START = "<CALL:6>N0CALL <QSO_DATE:8>20240131 <TIME_ON:4>1422 ";
const record = (tags) => `${START}${tags}<EOR>\n`;
const only = (content, options) => {
  const all = fieldsOf(content, options);
  expect(all).toHaveLength(1);
  return all[0];
};

describe("ADI values", () => {
  it.each([
    ["counted in characters", "<NAME:6>Сергей<QTH:4>Omsk", "Сергей"],
    ["counted in bytes", "<NAME:12>Сергей<QTH:4>Omsk", "Сергей"],
    ["counted in bytes that would end at the next tag but one", "<NAME:22>Александров<QTH:4>Omsk", "Александров"],
    ["counted in UTF-16 units", "<NAME:6>Ann 📡<QTH:4>Omsk", "Ann 📡"],
    ["one too long", "<NAME:4>Ann<QTH:4>Omsk", "Ann"],
    ["three too long", "<NAME:6>Ann <QTH:4>Omsk", "Ann"],
    ["one too short", "<NAME:2>Ann <QTH:4>Omsk", "Ann"],
    ["short by a word", "<NAME:3>Ann B\n<QTH:4>Omsk", "Ann B"],
    ["absurdly long", "<NAME:999999>Ann <QTH:4>Omsk", "Ann"],
    ["with angle brackets", "<NAME:9>a <b> <3 <QTH:4>Omsk", "a <b> <3"],
    ["with tags inside", "<NAME:19>say <EOR> <CALL:1>x<QTH:4>Omsk", "say <EOR> <CALL:1>x"],
    ["before a remark", "<NAME:3>Ann // from the club\n<QTH:4>Omsk", "Ann"],
    ["before free text", "<NAME:3>Ann whom we met\n<QTH:4>Omsk", "Ann"],
    ["whose CRLF became LF", "<NAME:7>a\nb\nc<QTH:4>Omsk", "a\r\nb\r\nc"],
    ["whose LF became CRLF", "<NAME:5>a\r\nb\r\nc<QTH:4>Omsk", "a\r\nb\r\nc"],
    ["with a lower-case name and a type", "<name:3:s>Ann<qth:4>Omsk", "Ann"],
  ])("reads one %s", (_, tags, NAME) => {
    expect(only(record(tags))).toMatchObject({ NAME, QTH: "Omsk" });
  });

  it("does not let a long callsign swallow the end of its record", () => {
    const text = `<QSO_DATE:8>20240131<CALL:11>N0CALL<EOR>${record("")}`;
    expect(fieldsOf(text).map(({ CALL }) => CALL)).toEqual(["N0CALL", "N0CALL"]);
  });

  it("keeps both values of a field that is given twice", () => {
    expect(only(record("<COMMENT:3>one<COMMENT:3>two"))).toMatchObject({
      COMMENT: "one",
      APP_AFTERGLOW_SECOND_COMMENT: "two",
    });
  });
});

describe("encodings", () => {
  const western = record("<NAME:4>Jörg<COMMENT:6>“5 €”!");
  const latin = Buffer.from(western.replace("“", "\x93").replace("€", "\x80").replace("”", "\x94"), "latin1");
  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${western}`)],
    ["UTF-16LE with a mark", Buffer.from(`\ufeff${western}`, "utf16le")],
    ["UTF-16BE with a mark", Buffer.from(`\ufeff${western}`, "utf16le").swap16()],
    ["UTF-16LE without one", Buffer.from(western, "utf16le")],
    ["UTF-16BE without one", Buffer.from(western, "utf16le").swap16()],
    ["Windows-1252", latin],
  ])("reads %s", (_, bytes) => {
    expect(only(bytes)).toMatchObject({ NAME: "Jörg", COMMENT: "“5 €”!" });
  });

  const cyrillic = Buffer.from(record("<NAME:4>\xc8\xe2\xe0\xed"), "latin1");
  it("tells Windows-1251 from Windows-1252, and can be overruled", () => {
    expect(only(cyrillic).NAME).toBe("Иван");
    expect(only(cyrillic, { encoding: "windows-1252" }).NAME).toBe("Èâàí");
  });

  it("is not thrown by one stray byte in UTF-8", () => {
    const bytes = Buffer.from(record("<NAME:6>Jörg ?"));
    bytes[bytes.indexOf("?")] = 0xe9;
    expect(only(bytes).NAME).toBe("Jörg é");
  });

  it("reads a log that one program wrote in UTF-8 and another added to in a code page", () => {
    expect(fieldsOf(Buffer.concat([Buffer.from(western), latin])).map(({ NAME }) => NAME)).toEqual(["Jörg", "Jörg"]);
  });
});

describe("records", () => {
  it.each([
    [
      { FREQ: "14,230", BAND: undefined },
      { FREQ: "14.230", BAND: "20m" },
    ],
    [
      { FREQ: "7171", BAND: undefined },
      { FREQ: "7.171", BAND: "40m" },
    ],
    [
      { FREQ: "14.23 MHz", BAND: undefined },
      { FREQ: "14.23", BAND: "20m" },
    ],
    [{ BAND: "20" }, { BAND: "20m" }],
    [{ CALL: "nøcall/p" }, { CALL: "N0CALL/P" }],
    [
      { QSO_DATE: "2024-1-5", TIME_ON: "9:05" },
      { QSO_DATE: "20240105", TIME_ON: "0905" },
    ],
  ])("tidies %o", (written, tidied) => {
    expect(only(adi([written]))).toMatchObject(tidied);
  });

  it("keeps a contact without a time, and invents none", () => {
    const [entry] = entriesOf(adi([{ TIME_ON: undefined }]));
    expect(entry).toMatchObject({ ok: true, remark: expect.stringContaining("no time") });
    expect(entry.fields.TIME_ON).toBeUndefined();
  });

  it("gives each rejected record its line and cause, and reads on", () => {
    const bad = [
      { CALL: undefined },
      { QSO_DATE: undefined },
      { QSO_DATE: "20230229" },
      { TIME_ON: "2460" },
      { CALL: "=1+1" },
    ];
    const entries = entriesOf(adi([...bad, {}]));
    expect(entries.map(({ line, cause }) => [line, cause])).toEqual([
      [2, "It has no callsign (CALL)."],
      [3, "It has no date (QSO_DATE)."],
      [4, 'QSO_DATE "20230229" is not a date such as 2024-03-31.'],
      [5, 'TIME_ON "2460" is not a UTC time such as 14:05.'],
      [6, 'CALL "=1+1" is not a callsign.'],
      [7, undefined],
    ]);
  });

  it("parts two records whose <EOR> is missing", () => {
    const text = adi([{ NAME: "Ann" }, { CALL: "N1CALL" }]).replace("<EOR>", "");
    expect(fieldsOf(text)).toEqual([
      { ...CONTACT, NAME: "Ann" },
      { ...CONTACT, CALL: "N1CALL" },
    ]);
  });

  it.each(["<NAME:8>An", "<NAM"])("rejects a record that is cut off at %s", (ending) => {
    expect(entriesOf(record("") + START + ending)).toMatchObject([{ ok: true }, { ok: false, line: 2 }]);
  });

  it("keeps a field whose length is missing or no number, and says so", () => {
    const [entry] = entriesOf(record("<NAME>Ann <QTH:x>Omsk "));
    expect(entry).toMatchObject({ fields: { NAME: "Ann", QTH: "Omsk" }, remark: expect.stringContaining("NAME") });
  });

  it("accounts for a record in which nothing can be read", () => {
    expect(entriesOf(`${record("")}CALL N0CALL<EOR>\n<EOR>`)).toMatchObject([{ ok: true }, { ok: false, line: 2 }]);
  });

  it("reads files that were joined end to end", () => {
    expect(fieldsOf(adi([{}]) + adi([{}]))).toEqual([CONTACT, CONTACT]);
  });

  it.each([
    ["", /empty/],
    ["PK\x03\x04", /ZIP or Excel/],
    ["START-OF-LOG: 3.0", /Cabrillo/],
    ["Dear diary", /not ADIF/],
  ])("names what %j is instead of a log", (text, message) => {
    expect(() => entriesOf(text)).toThrow(message);
  });
});

describe("ADX", () => {
  const adx = (...records) => `<?xml version="1.0"?>\n<ADX><RECORDS>\n${records.join("\n")}\n</RECORDS></ADX>`;
  const element = (inner) => `<RECORD><CALL>N0CALL</CALL><QSO_DATE>20240131</QSO_DATE>${inner}</RECORD>`;

  it("reads entities, CDATA and a bare ampersand", () => {
    const inner = "<NAME>Tom & J&#246;rg</NAME><QTH><![CDATA[<a> &amp; b]]></QTH>";
    expect(only(adx(element(inner)))).toMatchObject({ NAME: "Tom & Jörg", QTH: "<a> &amp; b" });
  });

  it("accounts for every record after one with broken XML", () => {
    const entries = entriesOf(adx(element(""), element("<NAME>Ann</QTH>"), element(""), element("")));
    expect(entries.map(({ ok, line }) => [ok, line])).toEqual([
      [true, 3],
      [false, 4],
      [true, 5],
      [true, 6],
    ]);
  });

  it("expands no entity that the file defines", () => {
    const text = adx(element("<NAME>&x;</NAME>")).replace("<ADX>", '<!DOCTYPE ADX [<!ENTITY x "grown">]><ADX>');
    expect(only(text).NAME).toBe("&x;");
  });
});

describe("CSV", () => {
  it("finds everyday headings below a title, with semicolons and decimal commas", () => {
    const text = 'My log\n\nDate;Time (UTC);Callsign;Frequency;Rig\n31.01.2024;5;n0call;14,230;"a;b"\n;;;;\n';
    expect(entriesOf(text)).toMatchObject([
      {
        line: 4,
        fields: { QSO_DATE: "20240131", TIME_ON: "0005", CALL: "N0CALL", FREQ: "14.230", BAND: "20m", RIG: "a;b" },
      },
    ]);
  });

  it.each([
    ["2024-01-31 14:22:33", "142233"],
    ["1/31/24 2:22 PM", "1422"],
    ["45322.5", "120000"],
    ["31-Jan-2024 00:07", "0007"],
  ])("reads the date and time %s", (cell, TIME_ON) => {
    expect(only(`Call,Date\nN0CALL,${cell}`)).toMatchObject({ QSO_DATE: "20240131", TIME_ON });
  });

  it("settles the order of day and month from the whole file, and otherwise asks", () => {
    const unclear = "CALL,QSO_DATE\nN0CALL,01/02/2024\n";
    expect(() => entriesOf(unclear)).toThrow(/line 2 could have the day or the month first/);
    expect(only(unclear, { dateOrder: "mdy" }).QSO_DATE).toBe("20240102");
    expect(fieldsOf(`${unclear}N0CALL,25/02/2024`)[0].QSO_DATE).toBe("20240201");
  });

  it("loses only the one row to a quotation mark that is not closed", () => {
    const text = 'CALL,QSO_DATE,NAME\nN0CALL,20240131,"Ann\nN1CALL,20240131,Bob\nN2CALL,20240131,Eve\n';
    expect(entriesOf(text)).toMatchObject([
      { ok: false, line: 2 },
      { ok: true, line: 3 },
      { ok: true, line: 4 },
    ]);
  });
});
