import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { freePort, isListening } from "./hamlib.ts";

export const hasFlrig = ["flrig", "Xvfb"].every((program) => spawnSync("which", [program]).status === 0);

/** The real flrig, set up for a TS-590S on `radioPath`. Gives its port. */
export async function startFlrig(radioPath) {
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
  await vi.waitUntil(() => isListening(port), { timeout: 40_000, interval: 50 });
  return port;
}
