import { expect, onTestFinished, test } from "vitest";
import { freePort, isListening, startTcpCable } from "../support/hamlib.ts";
import {
  expectRelease,
  guardOf,
  isRunning,
  keyedByCat,
  picturePart,
  startDummyRadio,
  startSoundServer,
  until,
} from "../support/on-air.ts";
import { childPid } from "../support/processes.ts";
import { startSerialRadio } from "../support/serial-radios.ts";
import { startStation } from "../support/station.ts";

const PICTURE = { parts: [picturePart("scottie-dx")] };

async function beginSending(station) {
  const ending = station.api.radio.send(PICTURE).catch((error) => error.message);
  await until(() => station.states.radio.transmission.elapsedSeconds > 0.2);
  return { ending };
}

/** The built station in mid-picture, through naudiodon. */
async function sendingThrough(rig) {
  const pulse = await startSoundServer();
  const settings = keyedByCat(rig, { output: { deviceName: pulse.deviceName, channel: "both" } });
  const station = await startStation({ settings, env: pulse.env });
  return { pulse, station, guard: guardOf(station.pid), ...(await beginSending(station)) };
}

async function onAir() {
  const rigctld = await startDummyRadio();
  const cable = await startTcpCable(rigctld.port);
  onTestFinished(cable.unplug);
  return { keyed: rigctld.keyed, cable, ...(await sendingThrough({ kind: "rigctld", port: cable.port })) };
}

test("unkeys on Stop, and when the core, the audio helper or the sound card fails, and sends again after each", async () => {
  const { keyed, station, pulse, ending } = await onAir();
  await expectRelease(keyed, () => station.api.radio.stop(), { name: "Stop" });
  expect(await ending).toBe("stopped");

  const kill = (program) => process.kill(childPid(station.pid, program), "SIGKILL");
  const faults = [
    ["the core crashes", () => kill("core.process"), /signal processor crashed/],
    ["the audio helper crashes", () => kill("audio.process"), /sound driver crashed/],
    ["the sound card vanishes", pulse.unplug, /sound/i, pulse.plugIn],
    ["the sound card hangs", pulse.hang, /stopped answering/],
  ];
  for (const [name, fault, message, mend] of faults) {
    const { ending } = await beginSending(station);
    await expectRelease(keyed, fault, { name });
    expect(await ending).toMatch(message);
    await mend?.();
  }
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])("unkeys when the station is closed by %s", async (signal) => {
  const { keyed, station, guard } = await onAir();
  // Frozen, so that the release is the station's own work.
  process.kill(guard, "SIGSTOP");
  const exit = await expectRelease(keyed, () => station.stop(signal)).finally(() => process.kill(guard, "SIGCONT"));
  expect(exit).toBe(0);
  await until(() => !isRunning(guard));
});

test("unkeys when the station is killed", async () => {
  const { keyed, station, guard } = await onAir();
  await expectRelease(keyed, () => station.stop("SIGKILL"));
  await until(() => !isRunning(guard));
});

test("unkeys a serial radio when the station is killed", async () => {
  const { path, panel, stop } = await startSerialRadio("ic7300");
  onTestFinished(stop);
  const { station } = await sendingThrough({ kind: "icom", path });
  await expectRelease(
    () => panel.keyed,
    () => station.stop("SIGKILL"),
  );
});

test("unkeys through its own rigctld when the station is killed, and leaves no rigctld behind", async () => {
  const { path, panel, stop } = await startSerialRadio("ts590");
  onTestFinished(stop);
  const port = await freePort();
  const { station } = await sendingThrough({ kind: "hamlib", hamlibModel: 2031, path, port });
  expect(station.states.radio.rig.hz).toBe(14_230_000);
  await expectRelease(
    () => panel.keyed,
    () => station.stop("SIGKILL"),
  );
  await until(async () => !(await isListening(port)));
});

test("unkeys when the station freezes", async () => {
  const { keyed, station, ending } = await onAir();
  const freeze = () => process.kill(station.pid, "SIGSTOP");
  await expectRelease(keyed, freeze, { limitMs: 7000 }).finally(() => process.kill(station.pid, "SIGCONT"));
  expect(await ending).not.toBe("sent");
});

test("replaces a guard that dies in mid-picture", async () => {
  const { keyed, station, guard: first } = await onAir();
  process.kill(first, "SIGKILL");
  await expect.poll(() => childPid(station.pid, "ptt-guard")).not.toBe(first);
  guardOf(station.pid);
  // The new guard may not have finished loading, and must unkey all the same.
  await expectRelease(keyed, () => station.stop("SIGKILL"), { limitMs: 10_000 });
});

test("raises the alarm when rigctld drops, and unkeys when it is back", async () => {
  const { keyed, station, cable, ending } = await onAir();
  await cable.unplug();
  await until(() => station.states.radio.transmission.phase === "stuck");
  await expectRelease(keyed, cable.plugIn);
  expect(await ending).toContain("rigctld");
  expect(station.states.radio.transmission.phase).toBe("idle");
});

test("unkeys when rigctld is back, even if the station was closed meanwhile", async () => {
  const { keyed, station, cable } = await onAir();
  await cable.unplug();
  await station.stop();
  await expectRelease(keyed, cable.plugIn);
});

test("unkeys at start-up", async () => {
  const rigctld = await startDummyRadio();
  await rigctld.ask("T 1");
  expect(await rigctld.keyed()).toBe(true);
  await startStation({ settings: keyedByCat({ kind: "rigctld", port: rigctld.port }) });
  await expect.poll(rigctld.keyed).toBe(false);
});
