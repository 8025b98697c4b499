import { expect, it } from "vitest";
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import { interpret } from "../../../core/reading/read-picture.ts";
import { NOTHING_READ } from "../../../core/reading/reading.ts";
import { corrected, readAgain } from "../../../core/reading/revise.ts";
import { lineText, wordsIn } from "../../../core/reading/words.ts";

const countries = shippedCountryFile();

/** As a recogniser that is sure of every shape would give them. */
const glyphsIn = (written) =>
  [...written.matchAll(/( ?)(\S)/g)].map(([, space, text]) => ({
    ...{ text, at: 0, chances: new Map([[text.toUpperCase(), 1]]), absence: 0 },
    ...{ spaceBefore: space ? 1 : 0, gapBefore: 0, missedBefore: 0, missedAfter: 0 },
  }));

const sureWords = (written) =>
  wordsIn(glyphsIn(written), countries).filter(({ kind, chance }) => kind !== "other" && chance > 0.7);
const callsIn = (written) => sureWords(written).flatMap(({ kind, text }) => (kind === "call" ? [text] : []));

it.each([
  ["G4ABCdeDL7XYZ", ["G4ABC", "DL7XYZ"]],
  ["CQ DE 0Z7XYZ K", ["OZ7XYZ"]],
  ["SMOXYZ", ["SM0XYZ"]],
  ["DLIXYZ", ["DL1XYZ"]],
  ["1K2XYZ", ["IK2XYZ"]],
  ["EA8/DL7XYZ/P", ["EA8/DL7XYZ/P"]],
  ["S51XY 9A2XY 2E0XYZ", ["S51XY", "9A2XY", "2E0XYZ"]],
  ["NOCALL", ["N0CALL"]],
])("finds the calls in %s", (written, calls) => {
  expect(callsIn(written)).toEqual(calls);
});

it.each([
  "GOOD PHOTOS DE MIKE",
  "73 DE R0SA",
  "PD120 MP73 IC705 FT991A 100W 20M",
  "G5RV",
  "QZ1ABC",
  "JO40OQ",
  "DL7XYZK",
  "K4XYZP",
  "FA2XY",
  "KOIXY",
  "NOAA",
  "56AI704",
])("is sure of no call in %s", (written) => expect(callsIn(written)).toEqual([]));

/** Each row is [text, y, height, x], in fractions of the picture. */
function read(rows, { isWhole = true, ...known } = {}) {
  const lines = rows.map(([written, y, height = 0.14, x = 0.05]) => {
    const glyphs = glyphsIn(written);
    const areaOf = (first, end) => ({ x: x + 0.45 * height * first, y, width: 0.45 * height * (end - first), height });
    const words = sureWords(written).map(({ kind, text, first, end, chance }) => ({
      kind,
      text,
      area: areaOf(first, end),
      votes: 2 * chance,
      votesAgainst: 0,
      looks: 2,
    }));
    return {
      area: areaOf(0, glyphs.length),
      text: lineText(glyphs, wordsIn(glyphs, countries)),
      versions: [written],
      words,
    };
  });
  return interpret(lines, countries, isWhole, known);
}

const [THEM, US] = ["DL7XYZ", "G4ABC"];
const REPLY = [
  [US, 0.05],
  ["595", 0.25],
];

it.each([
  ["DE", [[`${US} de ${THEM}`, 0.1]], THEM, US],
  [
    "DE on a line of its own, above the addressee",
    [
      ["de", 0.05],
      [THEM, 0.2],
      [US, 0.8],
    ],
    THEM,
    US,
  ],
  [
    "a CQ",
    [
      [THEM, 0.05],
      ["CQ SSTV", 0.5],
    ],
    THEM,
    null,
  ],
  ["the lower of two calls", [...REPLY, [THEM, 0.8]], THEM, US],
  [
    "the call that is not given the report",
    [
      [THEM, 0.05],
      [`${US} UR 595`, 0.8],
    ],
    THEM,
    US,
  ],
  [
    "the header",
    [
      [THEM, 0, 0.06],
      [US, 0.1],
      ["595", 0.3],
    ],
    THEM,
    US,
  ],
  [
    "a reply, and not the CQ in its inset",
    [...REPLY, ["CQ", 0.4, 0.05, 0.6], [`de ${US}`, 0.5, 0.05, 0.6], [THEM, 0.8]],
    THEM,
    US,
  ],
  [
    "a card, and not its locator",
    [
      [THEM, 0.6],
      ["100 W, dipole, locator JO0AA", 0.9, 0.05],
    ],
    THEM,
    null,
  ],
  ["no sender in a reply that is not signed", REPLY, null, US],
  ["no sender in a call alone at the top", [[US, 0.05]], null, null],
  [
    "no sender where two sign",
    [
      [`de ${US}`, 0.1],
      [`de ${THEM}`, 0.8],
    ],
    null,
    null,
  ],
  [
    "no sender where the call is spelt two ways",
    [
      ["CQ de DL7XYZ", 0.1],
      ["DL7XVZ", 0.8],
    ],
    null,
    null,
  ],
])("goes by %s", (_, rows, from, to) => {
  expect(read(rows)).toMatchObject({ from, to });
});

it("takes the FSK ID for the sender, and the other call for the addressee", () => {
  expect(read(REPLY, { fskId: THEM })).toMatchObject({ from: THEM, to: US, report: "595" });
  expect(read([["CQ de DL7XVZ", 0.1]], { fskId: THEM })).toMatchObject({ from: THEM, to: null, cq: true });
  expect(read([[`${US} de ${THEM}`, 0.1]], { fskId: "DB0XY" })).toMatchObject({ from: "DB0XY", to: null });
});

it("takes a short locator only near the sender", () => {
  expect(
    read([
      [`de ${THEM}`, 0.6],
      ["JO62", 0.8],
    ]).locator,
  ).toBe("JO62");
  expect(
    read([
      [`de ${THEM}`, 0.6],
      ["FN31", 0.8],
    ]).locator,
  ).toBeNull();
});

it("knows the ISS among the calls that it names, and its picture's number from a date", () => {
  const rows = [
    ["ARISS 10/12/2024", 0.05, 0.06],
    [`${US} ${THEM}`, 0.5, 0.06],
    ["RSOISS NA1SS", 0.9, 0.06],
    ["3/12", 0.9, 0.06, 0.8],
  ];
  expect(read(rows)).toMatchObject({ from: "RS0ISS", to: null, series: { number: 3, of: 12 } });
});

it("keeps what one of two readings is sure of, and drops what they differ on", () => {
  const quick = { ...NOTHING_READ, from: THEM, to: US, report: "595" };
  const restored = { ...NOTHING_READ, from: "DL7XVZ", report: "595", locator: "JO62" };
  expect(readAgain(quick, restored, null)).toMatchObject({ from: null, to: US, report: "595", locator: "JO62" });
});

it("moves the marks with two calls that are swapped", () => {
  const before = read([[`${US} de ${THEM}`, 0.1]]);
  expect(corrected(before, { from: US, to: THEM }).areas).toEqual({ from: before.areas.to, to: before.areas.from });
});
