import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY_MS } from "../../../core/clock.ts";
import { Orbit } from "../../../core/orbit/orbit.ts";
import { findPasses, skyTrack } from "../../../core/orbit/passes.ts";
import { nextCommand, planPass, poseAt } from "../../../core/orbit/rotor/plan.ts";
import { observerAt, STATION_LIKE } from "./fixtures.ts";

const orbit = new Orbit(STATION_LIKE);
const observer = observerAt(51.5, -0.1);
const month = { fromMs: STATION_LIKE.epochMs, toMs: STATION_LIKE.epochMs + 30 * DAY_MS };
const rotor = (
  minAzimuthDeg,
  maxAzimuthDeg,
  maxElevationDeg,
  azimuthDegPerSecond = 6,
  elevationDegPerSecond = 2.7,
) => ({
  minAzimuthDeg,
  maxAzimuthDeg,
  minElevationDeg: 0,
  maxElevationDeg,
  azimuthDegPerSecond,
  elevationDegPerSecond,
});

function pointing({ azimuthDeg, elevationDeg }) {
  const [az, el] = [(azimuthDeg * Math.PI) / 180, (elevationDeg * Math.PI) / 180];
  return [Math.cos(el) * Math.sin(az), Math.cos(el) * Math.cos(az), Math.sin(el)];
}
const apartDeg = (a, b) =>
  (Math.acos(
    Math.min(
      1,
      pointing(a).reduce((sum, value, axis) => sum + value * pointing(b)[axis], 0),
    ),
  ) *
    180) /
  Math.PI;

/** Plans a pass, checks that the rotor can fly the plan, and measures its errors afresh. */
function fly(site, pass, limits, { beamWidthDeg, satellite = orbit } = {}) {
  const plan = planPass(satellite, site, pass, limits, beamWidthDeg);
  const track = skyTrack(satellite, site, { fromMs: plan.startMs, toMs: pass.losMs }, 1000);
  const impossible = plan.poses.filter(({ azimuthDeg: az, elevationDeg: el }, second) => {
    const before = plan.poses[Math.max(0, second - 1)];
    return !(
      az >= limits.minAzimuthDeg - 1e-9 &&
      az <= limits.maxAzimuthDeg + 1e-9 &&
      el >= -1e-9 &&
      el <= limits.maxElevationDeg + 1e-9 &&
      Math.abs(az - before.azimuthDeg) <= limits.azimuthDegPerSecond + 1e-9 &&
      Math.abs(el - before.elevationDeg) <= limits.elevationDegPerSecond + 1e-9
    );
  });
  expect(impossible).toEqual([]);
  const errors = track.map((look, second) => apartDeg(look, plan.poses[second]));
  expect(plan.worstErrorDeg).toBeCloseTo(Math.max(...errors), 3);
  return { plan, track, errors };
}

function plainWorstDeg(track, limits) {
  const step = (from, to, most) => from + Math.max(-most, Math.min(most, to - from));
  let pose = { azimuthDeg: track[0].azimuthDeg, elevationDeg: 0 };
  return Math.max(
    ...track.map((look) => {
      pose = {
        azimuthDeg: step(pose.azimuthDeg, look.azimuthDeg, limits.azimuthDegPerSecond),
        elevationDeg: step(pose.elevationDeg, Math.max(0, look.elevationDeg), limits.elevationDegPerSecond),
      };
      return apartDeg(pose, look);
    }),
  );
}

test.each([
  [0, 450, 28.5],
  [0, 360, 41.7],
  [-180, 180, 51.5],
  [-90, 450, -33.9],
])("over a month, a flipping rotor of %d…%d° is never 5° off and never makes a full turn", (low, high, latitudeDeg) => {
  const site = observerAt(latitudeDeg, -80.6);
  for (const pass of findPasses(orbit, site, month)) {
    const { plan } = fly(site, pass, rotor(low, high, 180));
    const azimuths = plan.poses.map((pose) => pose.azimuthDeg);
    expect(plan.worstErrorDeg).toBeLessThan(5);
    expect(Math.max(...azimuths) - Math.min(...azimuths)).toBeLessThan(200);
  }
});

