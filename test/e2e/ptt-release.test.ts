/** Each way of keying meets the faults that treat it differently. EVERY_FAULT=1 gives each of them all the rest too. */
import { expect, onTestFinished, test } from "vitest";
import { hasFlrig, startFlrig } from "../support/flrig.ts";
import { freePort, isListening, startTcpCable } from "../support/hamlib.ts";
import { onEachHost } from "../support/hosts.ts";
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
import { modemLines } from "../support/preload.ts";
import { childPid } from "../support/processes.ts";
import { startSerialRadio } from "../support/serial-radios.ts";
import { startStation } from "../support/station.ts";

const { EVERY_FAULT } = process.env;
const PICTURE = { parts: [picturePart("scottie-dx")] };
const SERVED = { name: "served", start: startStation };

/** In its data mode, as a radio that is keyed by CAT should be. */
async function serialRadio(model) {
  const radio = await startSerialRadio(model);
  onTestFinished(radio.stop);
  radio.panel.vfos[0].data = true;
  return { ...radio, keyed: () => radio.panel.keyed };
}

async function byLine(method, quirk) {
  const [{ path }, { env, levelsOf }] = [await serialRadio("ts590"), modemLines(quirk)];
  return { radio: { ptt: { method, path } }, env, keyed: () => levelsOf(path)[method] };
}

/** Each gives the radio's settings, and a witness of its PTT. */
const METHODS = {
  async CAT(quirk) {
    const { path, keyed } = await serialRadio("ic7300");
    return { rig: { kind: "icom", path }, env: quirk && modemLines(quirk).env, keyed };
  },
  RTS: (quirk) => byLine("rts", quirk),
  DTR: (quirk) => byLine("dtr", quirk),
  async rigctld() {
    const { port, keyed } = await startDummyRadio();
    const cable = await startTcpCable(port);
    onTestFinished(cable.unplug);
    return { rig: { kind: "rigctld", port: cable.port }, keyed, cable };
  },
  async flrig() {
    const { path, keyed } = await serialRadio("ts590");
    return { rig: { kind: "flrig", port: await startFlrig(path) }, keyed };
  },
};

async function ownRigctld() {
  const { path, keyed } = await serialRadio("ts590");
  return { rig: { kind: "hamlib", hamlibModel: 2031, path, port: await freePort() }, keyed };
}

/** The built station in mid-picture, through a real sound server. */
async function onAir(host, { rig, radio, env, ...witness }) {
  const pulse = await startSoundServer();
  const settings = keyedByCat(rig, { output: { deviceName: pulse.deviceName, channel: "both" }, ...radio });
  const station = await host.start({ settings, env: { ...pulse.env, ...env } });
  if (rig) await until(() => station.states.radio.rig.hz);

  async function beginSending() {
    await until(() => station.states.radio.transmission.phase === "idle");
    const ending = station.api.radio.send(PICTURE).catch((error) => error.message);
    await until(() => station.states.radio.transmission.elapsedSeconds > 0.2);
    return { ending };
  }
  const { ending } = await beginSending();
  const released = (fault, event, limitMs) =>
    expectRelease(witness.keyed, event, { name: `${expect.getState().currentTestName}: ${fault}`, limitMs });
  return { ...witness, rig, pulse, station, guard: guardOf(station.pid), ending, beginSending, released };
}

const killHelper = ({ station }, program) => process.kill(childPid(station.pid, program), "SIGKILL");

/** What happens, what the operator is told, and how it is put right. */
const SURVIVABLE = {
  Stop: [({ station }) => station.api.radio.stop(), /^stopped$/],
  "the station freezes": [({ station }) => process.kill(station.pid, "SIGSTOP"), /^(?!sent)/, thaw],
  "the core crashes": [(air) => killHelper(air, "core.process"), /signal processor crashed/],
  "the audio helper crashes": [(air) => killHelper(air, "audio.process"), /sound driver crashed/],
  "the sound card vanishes": [({ pulse }) => pulse.unplug(), /sound/i, ({ pulse }) => pulse.plugIn()],
  "the sound card hangs": [
    ({ pulse }) => pulse.hang(),
    /stopped answering/,
    ({ pulse }) => pulse.unplug().then(pulse.plugIn),
  ],
};

