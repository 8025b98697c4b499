import { expect, test } from "vitest";
import { STARTER_TEMPLATES } from "../../../core/compose/starter-templates.ts";
import { parseTemplateFile, writeTemplateFile } from "../../../core/compose/template-file.ts";
import { attempt } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { seededRandom } from "../../../core/random.ts";

const contents = { name: "Søren’s", layers: STARTER_TEMPLATES[1].layers, pictures: {} };
const text = writeTemplateFile(contents);
const parse = (content, encoding) => parseTemplateFile("a.json", Buffer.from(content, encoding));

test("reads a template however an editor has saved it", () => {
  expect(parse(`\ufeff${text.replaceAll("\n", "\r\n")}`)).toEqual(contents);
  expect(parse(`\ufeff${text}`, "utf16le")).toEqual(contents);
  expect(parse(`[code]\n${text}[/code]`)).toEqual(contents);
});

test.each([
  ["another program's file", "\x01\x02MMSSTV", /is not an Afterglow template/],
  ["half a file", text.slice(0, 500), /damaged or cut short/],
  ["a million lists", text.replace('"pictures": {}', `"more": ${"[".repeat(1e6)}${"]".repeat(1e6)}`), /damaged/],
  ["a newer format", text.replace('"version": 1', '"version": 2'), /newer Afterglow/],
  ["a bad colour", text.replace("#0b0d1c", "url(x)"), /"colour" of layer 1/],
  [
    "a font that leaves its quotes",
    text.replace('"font"', '"systemFont": "a\\", b", "font"'),
    /"systemFont" of layer 3/,
  ],
  ["a missing picture", text.replace('"kind": "inset"', '"kind": "picture", "stockId": "constructor"'), /lacks one/],
])("explains %s", (_, content, message) => {
  expect(() => parse(content)).toThrow(message);
});

test("reads or refuses a template with any bytes changed", () => {
  const random = seededRandom(1);
  const outcomes = Array.from({ length: 300 }, () => {
    const bytes = Buffer.from(text);
    bytes[Math.floor(random() * bytes.length)] = 256 * random();
    return attempt(() => parseTemplateFile("a.json", bytes), InputError) ? "read" : "refused";
  });
  expect(new Set(outcomes)).toEqual(new Set(["read", "refused"]));
});
