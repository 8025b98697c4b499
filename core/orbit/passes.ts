import { DAY_MS } from "../clock.ts";
import { clamp } from "../dsp/statistics.ts";
import { toDegrees, toRadians } from "./angles.ts";
import { SPIN_RADIANS_PER_SECOND } from "./earth.ts";
import { EARTH_MEAN_RADIUS_KM } from "./locator.ts";
import { dot, type Look, type Observer } from "./observer.ts";
import type { Orbit } from "./orbit.ts";

export interface TimeSpan {
  fromMs: number;
  toMs: number;
}

export interface Pass {
  catalogNumber: number;
  aosMs: number;
  losMs: number;
  peakMs: number;
  maxElevationDeg: number;
  aosAzimuthDeg: number;
  losAzimuthDeg: number;
  /** It stays up for more than a day, as a geostationary satellite does, so the pass is cut to the time asked for. */
  cut: boolean;
}

export interface TimedLook extends Look {
  timeMs: number;
}

const EARTH_GM = 398_600.8;
const CROSSING_TOLERANCE_MS = 10;
const PEAK_TOLERANCE_MS = 100;
/** Covers the earth's flattening and the orbit's departure from an ellipse. */
const REACH_MARGIN_RADIANS = toRadians(1.5);
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Every pass above `minElevationDeg` that overlaps the span, from its true rise to its true set.
 * The list ends where the satellite decays.
 */
export function findPasses(orbit: Orbit, observer: Observer, span: TimeSpan, minElevationDeg = 0): Pass[] {
  const { fineMs, idleMsAt } = pace(orbit, observer, minElevationDeg);
  const height = (timeMs: number) => (observer.look(orbit, timeMs)?.elevationDeg ?? -90) - minElevationDeg;
  const passes: Pass[] = [];
  const add = (aosMs: number, peakMs: number, losMs: number, cut: boolean) => {
    const [rise, peak, set] = [aosMs, peakMs, losMs].map((timeMs) => observer.look(orbit, timeMs));
    if (!rise || !peak || losMs <= span.fromMs || aosMs >= span.toMs) return;
    passes.push({
      catalogNumber: orbit.elements.catalogNumber,
      aosMs: Math.round(aosMs),
      losMs: Math.round(losMs),
      peakMs: Math.round(peakMs),
      maxElevationDeg: peak.elevationDeg,
      aosAzimuthDeg: rise.azimuthDeg,
      losAzimuthDeg: (set ?? peak).azimuthDeg,
      cut,
    });
  };

  /** Adds the pass that is under way at `upMs`, and returns a time just after it. */
  const follow = (upMs: number): number => {
    const edge = (stepMs: number, limitMs: number) => {
      for (let timeMs = upMs; (limitMs - timeMs) * stepMs > 0; timeMs += stepMs) {
        if (height(timeMs + stepMs) <= 0) return crossing(height, timeMs, timeMs + stepMs);
      }
      return null;
    };
    const [riseMs, setMs] = [edge(-fineMs, span.fromMs - DAY_MS), edge(fineMs, span.toMs + DAY_MS)];
    const [aosMs, losMs] = [riseMs ?? span.fromMs, setMs ?? span.toMs];
    // A high orbit can peak twice in one pass, so find the best step before climbing.
    let [bestMs, best] = [aosMs, height(aosMs)];
    for (let timeMs = aosMs + fineMs; timeMs < losMs; timeMs += fineMs) {
      const here = height(timeMs);
      if (here > best) [bestMs, best] = [timeMs, here];
    }
    const peakMs = summit(height, Math.max(aosMs, bestMs - fineMs), Math.min(losMs, bestMs + fineMs));
    add(aosMs, peakMs, losMs, riseMs === null || setMs === null);
    return setMs === null ? Number.POSITIVE_INFINITY : setMs + 2 * CROSSING_TOLERANCE_MS;
  };

  let [earlier, latest] = [Number.NaN, Number.NaN];
  for (let timeMs = span.fromMs - 2 * fineMs; timeMs < span.toMs + 2 * fineMs; ) {
    const idleMs = idleMsAt(timeMs);
    const here = idleMs > fineMs ? Number.NaN : height(timeMs);
    if (here > 0) {
      [timeMs, earlier, latest] = [follow(timeMs), Number.NaN, Number.NaN];
      continue;
    }
    // A grazing pass can come and go between two steps, though only as far above them as their slope allows.
    if (latest > earlier && latest >= here && 4 * (latest - Math.min(earlier, here)) > -latest) {
      const peakMs = summit(height, timeMs - 2 * fineMs, timeMs);
      if (height(peakMs) > 0) follow(peakMs);
    }
    [earlier, latest] = [latest, here];
    timeMs += idleMs > fineMs ? Math.max(fineMs, idleMs - fineMs) : fineMs;
  }
  return passes;
}