test("over a month, a 360°/90° rotor is never worse than plain following, and far better where that fails", () => {
  const [site, limits] = [observerAt(-33.9, 151.2), rotor(0, 360, 90)];
  const results = findPasses(orbit, site, month)
    .map((pass) => fly(site, pass, limits))
    .map(({ plan, track }) => ({ planned: plan.worstErrorDeg, plain: plainWorstDeg(track, limits) }));
  for (const { planned, plain } of results) expect(planned).toBeLessThanOrEqual(plain + 1e-6);
  const failures = results.filter(({ plain }) => plain > 60);
  expect(failures.length).toBeGreaterThan(20);
  for (const { planned, plain } of failures) expect(planned).toBeLessThan(plain * 0.6);
});

test("crosses north in the overlap, and flips only when there is none", () => {
  const site = observerAt(41.7, -72.7);
  const pass = findPasses(orbit, site, month).find((p) => p.aosAzimuthDeg > 280 && p.losAzimuthDeg < 80);
  expect(fly(site, pass, rotor(0, 450, 180)).plan.manoeuvre).toBe("overlap");
  expect(fly(site, pass, rotor(0, 360, 180)).plan.manoeuvre).toBe("flip");
  expect(fly(site, pass, rotor(-180, 180, 180)).plan.manoeuvre).toBe("direct");
});

test("goes over the top of an overhead pass", () => {
  const pass = findPasses(orbit, observer, month).find((p) => p.maxElevationDeg > 88);
  expect(fly(observer, pass, rotor(0, 450, 180)).plan).toMatchObject({
    manoeuvre: "over-the-top",
    worstErrorDeg: expect.toSatisfy((deg) => deg < 2),
  });
});

test("given a beam width, swings round the end stop if that loses less of the pass", () => {
  const site = observerAt(41.7, -72.7);
  const pass = findPasses(orbit, site, month).find((p) => p.aosAzimuthDeg > 280 && p.losAzimuthDeg < 60);
  const lost = (beamWidthDeg) =>
    fly(site, pass, rotor(0, 360, 90), { beamWidthDeg }).errors.filter((deg) => deg > 20).length;
  expect(lost(40)).toBeLessThan(70);
  expect(lost(undefined)).toBeGreaterThan(120);
});

test("any rotor gets a plan that it can fly", () => {
  const passes = findPasses(orbit, observer, month);
  const speed = fc.constantFrom(0.5, 1.3, 6, 40);
  const rotors = fc.tuple(
    fc.integer({ min: -180, max: 90 }),
    fc.integer({ min: 90, max: 540 }),
    fc.constantFrom(0, 70, 90, 180),
    speed,
    speed,
  );
  fc.assert(
    fc.property(
      rotors,
      fc.constantFrom(...passes),
      ([low, width, ...rest], pass) => void fly(observer, pass, rotor(low, low + width, ...rest)),
    ),
    { seed: 4, numRuns: 25 },
  );
});

test("plans the hours of an elliptical orbit's pass", () => {
  const satellite = new Orbit({
    ...STATION_LIKE,
    revolutionsPerDay: 2.006,
    eccentricity: 0.69,
    inclinationDeg: 63.4,
    perigeeArgumentDeg: 270,
  });
  for (const pass of findPasses(satellite, observer, { ...month, toMs: month.fromMs + DAY_MS })) {
    const { plan, track } = fly(observer, pass, rotor(0, 360, 90), { satellite });
    expect(plan.worstErrorDeg).toBeLessThanOrEqual(plainWorstDeg(track, rotor(0, 360, 90)) + 1e-6);
  }
});

test("waits at the rise point, then moves only when the dead band is used up", () => {
  const pass = findPasses(orbit, observer, month).find((p) => p.maxElevationDeg > 30 && p.maxElevationDeg < 50);
  const { plan } = fly(observer, pass, rotor(0, 450, 180));
  const commands = [];
  for (let ms = pass.aosMs - 120_000; ms < pass.losMs; ms += 1000) {
    const command = nextCommand(plan, ms, commands.at(-1) ?? null, 4);
    if (command) commands.push(command);
    if (ms < pass.aosMs) expect(commands).toEqual([plan.poses[0]]);
    expect(apartDeg(commands.at(-1), poseAt(plan, ms + 1000))).toBeLessThan(4 * Math.SQRT2);
  }
  expect(commands.length).toBeLessThan(30);
});
