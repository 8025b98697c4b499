import { expect, test } from "vitest";
import { systemClock } from "../../../../core/clock.ts";
import { gaussian, seededRandom } from "../../../../core/random.ts";
import { modulateAll } from "../../../../core/sstv/transmit/modulator.ts";
import { loadBeaconPicture, saveBeaconPicture } from "../../../../electron/station/radio/standing/beacon-picture.ts";
import {
  instantSoundCard,
  keyedByCat,
  picturePart,
  receptionsIn,
  startDummyRadio,
  until,
} from "../../../support/on-air.ts";
import { openTestStation, stationFolder } from "../../../support/station.ts";

const RATE_HZ = 12_000;
const REPORT_SAMPLES = 3072;
const PART = picturePart("bw-8");
const signalOf = (...parts) => modulateAll({ parts }, { sampleRateHz: RATE_HZ, level: 0.3 });
const tone = (hz, seconds) => signalOf({ kind: "tone", hz, seconds });
const quiet = (seconds) => new Float32Array(seconds * RATE_HZ);

/** A station whose time of day is moved on by the audio that it hears, so minutes pass in moments. */
async function listeningStation(radio, rig = { kind: "none" }) {
  let nowMs = Date.UTC(2026, 0, 1, 12);
  const { audio, takePlayed } = instantSoundCard();
  const settings = {
    ...keyedByCat(rig, { ptt: { method: "vox" }, leadMs: 0, tailMs: 0 }),
    receiving: { source: "sound-card" },
  };
  const station = await openTestStation({ settings, audio, clock: { ...systemClock, now: () => nowMs } });
  await until(() => audio.listening);
  await station.api.radio.setBeaconPicture({ modeId: PART.modeId, picture: PART.picture });
  station.settings.update("radio", radio);

  const random = seededRandom(1);
  let reported = () => {};
  station.core.listening.on("channel", () => reported());
  audio.hear(quiet(0.1));
  async function hear(...signals) {
    for (const signal of signals) {
      for (let at = 0; at < signal.length; at += REPORT_SAMPLES) {
        nowMs += (1000 * REPORT_SAMPLES) / RATE_HZ;
        const block = Float32Array.from(
          { length: REPORT_SAMPLES },
          (_, index) => (signal[at + index] ?? 0) + 0.02 * gaussian(random),
        );
        await new Promise((resolve) => {
          reported = resolve;
          audio.hear(block);
        });
      }
    }
  }
  const says = (name, words) => expect.poll(() => station.states.radio.standing[name]).toContain(words);
  return { ...station, hear, says, takePlayed };
}

test("both are off until switched on", async () => {
  const { states, settings } = await openTestStation();
  expect(settings.get("radio")).toMatchObject({ beacon: false, repeater: false });
  expect(states.radio.standing).toEqual({ beacon: null, repeater: null });
});

test("the beacon waits out a busy channel, sends with an ID, and then keeps to its interval", async () => {
  const { hear, says, takePlayed } = await listeningStation({ beacon: true, fskId: false });
  await says("beacon", "cannot hear");
  await hear(quiet(15), tone(900, 1), quiet(15));
  await says("beacon", "clear channel");
  expect(takePlayed()).toHaveLength(0);
  await hear(quiet(6));
  await says("beacon", "Next at 12:15");
  expect(receptionsIn(takePlayed(), RATE_HZ)).toMatchObject([{ complete: true, callsign: "N0CALL" }]);
});

test("the beacon keeps to the duty limit", async () => {
  const { api, hear, says, takePlayed } = await listeningStation({ dutyLimitPercent: 5, beacon: true });
  const { modeId, picture } = picturePart("martin-1");
  await api.radio.setBeaconPicture({ modeId, picture });
  await hear(quiet(22));
  await says("beacon", "5 % duty limit");
  expect(takePlayed()).toHaveLength(0);
});

test("the beacon stays on the frequency where it was switched on, and yields to the operator", async () => {
  const rigctld = await startDummyRadio();
  const { hear, says, settings, takePlayed } = await listeningStation(
    { beacon: true },
    { kind: "rigctld", port: rigctld.port },
  );
  await until(() => settings.get("radio").standingHz);
  await hear(quiet(1));
  await rigctld.ask("F 14250000");
  await says("beacon", "return to 14.230 MHz");
  await rigctld.ask("F 14230000");
  await says("beacon", "while you use the radio");
  await hear(quiet(25));
  await says("beacon", "while you use the radio");
  expect(takePlayed()).toHaveLength(0);
});

test("the beacon sends nothing in a mode that does not suit, and says why", async () => {
  const rigctld = await startDummyRadio();
  await rigctld.ask("M FM 0");
  const { hear, says, takePlayed, eventsOf } = await listeningStation(
    { beacon: true },
    { kind: "rigctld", port: rigctld.port },
  );
  await hear(quiet(22));
  await says("beacon", "The radio is in FM on 14.230 MHz.");
  expect(takePlayed()).toHaveLength(0);
  expect(eventsOf("shell", "notice")).toMatchObject([{ level: "warning", text: expect.stringContaining("Use USB") }]);
});

test("the repeater answers 1750 Hz in Morse, and sends the caller's picture back", async () => {
  const { hear, says, takePlayed } = await listeningStation({ repeater: true });
  await hear(quiet(2), tone(1750, 0.5), quiet(2), tone(1500, 2), quiet(2), signalOf(PART), quiet(8));
  await says("repeater", "Listening");
  expect(takePlayed()).toHaveLength(0);

  await hear(tone(1750, 1.5), quiet(1.5));
  await says("repeater", "caller's picture");
  expect(takePlayed().length / RATE_HZ).toBeCloseTo(signalOf({ kind: "morse", text: "N0CALL K" }).length / RATE_HZ, 1);

  await hear(quiet(3), signalOf(PART), tone(900, 6));
  await says("repeater", "clear channel");
  expect(takePlayed()).toHaveLength(0);
  await hear(quiet(3));
  await says("repeater", "Listening");
  const [{ quick, callsign }] = receptionsIn(takePlayed(), RATE_HZ);
  const error = quick.picture.rgb.reduce((sum, level, index) => sum + Math.abs(level - PART.picture.rgb[index]), 0);
  expect([callsign, error / PART.picture.rgb.length < 10]).toEqual(["N0CALL", true]);
});

test("the repeater gives up on a caller who sends nothing for 10 s", async () => {
  const { hear, says } = await listeningStation({ repeater: true });
  await hear(quiet(2), tone(1750, 1.5), quiet(1.5));
  await says("repeater", "caller's picture");
  await hear(quiet(13));
  await says("repeater", "Listening");
});

test("the beacon's picture is read back as it was saved, and refused when it is not of its mode's size", async () => {
  const folder = stationFolder();
  const { modeId, picture } = picturePart("martin-2");
  await saveBeaconPicture(folder, { modeId, picture });
  const loaded = await loadBeaconPicture(folder);
  expect([loaded.modeId, Buffer.compare(loaded.picture.rgb, picture.rgb)]).toEqual([modeId, 0]);
  await saveBeaconPicture(folder, { modeId: "pd-120", picture });
  await expect(loadBeaconPicture(folder)).rejects.toThrow(/not of its mode's size/);
});
