/** SOAK_HOURS of band at speed, with passes, transmissions and failing devices. */
import { Orbit } from "../../core/orbit/orbit.ts";
import { findPasses } from "../../core/orbit/passes.ts";
import { seededRandom } from "../../core/random.ts";
import { observerAt, STATION_LIKE, toOmm } from "../core/orbit/fixtures.ts";
import { blocksPicture, difference } from "../support/air.ts";
import { HAPPENINGS, hearPicture, workPass } from "./soak/happenings.ts";
import { growthOf, measureMemory } from "./soak/memory.ts";
import { openShack } from "./soak/shack.ts";

const HOURS = Number(process.env.SOAK_HOURS ?? 1);
const [MINUTE_MS, HOUR_MS] = [60_000, 3_600_000];
const BETWEEN_OVERS_MS = 6 * MINUTE_MS;
const MODES = ["robot-36", "martin-2", "bw-12", "scottie-1", "pd-50", "martin-1", "pd-120"];
const AUDIO_BUDGET_MB = 40;
/** In levels of 255. Two different test pictures are about 65 apart. */
const MOST_DIFFERENCE = 15;

const rule = { catalogNumber: STATION_LIKE.catalogNumber, channelId: "sstv-437550", minPeakDeg: 10, priority: 5 };
const day = { fromMs: STATION_LIKE.epochMs, toMs: STATION_LIKE.epochMs + 24 * HOUR_MS };
const passes = findPasses(new Orbit(STATION_LIKE), observerAt(35.5, 139), day, 0);
// Even the shortest run has a pass in it.
const startMs = passes.find(({ maxElevationDeg }) => maxElevationDeg > 15).aosMs - 40 * MINUTE_MS;
const shack = await openShack(startMs, {
  operator: { callsign: "N0CALL", locator: "PM95" },
  receiving: { source: "sound-card", audioBudgetMb: AUDIO_BUDGET_MB },
  passes: { rules: [rule], rotor: { kind: "simulated" }, keptRecordings: 2 },
});
const { api, states, station, clock } = shack;
const random = seededRandom(2);
const [expected, hourly, counts] = [[], [], new Map()];
const count = (what) => counts.set(what, (counts.get(what) ?? 0) + 1);
const restored = () => shack.waitFor("restoring to end", () => states.receiving.restoring.length === 0);

async function playSlot(slot) {
  const untilMs = clock.now() + BETWEEN_OVERS_MS;
  const path = { snrDb: 6 + 20 * random(), offsetHz: 200 * random() - 100, clockPpm: 600 * random() - 300 };
  const over = { modeId: MODES[slot % MODES.length], pictureSeed: slot, noiseSeed: slot, ...path };
  // Only in the first hour and after the last, so that one core lives long enough to show a leak.
  const killCore = slot === 2 || hourly.length === HOURS;
  if (killCore) count("core killed in mid-picture");
  expected.push(await hearPicture(shack, over, { killCore }));
  await shack.idleUntil(clock.now() + 10_000);
  if (slot % 2 === 1) {
    const [what, happen] = Object.entries(HAPPENINGS)[(slot >> 1) % Object.keys(HAPPENINGS).length];
    await happen(shack);
    count(what);
  }
  await shack.idleUntil(untilMs);
}

async function playBand() {
  await api.passes.importElements({ text: JSON.stringify(toOmm(STATION_LIKE)) });
  await shack.waitFor("the rig", () => states.radio.rig.hz);
  for (let slot = 1; hourly.length < HOURS; slot++) {
    const pass = states.passes.outlook.passes.find(({ booking }) => booking);
    if (pass.aosMs < clock.now() + 2 * BETWEEN_OVERS_MS) {
      expected.push(...(await workPass(shack, pass, slot)));
      count("passes worked");
    } else await playSlot(slot);
    if (clock.now() < startMs + (hourly.length + 1) * HOUR_MS) continue;
    await restored();
    hourly.push(await measureMemory(shack));
    const figures = Object.entries(hourly.at(-1)).map(([name, value]) => `${name} ${value.toFixed(0)}`);
    console.log(`Hour ${hourly.length}: ${figures.join("; ")}`);
  }
  await playSlot(0);
  await restored();
}

async function checkArchive() {
  const { pictures } = await api.archive.find({ filter: {}, offset: 0, limit: 500 });
  const received = pictures.filter(({ kind, rendering }) => kind === "sstv" && rendering !== "stacked");
  let whole = 0;
  for (const { timeMs, modeId, pictureSeed } of expected) {
    const found = received.find((picture) => Math.abs(picture.timeMs - timeMs) < 5000);
    const isRight =
      found?.complete &&
      found.modeId === modeId &&
      found.rendering === "restored" &&
      difference(await station.pictures.pixels(found.id), blocksPicture(modeId, pictureSeed)) < MOST_DIFFERENCE;
    if (isRight) whole++;
    else console.log(`Missing or wrong: ${modeId} at ${new Date(timeMs).toISOString()}`, found ?? "");
  }
  const audioMb = (await api.receiving.audioBytesKept()) / 1e6;
  return [
    [`${whole} of ${expected.length} pictures archived whole and restored`, whole === expected.length],
    [`${received.length - whole} other pictures; target 0`, received.length === whole],
    [`${audioMb.toFixed(0)} MB of audio kept; budget ${AUDIO_BUDGET_MB}`, audioMb <= AUDIO_BUDGET_MB],
  ];
}

const findings = [];
try {
  await playBand();
  findings.push(...(await checkArchive()));
} finally {
  const { keyed } = await shack.close();
  findings.push([`PTT ${keyed ? "on" : "off"} at the end`, !keyed]);
}
findings.push([`${shack.pageErrors.length} errors in the studio ${shack.pageErrors}`, shack.pageErrors.length === 0]);
for (const { name, early, late, isFlat } of growthOf(hourly)) {
  findings.push([`${name}: ${early.toFixed(0)} early, ${late.toFixed(0)} late; target under 10 % more`, isFlat]);
}
console.log([...counts].map(([what, times]) => `${what}: ${times}`).join("; "));
for (const [text, passed] of findings) console.log(`${passed ? "ok  " : "FAIL"} ${text}`);
process.exitCode = findings.every(([, passed]) => passed) ? 0 : 1;
