/** Runs test/bench/*.bench.ts one after another. With arguments, only those whose names contain one of them. */
import { spawnSync } from "node:child_process";
import { globSync } from "node:fs";
import { basename } from "node:path";

const wanted = process.argv.slice(2);
const benches = globSync("test/bench/*.bench.ts")
  .map((path) => ({ path, name: basename(path, ".bench.ts") }))
  .sort((a, b) => a.name.localeCompare(b.name));
const chosen = benches.filter(({ name }) => wanted.length === 0 || wanted.some((word) => name.includes(word)));

if (chosen.length === 0) {
  console.error(`No such benchmark. Choose from: ${benches.map(({ name }) => name).join(", ")}`);
  process.exitCode = 2;
}
for (const { path, name } of chosen) {
  console.log(`\n# ${name}`);
  const { status } = spawnSync(process.execPath, ["--import", "tsx", path], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
