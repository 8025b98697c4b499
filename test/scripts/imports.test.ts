import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../support/station.ts";

const ROOT = join(import.meta.dirname, "../..");

/** Runs the project's own `imports` script on a tree of these files. */
function check(files) {
  const cwd = scratchFolder();
  for (const name of [".dependency-cruiser.js", "scripts/lint"])
    cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  for (const name of ["core", "drivers", "electron", "renderer"]) mkdirSync(join(cwd, name));
  for (const [path, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const PATH = [dirname(process.execPath), join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter);
  return spawnSync(scripts.imports, { cwd, shell: true, encoding: "utf8", env: { ...process.env, PATH } });
}

const ONE_WAY = {
  "core/deep/a/inner/one.ts": 'import "../../b/inner/one.ts"; import "../two.ts";',
  "core/deep/a/two.ts": 'import "./other/one.ts";',
  "core/deep/a/other/one.ts": "export type One = 1;",
  "core/deep/b/inner/one.ts": "",
  "core/deep/b/two.ts": 'await import("../c/one.ts");',
  "core/deep/c/one.ts": "",
  "core/converter/monitor/monitor.ts": "",
  "core/converter/monitor/screen.ts": "",
  "renderer/view.ts": 'import "../core/converter/monitor/screen.ts";',
};

it("lets siblings import one way, and a folder and its subfolders both ways", () => {
  expect(check(ONE_WAY)).toMatchObject({ status: 0, stdout: "The imports of 9 modules keep the rules.\n" });
});

it("refuses a circle through a third folder, subfolders, a type and a dynamic import", () => {
  const { status, stdout } = check({
    ...ONE_WAY,
    "core/deep/c/two.ts": 'import type { One } from "../a/other/one.ts";',
  });
  expect(status).toBe(1);
  expect(stdout).toContain(`no-folder-circles: core/deep/a reaches itself by
  core/deep/a/inner/one.ts → core/deep/b/inner/one.ts
  core/deep/b/two.ts → core/deep/c/one.ts
  core/deep/c/two.ts → core/deep/a/other/one.ts`);
});

it("refuses the monitor's processing in the renderer", () => {
  const { status, stdout } = check({
    ...ONE_WAY,
    "renderer/live.ts": 'import "../core/converter/monitor/monitor.ts";',
  });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^renderer-only-draws-the-monitor: renderer\/live.ts/)]);
});
