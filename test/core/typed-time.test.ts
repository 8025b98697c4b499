import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../core/input-error.ts";
import { clockDigits, isoDay, retypedTime, typedDay } from "../../core/typed-time.ts";

const NOW_MS = Date.UTC(2026, 11, 25, 10);

test.each([
  ..."2026-12-24|2026/12/24|20261224|24.12.2026|24. 12. 2026|24.12.26|24.12.|24/12/2026|12/24/2026|24-12-2026".split(
    "|",
  ),
  ..."24 Dec 2026|24DEC26|24-Dec-2026|Dec. 24, 2026|Thursday, 24th of December 2026|2026 Dec 24|24 dec".split("|"),
  ..."24. Dez. 2026|24 décembre 2026|24 de diciembre de 2026|2026年12月24日|２０２６－１２－２４|yesterday".split("|"),
  "\ufeff2026–12–24\u00a0",
])("%j is 2026-12-24", (text) => expect(isoDay(typedDay(text, NOW_MS))).toBe("2026-12-24"));

test("a date without a year is the latest that has come", () => {
  expect(isoDay(typedDay("31 Dec", NOW_MS))).toBe("2025-12-31");
});

test.each([
  ["01/02/2026", /day or the month first/],
  ["30.2.2026", /is not a date/],
  ["2026-13-01", /is not a date/],
  ["24 jui 2026", /is not a date/],
  ["constructor", /is not a date/],
])("%j is refused", (text, words) => expect(() => typedDay(text, NOW_MS)).toThrow(words));

test.each([
  ["14:05", "1405"],
  ["905z", "0905"],
  ["14.05.30 UTC", "140530"],
  ["90530", "090530"],
  ["14h05", "1405"],
  ["2:05 p.m.", "1405"],
  ["12 AM", "0000"],
  ["24:00", null],
  ["13:05 pm", null],
  ["14", null],
])("the time %j is %j", (text, digits) => expect(clockDigits(text)).toBe(digits));

test.each([
  ["24.12.2026 14:05", "2026-12-24T14:05:00"],
  ["23 Dec 2026", "2026-12-23T08:30:15"],
  ["Dec 23, 2026, 2:05 PM", "2026-12-23T14:05:00"],
  ["23 Dec 2026 at 1405z", "2026-12-23T14:05:00"],
  ["14:05", "2020-03-04T14:05:00"],
  ["2026-12-24T00:30:00.000+01:00", "2026-12-23T23:30:00"],
  ["20261224_140530", "2026-12-24T14:05:30"],
])("%j retimes a picture to %s", (text, time) => {
  expect(retypedTime(text, Date.UTC(2020, 2, 4, 8, 30, 15), NOW_MS)).toBe(Date.parse(`${time}Z`));
});

test("whatever is typed gives a past time, or a refusal in words", () => {
  const piece = fc.constantFrom(..."0|1|12|24|31|2026|2027|dec|mar|t|z|pm|+|-|.|/|:|,| ".split("|"));
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
    try {
      return retypedTime(pieces.join(""), 0, NOW_MS) <= NOW_MS + 86_400_000;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
