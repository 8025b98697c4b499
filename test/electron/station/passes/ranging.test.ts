import { expect, test } from "vitest";
import { rangeKmOf } from "../../../../core/orbit/ranging.ts";
import { gaussian, seededRandom } from "../../../../core/random.ts";
import { blocksPicture } from "../../../support/air.ts";
import { observer, orbit, PASS, stationBeforePass } from "./harness.ts";

const STATION_DELAY_MS = 237.3;
const STEP_MS = 40;
const satellites = [
  {
    catalogNumber: 25544,
    name: "Example",
    checkedOn: "2026-04-26",
    channels: [{ id: "a", name: "Linear", uplinkHz: 145_900_000, downlinkHz: 29_450_000, passbandHz: 100_000 }],
  },
];

/** Sends a picture through the real transmitter, and feeds what the sound card is given back into it, late. */
async function sendAndHear(station, delayMsAt) {
  const { audio, clock } = station;
  const written = [];
  const openOutput = audio.openOutput.bind(audio);
  let startMs;
  audio.openOutput = async (choice) => {
    const output = await openOutput(choice);
    return { ...output, write: (samples) => written.push(samples.slice()) && output.write(samples) };
  };
  const unsubscribe = station.services.radio.onTransmit(({ audioStartedAtMs }) => {
    startMs = audioStartedAtMs;
    written.length = 0;
  });
  let over = false;
  const sending = station.api.radio
    .send({ parts: [{ kind: "picture", modeId: "bw-12", picture: blocksPicture("bw-12") }] })
    .finally(() => {
      over = true;
    });
  const random = seededRandom(5);
  const perMs = audio.sampleRateHz / 1000;
  const sent = [];
  while (!over) {
    await new Promise((resolve) => setTimeout(resolve, 1));
    if (startMs) for (const block of written.splice(0)) sent.push(...block);
    const fromMs = clock.now();
    const first = (fromMs - startMs - delayMsAt(fromMs)) * perMs;
    const block = new Float32Array(STEP_MS * perMs).map((_, at) => {
      const [whole, share] = [Math.floor(first + at), (first + at) % 1];
      return ((1 - share) * sent[whole] + share * sent[whole + 1] || 0) + 0.02 * gaussian(random);
    });
    clock.advance(STEP_MS);
    audio.hear(block);
  }
  unsubscribe();
  audio.openOutput = openOutput;
  expect(await sending).toBe("sent");
}

test("after calibration by a local loop, an echo gives the range to within 30 km", async () => {
  const station = await stationBeforePass({ settings: { operator: { callsign: "N0CALL" }, passes: { satellites } } });
  await station.api.passes.calibrateByLoop(true);
  await sendAndHear(station, () => STATION_DELAY_MS);
  await expect.poll(() => station.live.ranging).toMatchObject({ calibrating: false });
  const { stationDelayMs } = station.settings.get("passes");
  expect(Math.abs(stationDelayMs - STATION_DELAY_MS)).toBeLessThan(1);

  station.jumpTo(PASS.aosMs + 10_000);
  await station.api.passes.track({ ...PASS, channelId: "a" });
  await station.tickUntil(() => station.live.current);
  await sendAndHear(
    station,
    (timeMs) => STATION_DELAY_MS + (2000 * observer.look(orbit, timeMs).rangeKm) / 299_792.458,
  );
  await expect.poll(() => station.live.ranging.echo).not.toBeNull();
  const { delayMs, predictedKm } = station.live.ranging.echo;
  expect(predictedKm).toBeGreaterThan(1000);
  expect(Math.abs(rangeKmOf(delayMs - stationDelayMs) - predictedKm)).toBeLessThan(30);
});
