import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { NEEDED, surface } from "./surface.ts";

let present;
beforeAll(async () => {
  present = new Set(await surface());
});

// Each list is what a release offered, and is never changed.
it.each(readdirSync(import.meta.dirname).filter((name) => name.endsWith(".txt")))("keeps all of %s", (name) => {
  const released = new Set(
    readFileSync(join(import.meta.dirname, name), "utf8")
      .trim()
      .split("\n"),
  );
  const gone = [...released].filter((line) => !line.endsWith(NEEDED) && !present.has(line));
  const ownerOf = (line) => line.slice(0, -NEEDED.length).replace(/ \S+$/, "");
  const newlyNeeded = [...present].filter(
    (line) => line.endsWith(NEEDED) && !released.has(line) && released.has(ownerOf(line)),
  );
  expect({ gone, newlyNeeded }).toEqual({ gone: [], newlyNeeded: [] });
});