/** How finely to step near the station, and how long the satellite is certain to stay out of sight when far from it. */
function pace(orbit: Orbit, observer: Observer, minElevationDeg: number) {
  const { eccentricity: e } = orbit.elements;
  const meanRate = (2 * Math.PI * 1000) / orbit.periodMs;
  const perigeeRate = (meanRate * (1 + e) ** 2) / (1 - e * e) ** 1.5;
  // Drag speeds a low orbit up, but never past the rate of one that skims the ground.
  const radiansPerMs = (1.1 * Math.min(perigeeRate, 0.002) + SPIN_RADIANS_PER_SECOND) / 1000;
  const apogeeKm = Math.cbrt(EARTH_GM / meanRate ** 2) * (1 + e) * 1.01;
  const groundKm = Math.sqrt(dot(observer.positionKm, observer.positionKm));
  const elevation = toRadians(minElevationDeg);
  const fineMs = 0.06 / radiansPerMs;
  const idleMsAt = (timeMs: number): number => {
    const position = orbit.stateAt(timeMs)?.positionKm;
    if (!position) return orbit.periodMs / 4;
    const radiusKm = Math.sqrt(dot(position, position));
    const ratio = Math.min(1, (groundKm * Math.cos(elevation)) / Math.max(apogeeKm, radiusKm));
    const reach = Math.acos(ratio) - elevation + REACH_MARGIN_RADIANS;
    return (Math.acos(Math.min(1, dot(position, observer.up) / radiusKm)) - reach) / radiansPerMs;
  };
  return { fineMs, idleMsAt };
}

/** False position. A probe is kept off the ends, so that the bracket closes from both sides. */
function crossing(height: (timeMs: number) => number, aboveMs: number, belowMs: number): number {
  let [above, below] = [height(aboveMs), height(belowMs)];
  for (
    let widthMs = Math.abs(aboveMs - belowMs);
    widthMs > CROSSING_TOLERANCE_MS;
    widthMs = Math.abs(aboveMs - belowMs)
  ) {
    const margin = Math.max(0.03, CROSSING_TOLERANCE_MS / 2 / widthMs);
    const probeMs = aboveMs + (belowMs - aboveMs) * clamp(above / (above - below), margin, 1 - margin);
    const probe = height(probeMs);
    if (probe > 0) [aboveMs, above] = [probeMs, probe];
    else [belowMs, below] = [probeMs, probe];
  }
  return aboveMs;
}

function summit(height: (timeMs: number) => number, lowMs: number, highMs: number): number {
  let bestMs = lowMs + GOLDEN * (highMs - lowMs);
  let best = height(bestMs);
  while (highMs - lowMs > PEAK_TOLERANCE_MS) {
    const probeMs =
      bestMs - lowMs > highMs - bestMs ? lowMs + GOLDEN * (bestMs - lowMs) : highMs - GOLDEN * (highMs - bestMs);
    const probe = height(probeMs);
    const [keptMs, droppedMs] = probe > best ? [probeMs, bestMs] : [bestMs, probeMs];
    if (droppedMs < keptMs) lowMs = droppedMs;
    else highMs = droppedMs;
    [bestMs, best] = [keptMs, Math.max(best, probe)];
  }
  return bestMs;
}

/** The satellite's path across the sky at even steps, the last of them at or just past the span's end. */
export function skyTrack(orbit: Orbit, observer: Observer, span: TimeSpan, stepMs: number): TimedLook[] {
  const track: TimedLook[] = [];
  for (let timeMs = span.fromMs; timeMs < span.toMs + stepMs; timeMs += stepMs) {
    const look = observer.look(orbit, timeMs);
    if (!look) break;
    track.push({ timeMs, ...look });
  }
  return track;
}

/** The parts of a pass during which another station sees the satellite too. */
export function sharedSpans(orbit: Orbit, pass: Pass, other: Observer, minElevationDeg = 0): TimeSpan[] {
  return findPasses(orbit, other, { fromMs: pass.aosMs, toMs: pass.losMs }, minElevationDeg).map((theirs) => ({
    fromMs: Math.max(pass.aosMs, theirs.aosMs),
    toMs: Math.min(pass.losMs, theirs.losMs),
  }));
}

/** The footprint's radius as an angle at the earth's centre. */
export function footprintRadiusDeg(altitudeKm: number): number {
  return toDegrees(Math.acos(EARTH_MEAN_RADIUS_KM / (EARTH_MEAN_RADIUS_KM + Math.max(0, altitudeKm))));
}
