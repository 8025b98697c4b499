import fc from "fast-check";
import { expect, test } from "vitest";
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import { understand } from "../../../core/search/understand.ts";
import { MODES } from "../../../core/sstv/modes.ts";

const SETTING = { countries: shippedCountryFile(), nowMs: Date.UTC(2026, 11, 25, 10) };
const read = (text) =>
  understand(text, SETTING)
    .map(({ kind, label }) => `${kind} ${label}`)
    .join("; ");

test.each([
  ["PD-120 m1 Scottie DX r36", "mode PD 120; mode Martin 1; mode Scottie DX; mode Robot 36"],
  ["scottie ft8", "mode any Scottie; mode FT8"],
  ["20m, 70 cm, 40 meters", "band 20m; band 70cm; band 40m"],
  ["14.230 14,23 14230 14.230.000 14 230 kHz", Array(5).fill("frequency 14.230 MHz").join("; ")],
  ["1916 7.1 137.9", "frequency 1.916 MHz; frequency 7.100 MHz; frequency 137.900 MHz"],
  ["Belgium usa south africa", "country Belgium; country United States; country South Africa"],
  ["germany Curaçao", "country Fed. Rep. of Germany; country Curacao"],
  ["trinidad and tobago canary islands", "country Trinidad & Tobago; country Canary Islands"],
  ["24.12.2026 23 Dec 2026 yesterday", "date 2026-12-24; date 2026-12-23; date 2026-12-24"],
  ["2025 nov 2026 2026-10 june", "date 2025; date 2026-11; date 2026-10; date 2026-06"],
  ["01/02/2026", "date 2026-02-01 or 2026-01-02"],
  ["2026-12-24 14:05", "date 2026-12-24 14:05"],
  ["last week", "date 2026-12-14 to 2026-12-20"],
  ["1 dec to 24 dec", "date 2026-12-01 to 2026-12-24"],
  ["before 2020", "date before 2020"],
  ["on4abc dlØxx/p jn58td", "call ON4ABC; call DL0XX/P; locator JN58td"],
  ['73 595 3/12 jan "20m"', "word 73; word 595; word 3/12; word jan; word 20m"],
  ["pd120 20m belgium 24 dec dipole", "mode PD 120; band 20m; country Belgium; date 2026-12-24; word dipole"],
  ["24 dec 20m", "date 2026-12-24; band 20m"],
  ["23 dec 14.230", "date 2026-12-23; frequency 14.230 MHz"],
])("%j is %s", (text, meaning) => expect(read(text)).toBe(meaning));

test("every mode and every entity is understood by its own name", () => {
  for (const { name } of MODES) expect(read(name)).toBe(`mode ${name}`);
  for (const { name, number } of SETTING.countries.entities.values())
    expect([name, understand(name, SETTING)[0].entities]).toEqual([name, expect.arrayContaining([number])]);
});

test("no search fails, and none loses what was typed", () => {
  const piece = fc.constantFrom(..."24|12|2026|dec|to|since|m|pd|120|khz|.|/|-|:|,|*|é| | ".split("|"));
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
    const kept = (text) => text.replace(/[ ,]/g, "");
    const terms = understand(pieces.join(""), SETTING);
    return kept(terms.map(({ typed }) => typed).join("")) === kept(pieces.join(""));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
