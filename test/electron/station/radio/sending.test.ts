import { expect, onTestFinished, test } from "vitest";
import { TRANSVERTER_PRESETS } from "../../../../core/radio/transverter-presets.ts";
import { startRigctld } from "../../../support/hamlib.ts";
import {
  instantSoundCard,
  keyedByCat,
  picturePart,
  receptionsIn,
  startDummyRadio,
  until,
} from "../../../support/on-air.ts";
import { startSerialRadio } from "../../../support/serial-radios.ts";
import { openTestStation } from "../../../support/station.ts";

const PICTURE = { parts: [picturePart("bw-8")] };
const BLIP = { parts: [{ kind: "tone", hz: 1000, seconds: 0.3 }] };
const QUICK = { leadMs: 0, tailMs: 0 };
const switchedIn = (name) => ({
  ...TRANSVERTER_PRESETS.find((preset) => preset.name.startsWith(name)),
  switchedIn: true,
});

async function openShack({ radio, instant = true } = {}) {
  const rigctld = await startDummyRadio();
  const { audio, takePlayed } = instantSoundCard();
  const settings = keyedByCat({ kind: "rigctld", port: rigctld.port }, { ...QUICK, ...radio });
  const station = await openTestStation({ settings, ...(instant && { audio }) });
  await until(() => station.states.radio.rig.hz);
  const phaseIs = (phase) => until(() => station.states.radio.transmission.phase === phase);
  return { ...station, rigctld, takePlayed, phaseIs };
}

test("sends a picture with the station's ID, and archives it with the rig's frequency and mode", async () => {
  const { api, pictures, takePlayed } = await openShack();
  expect(await api.radio.send({ ...PICTURE, to: "X1TEST" })).toBe("sent");
  expect(receptionsIn(takePlayed(), 12_000)).toMatchObject([{ modeId: "bw-8", complete: true, callsign: "N0CALL" }]);
  expect(pictures.recent(5)).toMatchObject([
    { kind: "sent", complete: true, callsign: "X1TEST", frequencyHz: 14_230_000, rigMode: "USB" },
  ]);
});

test("makes the last picture sent the beacon's, and keeps it through a restart", async () => {
  const { api, folder, close } = await openShack();
  await expect(api.radio.beaconLastSent()).rejects.toThrow("Send one from the Studio first");
  await api.radio.send(PICTURE);
  await api.radio.beaconLastSent();
  await close();
  const { modeId, picture } = (await openTestStation({ folder })).states.radio.beaconPicture;
  expect([modeId, Buffer.compare(picture.rgb, PICTURE.parts[0].picture.rgb)]).toEqual(["bw-8", 0]);
});

test("sends at the level that is set", async () => {
  const { api, settings, takePlayed } = await openShack();
  const peakAt = async (levelDb) => {
    settings.update("radio", { levelDb });
    await api.radio.send(BLIP);
    return Math.max(...takePlayed());
  };
  expect(await peakAt(0)).toBeCloseTo(Math.SQRT1_2, 1);
  expect(await peakAt(-20)).toBeCloseTo(Math.SQRT1_2 / 10, 2);
});

test("sends nothing without a callsign, nor for a studio that may not transmit", async () => {
  const { api, connect, settings, takePlayed } = await openShack();
  await expect(connect({ mayTransmit: false }).api.radio.tune()).rejects.toThrow("--remote-transmit");
  settings.update("operator", { callsign: "" });
  await expect(api.radio.send(PICTURE)).rejects.toThrow("without a callsign");
  await expect(api.radio.tune()).rejects.toThrow("without a callsign");
  expect(await api.radio.testPtt()).toMatchObject({ passed: false });
  expect(takePlayed()).toHaveLength(0);
});

test("asks before sending outside the bands, once for each frequency", async () => {
  const { api, states, rigctld, takePlayed } = await openShack();
  const question = () => until(() => states.radio.transmission.question);
  await rigctld.ask("F 14349000");
  const declined = api.radio.send(BLIP);
  expect(await question()).toBe("On 14.349 MHz, part of the signal falls outside the amateur bands.");
  expect(await rigctld.keyed()).toBe(false);
  await api.radio.stop();
  expect([await declined, takePlayed().length]).toEqual(["stopped", 0]);

  const accepted = api.radio.send(BLIP);
  await api.radio.sendAnyway(await question());
  expect([await accepted, await api.radio.send(BLIP)]).toEqual(["sent", "sent"]);
});

