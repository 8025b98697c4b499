import { DAY_MS } from "../../core/clock.ts";
import { Orbit } from "../../core/orbit/orbit.ts";
import { findPasses } from "../../core/orbit/passes.ts";
import { planPass } from "../../core/orbit/rotor/plan.ts";
import { seededRandom } from "../../core/random.ts";
import { observerAt, STATION_LIKE } from "../core/orbit/fixtures.ts";

const days = (count) => ({ fromMs: STATION_LIKE.epochMs, toMs: STATION_LIKE.epochMs + count * DAY_MS });
const observer = observerAt(41.7, -72.7);

function timed(work) {
  const [cpu, startMs] = [process.cpuUsage(), performance.now()];
  const result = work();
  const { user, system } = process.cpuUsage(cpu);
  return {
    result,
    took: `${((performance.now() - startMs) / 1000).toFixed(2)} s (CPU ${((user + system) / 1e6).toFixed(2)} s)`,
  };
}

// Like the amateur fleet: low orbits, most of them polar, and a few high elliptical ones.
const random = seededRandom(1);
const fleet = Array.from({ length: 100 }, (_, index) => ({
  ...STATION_LIKE,
  revolutionsPerDay: index < 3 ? 2.06 : 12.5 + 3 * random(),
  eccentricity: index < 3 ? 0.6 : 0.005 * random(),
  inclinationDeg: index < 25 ? 51.6 : 97 + 5 * random(),
  ascendingNodeDeg: 360 * random(),
  meanAnomalyDeg: 360 * random(),
}));
const week = timed(() => fleet.flatMap((elements) => findPasses(new Orbit(elements), observer, days(7))));
console.log(`A week for 100 satellites: ${week.result.length} passes in ${week.took}; target under 2 s`);

const orbit = new Orbit(STATION_LIKE);
const sites = [0, 51.5, -33.9].map((latitude) => observerAt(latitude, -72.7));
for (const [maxAzimuthDeg, maxElevationDeg, target] of [
  [450, 180, "; target 5°"],
  [360, 180, "; target 5°"],
  [360, 90, ""],
]) {
  const limits = {
    minAzimuthDeg: 0,
    maxAzimuthDeg,
    minElevationDeg: 0,
    maxElevationDeg,
    azimuthDegPerSecond: 6,
    elevationDegPerSecond: 2.7,
  };
  const { result, took } = timed(() =>
    sites.flatMap((site) =>
      findPasses(orbit, site, days(30)).map((pass) => planPass(orbit, site, pass, limits).worstErrorDeg),
    ),
  );
  console.log(
    `${maxAzimuthDeg}°/${maxElevationDeg}° rotor, a month at three latitudes: ${result.length} plans in ${took}, worst ${Math.max(...result).toFixed(1)}° off${target}`,
  );
}
