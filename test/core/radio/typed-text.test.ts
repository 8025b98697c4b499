import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDial, formatMegahertz, parseFrequency } from "../../../core/radio/frequency.ts";
import { parsePttAddress } from "../../../core/radio/ptt-address.ts";

test.each([
  "14.230",
  "14,23",
  " 14230 ",
  "14230.0",
  "14.230.00",
  "14,230,000",
  "14 230 kHz",
  "14230000",
  "14.230.000 Hz",
  "14,230.0 kHz",
  "14.23MHz",
  "１４．２３",
  "\ufeff14.230\u00a0",
])("%j is 14.230 MHz", (text) => expect(parseFrequency(text)).toBe(14_230_000));

test.each([
  ["3730", 3_730_000],
  ["10489.625", 10_489_625_000],
  ["2400.125", 2_400_125_000],
  ["145800", 145_800_000],
])("%s is %i Hz", (text, hz) => expect(parseFrequency(text)).toBe(hz));

test("a frequency reads back as it is shown", () => {
  const property = fc.property(fc.integer({ min: 13_570, max: 130_000_000 }), (tens) =>
    [formatDial, formatMegahertz].every((format) => parseFrequency(format(tens * 10)) === tens * 10),
  );
  fc.assert(property, { seed: 1 });
});

test.each([
  ["rigctld://localhost:4533", { rig: { kind: "rigctld", host: "localhost", port: 4533 }, ptt: { method: "cat" } }],
  ["RIGCTLD://[::1]/", { rig: { host: "::1", port: 4532 } }],
  ["flrig", { rig: { kind: "flrig", host: "127.0.0.1", port: 12_345 } }],
  [
    "dtr:COM3?inverted&other-high",
    { rig: { kind: "none" }, ptt: { method: "dtr", path: "COM3", inverted: true, otherLineHigh: true } },
  ],
  ["icom:///dev/ttyUSB0?baud=19200&address=A4", { rig: { path: "/dev/ttyUSB0", baudRate: 19_200, civAddress: 0xa4 } }],
  ["vox", { ptt: { method: "vox" } }],
  ["ft817:COM1?model=FT-857", { rig: { kind: "ft817", model: "ft-857" } }],
  ["kenwood:COM1?mic", { rig: { micPtt: true } }],
])("--ptt %s", (text, wiring) => expect(parsePttAddress(text)).toMatchObject(wiring));

test.each([
  "",
  "rts",
  "http://localhost",
  "rigctld://localhost:99999",
  "rts:COM1?inverted=false",
  "icom:COM1?address=zz",
  "ft817:COM1?model=FT-101",
])("--ptt %j is refused", (text) =>
  expect(() => parsePttAddress(text)).toThrow(expect.objectContaining({ name: "InputError" })),
);

test("any text is read, or refused with advice", () => {
  const word = fc.constantFrom(
    "rts",
    "icom",
    "rigctld",
    ":",
    "//",
    "?",
    "&",
    "=",
    "baud",
    "14",
    ".",
    ",",
    "k",
    "e9",
    "-",
    "[",
    "constructor",
  );
  const property = fc.property(
    fc.oneof(
      fc.string(),
      fc.array(word).map((words) => words.join("")),
    ),
    (text) => {
      for (const parse of [parseFrequency, parsePttAddress]) {
        try {
          parse(text);
        } catch (error) {
          expect(error.name).toBe("InputError");
        }
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 2000 });
});
