import { execFile } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { systemClock } from "../../../../core/clock.ts";
import { SimulatedAudio } from "../../../../drivers/audio/simulated-audio.ts";
import { programPath } from "../../../../drivers/process/child.ts";
import { checkQuietLinks } from "../../../../electron/station/radio/check/from-outside.ts";
import { checkPtt, checkTransmitAudio } from "../../../../electron/station/radio/check/keyed-links.ts";
import { checkReceiveAudio } from "../../../../electron/station/radio/check/quiet-links.ts";
import { Settings } from "../../../../electron/station/settings.ts";
import { freePort } from "../../../support/hamlib.ts";
import { keyedByCat, startDummyRadio, until } from "../../../support/on-air.ts";
import { startSerialRadio } from "../../../support/serial-radios.ts";
import { openTestStation, scratchFolder, stationFolder } from "../../../support/station.ts";

const hurried = { now: Date.now, after: (_, action) => systemClock.after(0, action) };
const inShort = ({ state, finding }) => `${state}: ${finding}`;

async function serialRadio(model) {
  const radio = await startSerialRadio(model);
  onTestFinished(radio.stop);
  return radio;
}

test("names the link that fails: the port, CAT, the mode or the input", async () => {
  const { path, panel, sentOnHz } = await serialRadio("ic7300");
  const { api, settings } = await openTestStation({
    settings: keyedByCat({ kind: "icom", path: "/dev/no-such-port" }, { audioInVoiceModes: false }),
  });
  const check = async (link) => inShort(await api.radio.checkLink(link));
  expect(await check("port")).toMatch(/^failed: There is no serial port/);
  panel.switchedOn = false;
  settings.update("radio", { rig: { kind: "icom", path } });
  expect(await check("port")).toMatch(/^good/);
  expect(await check("cat")).toMatch(/^failed: .*switched on/);
  panel.switchedOn = true;
  expect(await check("cat")).toMatch(/^good: It answers, on 14.230 MHz/);
  const { state, remedy } = await api.radio.checkLink("mode");
  expect([state, remedy]).toEqual(["adjust", { mode: "PKTUSB" }]);
  await api.radio.applyRemedy(remedy);
  expect(await check("mode")).toBe("good: USB-D suits 14.230 MHz.");
  expect(await check("receive")).toMatch(/^failed: No sound card/);
  expect([...sentOnHz]).toEqual([]);
});

test("has nothing against a voice mode on a Kenwood that is keyed for its data input", async () => {
  const { path } = await serialRadio("ts590");
  const rig = { kind: "kenwood", model: "ts-590sg", rtsHigh: true, baudRate: 115_200, path };
  const { api } = await openTestStation({ settings: keyedByCat(rig, { audioInVoiceModes: false }) });
  expect(inShort(await api.radio.checkLink("mode"))).toBe("good: USB suits 14.230 MHz.");
});

test.each([
  [null, /^failed: No audio/],
  [0, /^adjust: .*silent/],
  [0.002, /^adjust: .*−54 dB, which is low/],
  [0.1, /^good: .*−20 dB/],
  [3, /^adjust: .*clipping/],
])("judges an input whose tone has the amplitude %s", async (amplitude, expected) => {
  const tone = Float32Array.from({ length: 1000 }, (_, at) => Math.max(-1, Math.min(1, amplitude * Math.sin(at))));
  const listen = (onBlock) => {
    if (amplitude !== null) onBlock(tone);
    return () => {};
  };
  expect(inShort(await checkReceiveAudio("The card", listen, hurried))).toMatch(expected);
});

