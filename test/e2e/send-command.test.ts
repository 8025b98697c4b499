import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { TRANSVERTER_PRESETS } from "../../core/radio/transverter-presets.ts";
import { programPath } from "../../drivers/process/child.ts";
import { encodePng } from "../../electron/media/png.ts";
import { freePort, startTcpCable } from "../support/hamlib.ts";
import {
  expectRelease,
  guardOf,
  keyedByCat,
  picturePart,
  receptionsIn,
  startDummyRadio,
  startSoundServer,
  until,
} from "../support/on-air.ts";
import { startSerialRadio } from "../support/serial-radios.ts";
import { openTestStation, stationFolder } from "../support/station.ts";

async function shack() {
  const [rigctld, pulse] = await Promise.all([startDummyRadio(), startSoundServer()]);
  const file = join(stationFolder(), "ramp.png");
  writeFileSync(file, encodePng(picturePart("bw-8").picture));
  const byFlags = ["--call", "n0call", "--audio-out", "pulse", "--ptt", `rigctld://127.0.0.1:${rigctld.port}`];
  const send = (...flags) => run([...byFlags, ...flags]);
  function run(flags, env) {
    const child = spawn(process.execPath, [programPath("afterglow.js"), "send", file, "--mode", "bw-8", ...flags], {
      env: { ...process.env, ...pulse.env, ...env },
      detached: true,
    });
    onTestFinished(() => void child.kill());
    const said = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"])
      child[stream].on("data", (text) => Object.assign(said, { [stream]: said[stream] + text }));
    return { pid: child.pid, said, ended: once(child, "close").then(([code]) => ({ code, ...said })) };
  }
  const output = { deviceName: pulse.deviceName, channel: "both" };
  const settingsWith = (radio) => keyedByCat({ kind: "rigctld", port: rigctld.port }, { output, ...radio });
  return { rigctld, pulse, send, run, settingsWith };
}

test("sends a whole picture and its ID between key and unkey", async () => {
  const { rigctld, pulse, send } = await shack();
  const recorder = await pulse.record(12_000);
  const { ended } = send("--json", "--lead", "600", "--tail", "600");
  await until(rigctld.keyed);
  const keyedAt = recorder.samples().length;
  await until(async () => !(await rigctld.keyed()));
  const onAir = (await recorder.stop()).subarray(keyedAt);
  const { code, stdout, stderr } = await ended;
  expect(stderr).toMatch(/^Warning: Keyed by CAT in USB, .*Use USB-D/);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { mode: "bw-8", callsign: "N0CALL" }]);

  expect(receptionsIn(onAir, 12_000)).toMatchObject([
    { modeId: "bw-8", complete: true, callsign: "N0CALL", startedBy: "header" },
  ]);
});

test.each(["SIGINT", "SIGKILL"])("unkeys when its whole process group gets %s", async (signal) => {
  const { rigctld, send } = await shack();
  const { pid, ended } = send("--mode", "martin-1");
  await until(rigctld.keyed);
  guardOf(pid);
  await expectRelease(rigctld.keyed, () => process.kill(-pid, signal));
  expect((await ended).code).toBe(signal === "SIGINT" ? 130 : null);
});

test("keeps trying when rigctld drops, and unkeys when it is back", async () => {
  const { rigctld, send } = await shack();
  const cable = await startTcpCable(rigctld.port);
  onTestFinished(cable.unplug);
  const { said, ended } = send("--mode", "martin-1", "--ptt", `rigctld://127.0.0.1:${cable.port}`);
  await until(rigctld.keyed);
  await cable.unplug();
  await until(() => said.stderr.includes("may still be transmitting"));
  await expectRelease(rigctld.keyed, cable.plugIn);
  expect((await ended).code).toBe(2);
});

test("says why it sent nothing", async () => {
  const { rigctld, send } = await shack();
  const refusal = async (...flags) => {
    const { code, stdout, stderr } = await send(...flags).ended;
    expect([code, stdout, await rigctld.keyed()]).toEqual([2, "", false]);
    return stderr;
  };
  expect(await refusal("--call", " ")).toContain("not a callsign");
  expect(await refusal("--audio-out", "No such card")).toMatch(/"No such card" is not connected.*pulse/);
  expect(await refusal("--ptt", `rigctld://127.0.0.1:${await freePort()}`)).toContain("Cannot reach rigctld");
  await rigctld.ask("F 14400000");
  expect(await refusal()).toMatch(/14.400 MHz is outside the amateur bands.*--out-of-band/);
});

test("takes the call, card, PTT, level and transverter from the station that --data names, unless flags name them", async () => {
  const { rigctld, pulse, run, settingsWith } = await shack();
  const transverters = [{ ...TRANSVERTER_PRESETS[0], switchedIn: true }];
  const folder = stationFolder(settingsWith({ levelDb: -20, transverters, fskId: false }));
  await rigctld.ask("F 29800000");
  await rigctld.ask("L RFPOWER 1");
  const recorder = await pulse.record(12_000);
  const { ended } = run(["--data", folder, "--json", "--tail", "600"]);
  await until(rigctld.keyed);
  const { code, stdout, stderr } = await ended;
  const onAir = await recorder.stop();
  expect([code, JSON.parse(stdout).callsign, Number(await rigctld.ask("l RFPOWER"))]).toEqual([0, "N0CALL", 0.05]);
  expect(stderr).toMatch(/^Warning: .*downlink of ISS/);
  expect(receptionsIn(onAir, 12_000)).toMatchObject([{ complete: true, callsign: null }]);
  expect(onAir.reduce((peak, sample) => Math.max(peak, sample), 0)).toBeCloseTo(Math.SQRT1_2 / 10, 1);
  expect((await run(["--data", folder, "--audio-out", "No such card"]).ended).stderr).toContain('"No such card"');
});

test("keys no station that --data does not name, nor one whose port is in use", async () => {
  const { rigctld, run, settingsWith } = await shack();
  const refusal = async (...given) => {
    const { code, stderr } = await run(...given).ended;
    expect(code).toBe(2);
    return stderr;
  };
  const folder = stationFolder(settingsWith({ region: "1" }));
  await rigctld.ask("F 7250000");
  expect(await refusal([], { AFTERGLOW_DATA: folder })).toContain("required option '--call <call>' not specified");
  // That station's radio would have been refused for its frequency before any card was opened.
  const byVox = ["--call", "n0call", "--audio-out", "No such card"];
  expect(await refusal(byVox, { AFTERGLOW_DATA: folder })).toContain('"No such card"');
  expect(await refusal(["--data", folder])).toContain("outside the amateur bands of region 1");
  expect(await refusal(["--data", join(folder, "mistyped")])).toContain("holds no station's settings");
  expect(await refusal(["--data", stationFolder(settingsWith({ ptt: { method: "foot" } }))])).toContain("radio.ptt");

  const radio = await startSerialRadio("ft817");
  onTestFinished(radio.stop);
  const running = await openTestStation({ settings: keyedByCat({ kind: "ft817", path: radio.path }) });
  expect(await refusal(["--data", running.folder])).toContain(
    `is running in ${running.folder} and holds ${radio.path}`,
  );

  const { states } = await openTestStation({ folder });
  await until(() => states.radio.rig.hz);
  await rigctld.ask("T 1");
  expect(await refusal(["--data", folder])).toContain("is transmitting");
  expect(await rigctld.keyed()).toBe(true);
});
