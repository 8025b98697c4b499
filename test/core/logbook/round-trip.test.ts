import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../core/input-error.ts";
import { tidyValue } from "../../../core/logbook/check-contact.ts";
import { readLog } from "../../../core/logbook/formats/read-log.ts";
import { writeAdi, writeAdx } from "../../../core/logbook/formats/write-adif.ts";
import { writeCsv } from "../../../core/logbook/formats/write-csv.ts";
import { adi, CONTACT, entriesOf, fieldsOf, REAL_LOGS } from "../../support/log-files.ts";
import { describeWithReference, referencePath } from "../../support/reference.ts";

const header = (definitions = new Map()) => ({ programVersion: "1", createdAtMs: 0, definitions });
const WRITERS = {
  ADI: (contacts, definitions) => [...writeAdi(contacts, header(definitions))].join(""),
  ADX: (contacts, definitions) => [...writeAdx(contacts, header(definitions))].join(""),
  CSV: (contacts) => [...writeCsv(() => contacts)].join(""),
};

const awkward = fc.constantFrom(..."<>&\"',;=+-@\t é📡Я", "\r\n", "<EOR>", "<eoh>", "<CALL:4>", " // ", "]]>", "&amp;");
const value = fc
  .array(fc.oneof(awkward, fc.string({ unit: "grapheme", maxLength: 3 })), { minLength: 1, maxLength: 12 })
  .map((parts) => tidyValue(parts.join("")))
  .filter(Boolean);
const name = fc.oneof(
  fc.constantFrom("NAME", "NOTES", "COMMENT", "APP_X_Y", "APP_X", "RECORD", "9LIVES", "DATE"),
  fc.stringMatching(/^X[A-Z\d_]{0,8}$/),
);
const contacts = fc.array(
  fc.dictionary(name, value, { maxKeys: 6 }).map((fields) => ({ ...CONTACT, ...fields })),
  { minLength: 1, maxLength: 4 },
);

describe.each(Object.entries(WRITERS))("%s", (_, write) => {
  it("gives back any contacts that it was given", () => {
    fc.assert(
      fc.property(contacts, (given) => void expect(fieldsOf(write(given))).toEqual(given)),
      { seed: 1977, numRuns: 300 },
    );
  });

  it("is read or refused in words however it is mutated", () => {
    const sound = Buffer.from(write(fc.sample(contacts, { seed: 7, numRuns: 5 }).flat()));
    const scrap = fc.oneof(
      fc.uint8Array({ maxLength: 6 }),
      fc.constantFrom("<", ">", '"', "9999999", "<EOR>", "</RECORD>").map(Buffer.from),
    );
    const splices = fc.array(fc.tuple(fc.nat(sound.length), fc.nat(40), scrap), { minLength: 1, maxLength: 8 });
    const survives = (edits) => {
      const splice = (bytes, [at, cut, added]) =>
        Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
      try {
        for (const entry of entriesOf(edits.reduce(splice, sound)))
          expect(entry.ok ? entry.fields.QSO_DATE : entry.cause).toMatch(/^\d{8}$|\.$/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    fc.assert(fc.property(splices, survives), { seed: 1977, numRuns: 500 });
  });
});

it("writes no cell that a spreadsheet would run", () => {
  const text = WRITERS.CSV([{ ...CONTACT, NAME: "=1+1", QTH: "@x", RST_SENT: "-05", RST_RCVD: "+1;=2" }]);
  expect(text.split("\r\n")[1]).toBe("N0CALL,20240131,14:22:33,20m,,SSTV,'-05,\"'+1;=2\",'=1+1,'@x");
});

// A reader that went back over the text for each piece would take hours on these, and so meet the test's time limit.
it.each([
  ["brackets", "<".repeat(2e6)],
  ["huge lengths", "<A:999999>".repeat(2e5)],
  ["spaces", `<NAME:1>a${" ".repeat(2e6)}b`],
  ["fields without an end", "<CALL:2>K1<QSO_DATE:1>2".repeat(5e4)],
  ["lengths that reach a long gap", `${"<A:4000>".repeat(500)}${" ".repeat(4000)}`.repeat(50)],
])("gets through a file of %s", (_, tail) => {
  expect(entriesOf(adi([{}]) + tail)[0].fields).toEqual(CONTACT);
});

describeWithReference("real logs", () => {
  const textOf = (file) => readFileSync(referencePath("recordings/logs", file), "utf8");

  describe.each(Object.entries(REAL_LOGS))("%s", (file, count) => {
    it("has every record taken, and every format gives them back", () => {
      const log = readLog(Buffer.from(textOf(file)));
      const read = [...log.entries].filter(({ ok, remark }) => ok && !remark).map(({ fields }) => fields);
      expect(read).toHaveLength(count);
      for (const write of Object.values(WRITERS)) expect(fieldsOf(write(read, log.definitions))).toEqual(read);
      for (const write of [WRITERS.ADI, WRITERS.ADX]) {
        const again = readLog(Buffer.from(write(read, log.definitions)));
        Array.from(again.entries);
        expect(again.definitions).toEqual(log.definitions);
      }
    });

    it("reads alike in other encodings and line ends", () => {
      const text = textOf(file);
      const expected = JSON.stringify(fieldsOf(text));
      const resaved = [
        ...["\n", "\r\n", "\r"].map((lineEnd) => text.replace(/\r?\n/g, lineEnd)),
        Buffer.from(`\ufeff${text}`, "utf16le"),
        `\ufeff${text}\x1a`,
      ];
      for (const content of resaved) expect(JSON.stringify(fieldsOf(content)) === expected).toBe(true);
    });
  });

  it("keeps each of the fields in the specification's test file", () => {
    const text = textOf("adif-3.1.6-test.adi");
    const written = text.slice(text.indexOf("<EOH>")).match(/<\w+:\d+/g).length;
    expect(fieldsOf(text).flatMap(Object.keys)).toHaveLength(written);
  });
});