test("asks a studio before sending on the ISS's downlink, with or without rig control", async () => {
  const { api, states, settings, takePlayed } = await openShack();
  await api.radio.askOfEveryObjection();
  for (const changes of [{}, { rig: { kind: "none" }, ptt: { method: "vox" } }]) {
    settings.update("radio", changes);
    await until(() => states.radio.rig.controlled === !changes.rig);
    await api.radio.setFrequency({ hz: 145_800_000, mode: "FM" });
    const ending = api.radio.send(BLIP);
    expect(await until(() => states.radio.transmission.question)).toContain("downlink of ISS, at 145.800 MHz");
    await api.radio.stop();
    expect([await ending, takePlayed().length]).toEqual(["stopped", 0]);
  }
});

test.each([
  ["FM on 14.230", "FM", { audioInVoiceModes: true }, "mode", "USB"],
  ["a voice mode keyed by CAT", "USB", { audioInVoiceModes: false }, "microphone", "PKTUSB"],
])("asks a studio before sending in %s, and applies the remedy", async (_, mode, radio, kind, remedied) => {
  const { api, states, rigctld, pictures } = await openShack({ radio });
  await api.radio.askOfEveryObjection();
  await rigctld.ask(`M ${mode} 0`);
  const ending = api.radio.send(PICTURE);
  const objection = await until(() => states.radio.transmission.objection);
  expect([objection.kind, await rigctld.keyed()]).toEqual([kind, false]);
  await api.radio.remedyAndSend(objection.text);
  expect(await ending).toBe("sent");
  expect(pictures.recent(1)).toMatchObject([{ frequencyHz: 14_230_000, rigMode: remedied }]);
});

test("warns a program that expects no such question, and goes on", async () => {
  const { api, eventsOf } = await openShack({ radio: { audioInVoiceModes: false } });
  await api.radio.setFrequency({ hz: 145_800_000, mode: "FM" });
  expect(await api.radio.send(BLIP)).toBe("sent");
  expect(eventsOf("shell", "notice").map(({ text }) => text)).toEqual([
    expect.stringContaining("downlink of ISS"),
    expect.stringContaining("send the microphone"),
  ]);
});

test("stops when the studio that is sending is lost, but not when another is", async () => {
  const { connect, rigctld, phaseIs, pictures } = await openShack({ instant: false });
  const [operator, onlooker] = [connect(), connect()];
  operator.api.radio.send({ parts: [picturePart("martin-1")] });
  await phaseIs("sending");
  onlooker.disconnect();
  await expect(connect().api.radio.tune()).rejects.toThrow("busy");
  expect(await rigctld.keyed()).toBe(true);
  operator.disconnect();
  await phaseIs("idle");
  expect([await rigctld.keyed(), pictures.recent(1)]).toEqual([false, []]);
});

test("releases the old PTT when the wiring is changed in mid-picture", async () => {
  const { api, settings, rigctld, phaseIs } = await openShack({ instant: false });
  const ending = api.radio.tune();
  await phaseIs("sending");
  settings.update("radio", { rig: { kind: "none" }, ptt: { method: "vox" } });
  expect([await ending, await rigctld.keyed()]).toEqual(["stopped", false]);
});

test("spends a programme's long pause unkeyed, and Stop ends the programme", async () => {
  const { api, rigctld, phaseIs, pictures } = await openShack();
  const [part] = PICTURE.parts;
  const ending = api.radio.send({ parts: [part, part, { kind: "pause", seconds: 600 }, picturePart("bw-12")] });
  await phaseIs("pausing");
  expect(await rigctld.keyed()).toBe(false);
  await api.radio.stop();
  expect([await ending, pictures.recent(5).length]).toEqual(["stopped", 1]);
});

test("sends a live camera's newest frame, line by line", async () => {
  const { services, takePlayed, audio } = await openShack();
  const [black, white] = [0, 255].map((level) => ({
    ...PICTURE.parts[0].picture,
    rgb: PICTURE.parts[0].picture.rgb.map(() => level),
  }));
  const live = () => (audio.played.length < 11 ? black : white);
  await services.radio.send({ parts: [{ ...PICTURE.parts[0], live, lineCount: 60 }] }, { id: 1 });
  const { rgb, width } = receptionsIn(takePlayed(), 12_000)[0].quick.picture;
  const levelOfRow = (row) => rgb[3 * (row * width + width / 2)];
  expect([levelOfRow(5) < 30, levelOfRow(52) > 225]).toEqual([true, true]);
});

