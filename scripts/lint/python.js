/** Lints the training code and checks its layout with Ruff, which as WebAssembly needs no Python. `--write` lays it out. */
import { globSync, readFileSync, writeFileSync } from "node:fs";
import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";

const ruff = new Workspace(
  {
    "line-length": 120,
    "target-version": "py312",
    lint: { select: ["E", "F", "W", "I", "B", "UP", "ANN", "SIM", "BLE", "RUF", "PTH", "NPY"] },
  },
  PositionEncoding.Utf16,
);

for (const path of globSync("training/*.py")) {
  if (process.argv.includes("--write")) writeFileSync(path, ruff.format(readFileSync(path, "utf8")));
  const source = readFileSync(path, "utf8");
  const faults = ruff
    .check(source)
    .map(({ code, message, start_location }) => `:${start_location.row} ${code} ${message}`);
  if (ruff.format(source) !== source) faults.push(" is not laid out. Run `npx node scripts/lint/python.js --write`.");
  for (const fault of faults) console.error(path + fault);
  if (faults.length > 0) process.exitCode = 1;
}
