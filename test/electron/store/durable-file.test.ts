import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { writeDurably, writePieces } from "../../../electron/store/durable-file.ts";
import { stationFolder } from "../../support/station.ts";

vi.mock("node:fs/promises", async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});

const inUse = Object.assign(new Error("operation not permitted"), { code: "EPERM" });

function fileHolding(text) {
  const folder = stationFolder();
  writeFileSync(join(folder, "picture.png"), text);
  onTestFinished(() => void rename.mockReset());
  return { folder, path: join(folder, "picture.png") };
}

it("waits for a file that another program has open, as Windows needs", async () => {
  const { path } = fileHolding("quick");
  rename.mockRejectedValueOnce(inUse).mockRejectedValueOnce(inUse);
  await writeDurably(path, "restored");
  expect(readFileSync(path, "utf8")).toBe("restored");
});

it("leaves a file that it cannot replace as it was, with no draft beside it", async () => {
  const { folder, path } = fileHolding("quick");
  rename.mockRejectedValue(inUse);
  await expect(writeDurably(path, "restored")).rejects.toThrow("picture.png was not saved");
  expect(readFileSync(path, "utf8")).toBe("quick");
  expect(readdirSync(folder).sort()).toEqual(["picture.png", "settings.json"]);
});

it("reports the first failure, and not that of clearing up after it", () => {
  const { path } = fileHolding("quick");
  expect(() => writePieces(join(path, "under-a-file.json"), ["{}"])).toThrow(/EEXIST.*mkdir/);
});
