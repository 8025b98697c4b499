import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { programPath } from "../../drivers/process/child.ts";
import { encodePng } from "../../electron/media/png.ts";
import { freePort, startTcpCable } from "../support/hamlib.ts";
import {
  expectRelease,
  guardOf,
  picturePart,
  receptionsIn,
  startDummyRadio,
  startSoundServer,
  until,
} from "../support/on-air.ts";
import { stationFolder } from "../support/station.ts";

async function shack() {
  const [rigctld, pulse] = await Promise.all([startDummyRadio(), startSoundServer()]);
  const file = join(stationFolder(), "ramp.png");
  writeFileSync(file, encodePng(picturePart("bw-8").picture));
  function send(...flags) {
    const usual = [
      "--mode",
      "bw-8",
      "--call",
      "n0call",
      "--audio-out",
      "pulse",
      "--ptt",
      `rigctld://127.0.0.1:${rigctld.port}`,
    ];
    const child = spawn(process.execPath, [programPath("afterglow.js"), "send", file, ...usual, ...flags], {
      env: { ...process.env, ...pulse.env },
      detached: true,
    });
    onTestFinished(() => void child.kill());
    const said = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"])
      child[stream].on("data", (text) => Object.assign(said, { [stream]: said[stream] + text }));
    return { pid: child.pid, said, ended: once(child, "close").then(([code]) => ({ code, ...said })) };
  }
  return { rigctld, pulse, send };
}

test("sends a whole picture and its ID between key and unkey", async () => {
  const { rigctld, pulse, send } = await shack();
  const recorder = await pulse.record(12_000);
  const { ended } = send("--json", "--lead", "600", "--tail", "600");
  await until(rigctld.keyed);
  const keyedAt = recorder.samples().length;
  await until(async () => !(await rigctld.keyed()));
  const onAir = (await recorder.stop()).subarray(keyedAt);
  const { code, stdout } = await ended;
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