test("follows the dial, leaves the mode alone unless asked, and tells the operator's tuning from its own", async () => {
  const { services, states, rigctld } = await openShack();
  await services.radio.rig.setFrequency(7_171_000);
  await rigctld.ask("F 7171050");
  await until(() => states.radio.rig.hz === 7_171_050);
  expect([states.radio.rig.mode, services.radio.operatorIsUsingRig()]).toEqual(["USB", false]);
  await rigctld.ask("F 7175000");
  await until(() => states.radio.rig.hz === 7_175_000);
  expect(services.radio.operatorIsUsingRig()).toBe(true);
});

test("stamps a received picture with where the dial was as it arrived", async () => {
  let nowMs = Date.now();
  const { api, pictures } = await openTestStation({ clock: { now: () => nowMs, after: () => () => {} } });
  await api.radio.setFrequency({ hz: 14_230_000, mode: "USB" });
  const timeMs = nowMs + 1000;
  nowMs += 60_000;
  await api.radio.setFrequency({ hz: 7_171_000, mode: "LSB" });
  const stored = await pictures.add(PICTURE.parts[0].picture, {
    kind: "sstv",
    source: "radio",
    modeName: "B/W 8",
    timeMs,
  });
  expect(stored).toMatchObject({ frequencyHz: 14_230_000, rigMode: "USB" });
});

test("tunes, shows and archives the true frequency through a transverter, with the drive turned down first", async () => {
  const { api, rigctld, states, pictures } = await openShack({
    radio: { transverters: [switchedIn("10 m rig on 2 m")] },
  });
  await rigctld.ask("L RFPOWER 1");
  await api.radio.setFrequency({ hz: 145_900_000 });
  expect([await rigctld.ask("f"), states.radio.rig.hz]).toEqual(["29900000", 145_900_000]);
  await api.radio.send(PICTURE);
  expect([Number(await rigctld.ask("l RFPOWER")), pictures.recent(1)[0].frequencyHz]).toEqual([0.05, 145_900_000]);
  await expect(api.radio.setFrequency({ hz: 28_680_000 })).rejects.toThrow("Switch it out");
});

test("works QO-100 in split, through one converter each way", async () => {
  const transverters = [switchedIn("QO-100 uplink"), switchedIn("QO-100 downlink on 2 m")];
  const { services, rigctld, states } = await openShack({ radio: { transverters } });
  await services.radio.rig.setFrequency(10_489_625_000);
  await services.radio.rig.setSplit({ hz: 2_400_125_000 });
  expect([await rigctld.ask("f"), await rigctld.ask("i")]).toEqual(["144625000", "432125000"]);
  expect(states.radio.rig).toMatchObject({ hz: 10_489_625_000, transmitHz: 2_400_125_000 });
});

test("will not key into a transverter if the drive cannot be limited", async () => {
  const { path, panel, stop } = await startSerialRadio("ft817");
  onTestFinished(stop);
  panel.vfos[0].hz = 28_500_000;
  const settings = keyedByCat({ kind: "ft817", path }, { transverters: [switchedIn("10 m rig on 2 m")] });
  const { api } = await openTestStation({ settings });
  await expect(api.radio.tune()).rejects.toThrow("could not be brought down to 5 %");
});

test("the PTT test answers in plain words", async () => {
  const { api, settings, states } = await openShack();
  const answerWith = async (changes) => {
    settings.update("radio", changes);
    const { passed, text } = await api.radio.testPtt();
    expect(states.radio.transmission.phase).toBe("idle");
    return `${passed}: ${text}`;
  };
  expect(await answerWith({})).toBe("true: PTT works: the radio reported transmit, and then receive again.");
  expect(await answerWith({ audioInVoiceModes: false })).toMatch(/^true: The radio keys, but .*microphone.*Use USB-D/);
  const deaf = await startRigctld([]);
  onTestFinished(deaf.stop);
  expect(await answerWith({ rig: { kind: "rigctld", port: deaf.port } })).toMatch(/^false.*-P RIG/);
  expect(await answerWith({ rig: { kind: "none" } })).toMatch(/^false.*no rig control/);
  expect(await answerWith({ ptt: { method: "rts", path: "/dev/no-such-port" } })).toMatch(/^false.*no serial port/);
  expect(await answerWith({ ptt: { method: "vox" } })).toMatch(/^true.*switch its VOX on/);
});
