import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { programPath } from "../../../drivers/process/child.ts";
import { startStation, stationFolder } from "../../support/station.ts";

const CONTACT = "<CALL:6>N0CALL<QSO_DATE:8>20240131<TIME_ON:4>1830<BAND:3>20m<MODE:4>SSTV<EOR>";

/** A folder, and an environment in which `mkdir` answers for it as Windows does for `E:\`. */
function driveRoot() {
  const root = stationFolder();
  const preload = join(stationFolder(), "drive.cjs");
  writeFileSync(
    preload,
    `const fs = require("node:fs");
     const refuse = (path) => {
       if (path === ${JSON.stringify(root)}) throw Object.assign(new Error("EPERM"), { code: "EPERM", syscall: "mkdir" });
     };
     const [{ mkdirSync }, { mkdir }] = [fs, fs.promises];
     fs.mkdirSync = (path, options) => refuse(path) ?? mkdirSync(path, options);
     fs.promises.mkdir = async (path, options) => refuse(path) ?? mkdir(path, options);
     require("node:module").syncBuiltinESMExports();`,
  );
  return { root, env: { NODE_OPTIONS: `--require ${preload}` } };
}

it("the commands write at a drive's root", async () => {
  const { root, env } = driveRoot();
  writeFileSync(join(root, "old.adi"), CONTACT);
  for (const command of [
    `encode packaging/icon.png --mode bw-8 --out ${root}/over.wav`,
    `decode ${root}/over.wav --quick --out ${root}`,
    `log import ${root}/old.adi --data ${root}`,
    `log export --out ${root}/log.adi --data ${root}`,
  ]) {
    const options = { env: { ...process.env, ...env }, stdio: ["ignore", "ignore", "inherit"] };
    const child = spawn(process.execPath, [programPath("afterglow.js"), ...command.split(" ")], options);
    expect((await once(child, "exit"))[0], command).toBe(0);
  }
  expect(existsSync(join(root, "log.adi"))).toBe(true);
});

it("a station can have a whole drive for its folder", async () => {
  const { root, env } = driveRoot();
  const { api, states } = await startStation({ folder: root, env });
  await api.shell.changeSettings({ section: "operator", changes: { callsign: "N0CALL" } });
  await expect.poll(() => states.shell.settings.operator.callsign).toBe("N0CALL");
});