async function thaw({ station }) {
  process.kill(station.pid, "SIGCONT");
  await station.api.radio.stop();
}

for (const method of Object.keys(METHODS).filter((name) => hasFlrig || name !== "flrig")) {
  const meetsAll = EVERY_FAULT || method === "rigctld";

  onEachHost(
    `${method} is released at each fault, sends again, and is released when the station is killed`,
    async (host) => {
      const air = await onAir(host, await METHODS[method]());
      // Or a failure while it is frozen would leave it deaf to being stopped.
      onTestFinished(() => void (isRunning(air.station.pid) && process.kill(air.station.pid, "SIGCONT")));
      let { ending } = air;
      for (const [name, [fault, message, mend]] of Object.entries(SURVIVABLE).slice(0, meetsAll ? undefined : 2)) {
        await air.released(name, () => fault(air));
        await mend?.(air);
        expect(await ending).toMatch(message);
        ({ ending } = await air.beginSending());
      }
      await air.released("SIGKILL", () => air.station.stop("SIGKILL"));
      await until(() => !isRunning(air.guard));
    },
  );

  for (const signal of meetsAll ? ["SIGINT", "SIGTERM", "SIGHUP"] : []) {
    const closes = async (host) => {
      const { station, guard, released } = await onAir(host, await METHODS[method]());
      // Frozen, so that the release is the station's own work.
      process.kill(guard, "SIGSTOP");
      expect(await released(signal, () => station.stop(signal)).finally(() => process.kill(guard, "SIGCONT"))).toBe(0);
      await until(() => !isRunning(guard));
    };
    const name = `${method} is released when the station is closed by ${signal}`;
    if (EVERY_FAULT || signal === "SIGTERM") onEachHost(name, closes);
    else test(name, () => closes(SERVED));
  }
}

for (const method of EVERY_FAULT ? ["CAT", "RTS", "DTR"] : ["CAT"]) {
  onEachHost(`${method} is released when the station freezes on a port that has one user at a time`, async (host) => {
    const { station, released } = await onAir(host, await METHODS[method]("exclusive"));
    onTestFinished(() => void (isRunning(station.pid) && process.kill(station.pid, "SIGKILL")));
    await released("exclusive port", () => process.kill(station.pid, "SIGSTOP"));
    await until(() => !isRunning(station.pid));
  });
}

/** These do not depend on the host. */
const onOneHost = EVERY_FAULT ? onEachHost : (name, journey) => test(name, () => journey(SERVED));

onOneHost("rigctld of our own is released when the station is killed, and is not left behind", async (host) => {
  const { station, rig, released } = await onAir(host, await ownRigctld());
  await released("SIGKILL", () => station.stop("SIGKILL"));
  await until(async () => !(await isListening(rig.port)));
});

onOneHost("rigctld is released by a new guard when the first dies in mid-picture", async (host) => {
  const { station, guard: first, released } = await onAir(host, await METHODS.rigctld());
  process.kill(first, "SIGKILL");
  await expect.poll(() => childPid(station.pid, "ptt-guard")).not.toBe(first);
  guardOf(station.pid);
  // The new guard may not have finished loading, and must unkey all the same.
  await released("SIGKILL with a new guard", () => station.stop("SIGKILL"));
});

onOneHost("rigctld raises the alarm when it drops, and is released when it is back", async (host) => {
  const { station, cable, ending, released } = await onAir(host, await METHODS.rigctld());
  await cable.unplug();
  await until(() => station.states.radio.transmission.phase === "stuck");
  await released("back after a drop", cable.plugIn);
  expect(await ending).toContain("rigctld");
  expect(station.states.radio.transmission.phase).toBe("idle");
});

onOneHost("rigctld is released when it is back, even if the station was closed meanwhile", async (host) => {
  const { station, cable, released } = await onAir(host, await METHODS.rigctld());
  await cable.unplug();
  await station.stop();
  await released("back after a drop", cable.plugIn);
});

onOneHost("rigctld is released at start-up", async (host) => {
  const rigctld = await startDummyRadio();
  await rigctld.ask("T 1");
  expect(await rigctld.keyed()).toBe(true);
  await host.start({ settings: keyedByCat({ kind: "rigctld", port: rigctld.port }) });
  await expect.poll(rigctld.keyed).toBe(false);
});