test.each([
  ["PKTUSB", 0.4, 0.2, /^good: The radio showed 40 % of full power, and ALC at 20 %/],
  ["PKTUSB", 0, 0, /^failed: The radio gave no power/],
  ["PKTUSB", 1, 1.6, /^adjust: .*lower the transmit level/],
  ["PKTUSB", null, null, /^unsure: .*does not report its power/],
  ["PKTFM", 0.4, null, /^unsure: .*FM gives that with or without audio/],
])("judges a tone in %s with power %s and ALC %s", async (mode, powerShare, alcShare, expected) => {
  const desk = { status: { mode }, transceiver: { rig: { readMeters: async () => ({ powerShare, alcShare }) } } };
  const sender = { status: { phase: "sending" }, send: async () => "sent" };
  expect(inShort(await checkTransmitAudio({ desk, sender, clock: hurried }, 1))).toMatch(expected);
});

test.each([
  ["icom", true, /^good/],
  ["icom", false, /^failed: RTS on COM3 was switched, but the radio stayed in receive/],
  ["rigctld", false, /^unsure: RTS on COM3 went high/],
])("judges a PTT line by a radio on %s that reports %s", async (kind, keyed, expected) => {
  const wiring = { rig: { kind }, ptt: { method: "rts", path: "COM3" } };
  const ending = Promise.withResolvers();
  let readings = 0;
  async function readPtt() {
    if (++readings === 3) ending.resolve("sent");
    return keyed;
  }
  const desk = { follow: async () => {}, transceiver: { wiring, rig: { readPtt } } };
  const sender = { status: { phase: "sending" }, testKeying: () => ending.promise };
  expect(inShort(await checkPtt({ desk, sender, clock: hurried }, 1))).toMatch(expected);
});

test("keys for no studio that may not transmit", async () => {
  const { api } = (await openTestStation()).connect({ mayTransmit: false });
  await expect(api.radio.checkKeyedLink("ptt")).rejects.toThrow("--remote-transmit");
});

const fromOutside = async (folder) =>
  Object.fromEntries(
    (await checkQuietLinks({ folder, settings: new Settings(folder), audio: new SimulatedAudio(systemClock) })).map(
      (check) => [check.name, inShort(check)],
    ),
  );

test("doctor asks the radio, and exits with 1 if it does not answer", async () => {
  const { port } = await startDummyRadio();
  async function doctor(rig) {
    const folder = stationFolder(keyedByCat(rig, { audioInVoiceModes: false }));
    const command = [programPath("afterglow.js"), "doctor", "--json", "--data", folder];
    const { code = 0, stdout } = await promisify(execFile)(process.execPath, command).catch((error) => error);
    const checks = JSON.parse(stdout).checks.filter(({ name }) => ["CAT", "Mode"].includes(name));
    return [code, ...checks.map(inShort)].join("\n");
  }
  expect(await doctor({ kind: "rigctld", port })).toMatch(/\ngood: It answers.*\nnote: Keyed by CAT in USB/);
  expect(await doctor({ kind: "rigctld", port: await freePort() })).toMatch(/^1\nproblem: Cannot reach rigctld/);
});

test("doctor opens no port that has a keying line, by any of its names, nor one that a running station has", async () => {
  const { path, panel, sentOnHz } = await serialRadio("ic7300");
  const rig = { kind: "icom", path };
  expect(await fromOutside(stationFolder(keyedByCat(rig)))).toMatchObject({ CAT: expect.stringMatching(/^good/) });
  expect([...sentOnHz]).toEqual([]);

  // From here on, a port that was opened would show as a radio that does not answer.
  panel.switchedOn = false;
  const alias = join(scratchFolder(), "by-id");
  symlinkSync(path, alias);
  const byLine = stationFolder(keyedByCat(rig, { ptt: { method: "dtr", path: alias } }));
  expect((await fromOutside(byLine)).CAT).toMatch(/^note: Not tried, because opening .* would pulse/);

  const running = await openTestStation({ settings: { ...keyedByCat(rig), receiving: { source: "sound-card" } } });
  await until(() => running.states.radio.rig.problem);
  const left = expect.stringMatching(/^note: Not tried, because the station is running/);
  expect(await fromOutside(running.folder)).toMatchObject({ CAT: left, "Receive audio": left });
});
