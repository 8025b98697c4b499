import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY_MS } from "../../../core/clock.ts";
import { dopplerFactor } from "../../../core/orbit/doppler.ts";
import { readElements } from "../../../core/orbit/elements/read.ts";
import { separationDeg } from "../../../core/orbit/observer.ts";
import { Orbit } from "../../../core/orbit/orbit.ts";
import { findPasses, sharedSpans } from "../../../core/orbit/passes.ts";
import { observerAt, STATION_LIKE, STATION_LINES, withChecksum } from "./fixtures.ts";

const START_MS = STATION_LIKE.epochMs;
const days = (count) => ({ fromMs: START_MS, toMs: START_MS + count * DAY_MS });
const station = new Orbit(STATION_LIKE);
const secondLine = (text) => [STATION_LINES[0], withChecksum(text)];
const POLAR = secondLine("2 25544  98.7000  80.1000 0004000 120.0000 240.0000 14.2400000056370");
const MOLNIYA = secondLine("2 25544  63.4000 279.0000 6877000 270.0000  20.0000  2.0060000056370");

test.each([
  ["a low orbit from Connecticut", STATION_LINES, 41.7147, -72.7272, 30, 0],
  ["a low orbit from the Andes, above 10°", STATION_LINES, -16.5, -68.15, 3640, 10],
  ["a polar orbit from Svalbard", POLAR, 78.23, 15.4, 450, 0],
  ["an elliptical orbit from Tokyo", MOLNIYA, 35.68, 139.69, 40, 5],
])(
  "%s agrees with Skyfield: rise and set within 2 s, Doppler at 437 MHz within 10 Hz",
  (_, lines, lat, lon, metres, horizon) => {
    const span = days(4);
    const input = JSON.stringify({ lines, lat, lon, metres, horizon, ...span });
    const { events, looks } = JSON.parse(
      execFileSync("/usr/bin/python3", [join(import.meta.dirname, "ask-skyfield.py")], { input }),
    );
    const [orbit, observer] = [new Orbit(readElements(lines.join("\n")).sets[0]), observerAt(lat, lon, metres / 1000)];
    const passes = findPasses(orbit, observer, span, horizon);

    for (const [kind, field] of [
      ["rise", "aosMs"],
      ["set", "losMs"],
    ]) {
      const ours = passes.map((pass) => pass[field]).filter((ms) => ms > span.fromMs && ms < span.toMs);
      const theirs = events.filter((event) => event.kind === kind);
      expect(ours.length).toBeGreaterThan(3);
      expect(ours).toHaveLength(theirs.length);
      expect(Math.max(...ours.map((ms, index) => Math.abs(ms - theirs[index].ms)))).toBeLessThan(2000);
    }
    for (const pass of passes.filter(({ aosMs, losMs }) => aosMs > span.fromMs && losMs < span.toMs)) {
      const peaks = events.filter(({ kind, ms }) => kind === "peak" && ms > pass.aosMs && ms < pass.losMs);
      expect(pass.maxElevationDeg).toBeCloseTo(Math.max(...peaks.map((peak) => peak.elevation)), 1);
    }
    for (const theirs of looks) {
      const ours = observer.look(orbit, theirs.ms);
      expect(437e6 * Math.abs(dopplerFactor(ours.rangeRateKmPerSecond) - dopplerFactor(theirs.rate))).toBeLessThan(10);
      expect(separationDeg(ours, theirs)).toBeLessThan(0.05);
    }
  },
);

test("the search skips nothing that stepping every ten seconds finds, in any orbit", () => {
  const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
  const orbits = fc.tuple(between(1.5, 16), between(0, 0.95), between(0, 180), between(0, 360));
  const property = fc.property(
    orbits,
    between(-90, 90),
    between(0, 30),
    ([revolutionsPerDay, stretch, inclinationDeg, meanAnomalyDeg], lat, horizon) => {
      const eccentricity = stretch * (1 - (revolutionsPerDay / 16.1) ** (2 / 3));
      const orbit = new Orbit({ ...STATION_LIKE, revolutionsPerDay, eccentricity, inclinationDeg, meanAnomalyDeg });
      const observer = observerAt(lat, 20);
      const passes = findPasses(orbit, observer, days(1), horizon);
      for (let ms = START_MS + 5000; ms < START_MS + DAY_MS; ms += 10_000) {
        const height = observer.look(orbit, ms).elevationDeg - horizon;
        if (Math.abs(height) > 0.01 && height > 0 !== passes.some((pass) => pass.aosMs <= ms && ms <= pass.losMs))
          return false;
      }
      return true;
    },
  );
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test("finds a pass that only just clears the horizon", () => {
  const observer = observerAt(41.7, -72.7);
  for (const pass of findPasses(station, observer, days(2))) {
    const grazes = findPasses(station, observer, days(2), pass.maxElevationDeg - 0.005);
    expect(grazes.filter((graze) => Math.abs(graze.peakMs - pass.peakMs) < 1000)).toHaveLength(1);
  }
});

test("a pass under way is listed from its true rise", () => {
  const [pass] = findPasses(station, observerAt(41.7, -72.7), days(1));
  const [again] = findPasses(station, observerAt(41.7, -72.7), { fromMs: pass.peakMs, toMs: pass.peakMs + 1000 });
  expect(Math.abs(again.aosMs - pass.aosMs) + Math.abs(again.losMs - pass.losMs)).toBeLessThan(50);
});

test("a geostationary satellite gives one pass, cut to the time asked for, or none", () => {
  const orbit = new Orbit({ ...STATION_LIKE, revolutionsPerDay: 1.00273, inclinationDeg: 0.02, eccentricity: 0.0001 });
  const { longitudeDeg } = orbit.placeAt(START_MS);
  expect(findPasses(orbit, observerAt(40, longitudeDeg), days(2))).toMatchObject([
    { aosMs: START_MS, losMs: START_MS + 2 * DAY_MS, cut: true },
  ]);
  expect(findPasses(orbit, observerAt(40, longitudeDeg + 180), days(2))).toEqual([]);
});

test("a decaying satellite's passes end without an error", () => {
  const passes = findPasses(
    new Orbit({ ...STATION_LIKE, revolutionsPerDay: 16.1, bstar: 0.002 }),
    observerAt(45, 0),
    days(200),
  );
  expect(passes.length).toBeGreaterThan(2);
  expect(passes.at(-1).losMs).toBeLessThan(START_MS + 60 * DAY_MS);
});

test("a shared window is the time when both stations see the satellite", () => {
  const [here, there] = [observerAt(41.7, -72.7), observerAt(41.9, -87.6)];
  const windows = findPasses(station, here, days(1)).flatMap((pass) => sharedSpans(station, pass, there));
  expect(windows.length).toBeGreaterThan(2);
  const lower = (ms) => Math.min(here.look(station, ms).elevationDeg, there.look(station, ms).elevationDeg);
  for (const { fromMs, toMs } of windows) {
    expect([fromMs - 500, fromMs + 500, toMs - 500, toMs + 500].map((ms) => lower(ms) > 0)).toEqual([
      false,
      true,
      true,
      false,
    ]);
  }
});
