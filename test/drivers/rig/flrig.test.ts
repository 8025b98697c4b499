import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { rigConfigSchema } from "../../../core/radio/rig-config.ts";
import { openRig } from "../../../drivers/rig/open-rig.ts";
import { freePort } from "../../support/hamlib.ts";
import { startSerialRadio } from "../../support/serial-radios.ts";

const installed = ["flrig", "Xvfb"].every((program) => spawnSync("which", [program]).status === 0);
const PATIENCE = { timeout: 40_000, interval: 100 };

async function startFlrig(radioPath) {
  const home = mkdtempSync(join(tmpdir(), "afterglow-flrig-"));
  const port = await freePort();
  const prefs = (lines) => `; FLTK preferences file format 1.0\n\n[.]\n\n${lines.join("\n")}\n`;
  writeFileSync(join(home, "flrig.prefs"), prefs(["xcvr_name:TS-590S"]));
  const serial = [`xcvr_serial_port:${radioPath}`, "comm_baudrate:5", "comm_wait:5", "comm_timeout:5", "ptt_via_cat:1"];
  writeFileSync(join(home, "TS-590S.prefs"), prefs(["version:1.4.7", `xmlport:${port}`, ...serial]));
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const DISPLAY = `:${String((await once(screen.stdout, "data"))[0]).trim()}`;
  const env = { ...process.env, HOME: home, DISPLAY };
  const flrig = spawn("flrig", ["--config-dir", home], { env, stdio: "ignore" });
  onTestFinished(async () => {
    if (flrig.kill("SIGKILL")) await once(flrig, "exit");
    if (screen.kill()) await once(screen, "exit");
    rmSync(home, { recursive: true, force: true });
  });
  return port;
}

test.runIf(installed)("drives a radio through the real flrig", async () => {
  const { path, panel, stop } = await startSerialRadio("ts590");
  onTestFinished(stop);
  panel.vfos[0].hz = 21_340_000;
  const rig = openRig(rigConfigSchema.parse({ kind: "flrig", port: await startFlrig(path) }));
  onTestFinished(() => rig.close());
  const eventually = (read, value) => vi.waitFor(async () => expect(await read()).toEqual(value), PATIENCE);

  await eventually(rig.readFrequency, 21_340_000);
  await rig.setFrequency(7_171_000);
  await rig.setMode("LSB");
  await eventually(() => panel.vfos[0], { hz: 7_171_000, mode: "LSB", data: false });
  await eventually(rig.readMode, "LSB");
  await rig.setPower(0.2);
  await eventually(() => panel.power, 0.2);
  await eventually(rig.readPower, 0.2);
  for (const keyed of [true, false]) {
    await rig.setPtt(keyed);
    await eventually(async () => [panel.keyed, await rig.readPtt()], [keyed, keyed]);
  }
  await rig.setSplit({ hz: 7_180_000 });
  await eventually(() => [panel.split, panel.vfos[1].hz], [true, 7_180_000]);
});
