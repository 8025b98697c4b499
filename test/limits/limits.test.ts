/** Holds the product to the table in docs/limits.md. A case is given its row's figures, and goes just past them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cappedNode } from "./capped.ts";
import { FILE_CASES } from "./file-cases.ts";
import { STATION_CASES } from "./station-cases.ts";

const UNITS = { kHz: 1e3, MHz: 1e6, MB: 1e6, GB: 1e9, megapixels: 1e6, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };
const CASES = { ...FILE_CASES, ...STATION_CASES };
const REMEDY =
  /[.;:] (Shorten|Shrink|Scale|Remove|Choose|Give|Save|Export|Load|Use|Check|Decode|Stack|Put|Repeat|Close|Copy|A copy is)\b|must be a number from|give the true rate/;

/** "6 to 384 kHz" is 6000 and 384,000. */
function figuresIn(limit) {
  const found = [...limit.replaceAll(",", "").matchAll(/([\d.]+) ?(\w*)/g)];
  return found.map(([, digits, unit]) => Number(digits) * (UNITS[unit] ?? UNITS[found.at(-1)[2]] ?? 1));
}

const [table] = readFileSync(join(import.meta.dirname, "../../docs/limits.md"), "utf8").split("\n## ");
const ROWS = [...table.matchAll(/^\| (.+?) \| (.+?) \|/gm)]
  .map(([, input, limit]) => ({ input: input.replace(/\[(.*?)\]\(.*?\)/g, "$1"), limit }))
  .filter(({ input }) => input !== "Input" && !input.startsWith("**"));

test("every row of the table has a case, and every case a row", () => {
  expect(ROWS.map(({ input }) => input).sort()).toEqual(Object.keys(CASES).sort());
});

describe.runIf(process.platform === "linux")("under a memory cap", () => {
  test("the cap sees Buffers and WebAssembly", async () => {
    const fill = "Buffer.alloc(3e8, 1), new Uint8Array(new WebAssembly.Memory({ initial: 4800 }).buffer).fill(1)";
    await expect(cappedNode("-e", `globalThis.kept = [${fill}]`)).rejects.toThrow("peak memory");
  });

  test.each(ROWS)("$input: $limit", async ({ input, limit }) => {
    const figures = figuresIn(limit);
    const messages = [await CASES[input](...figures)].flat();
    // A case gives no message where the row says that something other than a refusal happens, and checks that itself.
    const written = limit.replaceAll(",", "").match(/[\d.]+/g) ?? [];
    const named = new RegExp(`\\b(${[...written, ...figures].join("|")})\\b`);
    for (const message of messages.filter((message) => message !== undefined)) {
      expect(
        message
          .replace(/(\d|a) million/g, (_, count) => `${count === "a" ? 1 : count}000000`)
          .replace(/(\d),(?=\d{3})/g, "$1"),
      ).toMatch(named);
      expect(message).toMatch(REMEDY);
    }
  });
});
