import fc from "fast-check";
import { expect, it } from "vitest";
import { typedNumber } from "../../renderer/ui/typed-number.ts";

it("reads a whole number as any country groups it", () => {
  const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE");
  fc.assert(
    fc.property(fc.integer({ min: -1e7, max: 1e7 }), locales, (number, locale) => {
      expect(typedNumber(number.toLocaleString(locale), { places: 0 })).toBe(number);
    }),
    { seed: 1 },
  );
});

it.each([
  ["145,800", {}, 145.8],
  ["145.800", {}, 145.8],
  ["12,5", { places: 2 }, 12.5],
  ["1,200", { places: 2 }, 1200],
  ["0,500", { places: 2 }, 0.5],
  ["50.0", { places: 0 }, 50],
])("reads %s under %o as %d", (text, rules, number) => expect(typedNumber(text, rules)).toBe(number));

it.each([
  ["2.5", { places: 0 }, "Enter a whole number."],
  ["0.125", { places: 2 }, "Round it to the nearest 0.01."],
  ["1,000.500", { places: 0 }, "Enter a number."],
  ["3,000", { places: 0, max: 2000 }, "Enter 2000 or less."],
  ["", {}, "Enter a number."],
])("refuses %s under %o", (text, rules, message) => expect(() => typedNumber(text, rules)).toThrow(message));
