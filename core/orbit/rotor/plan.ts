import { clamp } from "../../dsp/statistics.ts";
import { type Direction, type Observer, separationDeg } from "../observer.ts";
import type { Orbit } from "../orbit.ts";
import { type Pass, skyTrack } from "../passes.ts";
import { Corridor } from "./corridor.ts";
import { flipped, type RotorLimits, slew, travelDeg, unwrapInto, unwrapNear, withinLimits } from "./limits.ts";

/**
 * How the pass is flown. `overlap` uses azimuths past 360°, `flip` looks backwards all the way, `over-the-top`
 * passes through 90° of elevation, and `swing` has to turn the long way round because an end stop is in the way.
 */
export type Manoeuvre = "direct" | "overlap" | "flip" | "over-the-top" | "swing";

export interface RotorPlan {
  startMs: number;
  /** One each second. */
  poses: Direction[];
  errorsDeg: number[];
  worstErrorDeg: number;
  manoeuvre: Manoeuvre;
}

/** Finer than any rotor is read, so a path this close needs no search. */
const EXACT_DEG = 0.25;
const MOST_SEARCH_STEPS = 1000;

export function planPass(
  orbit: Orbit,
  observer: Observer,
  pass: Pick<Pass, "aosMs" | "losMs">,
  limits: RotorLimits,
  beamWidthDeg?: number,
): RotorPlan {
  const startMs = Math.floor(pass.aosMs / 1000) * 1000;
  const track = skyTrack(orbit, observer, { fromMs: startMs, toMs: pass.losMs }, 1000);
  const poses = planTrack(track, limits, beamWidthDeg);
  const errorsDeg = errorsOf(poses, track);
  return { startMs, poses, errorsDeg, worstErrorDeg: worst(errorsDeg), manoeuvre: manoeuvreOf(poses) };
}

/**
 * A pose for each second of the track, with the smallest worst error that the limits allow.
 * If that leaves the satellite outside the beam, it is traded for the shortest time outside, but is still never
 * worse than plain following.
 */
export function planTrack(track: Direction[], limits: RotorLimits, beamWidthDeg?: number): Direction[] {
  const worstOf = (poses: Direction[]) => worst(errorsOf(poses, track));
  const plain = followPlainly(track, limits);
  let [best, bestDeg] = [plain, worstOf(plain)];
  for (const poses of unbrokenPaths(track, limits)) {
    if (bestDeg <= EXACT_DEG) break;
    if (worstOf(poses) < bestDeg) [best, bestDeg] = [poses, worstOf(poses)];
  }
  if (bestDeg <= EXACT_DEG) return best;

  const stride = Math.ceil(track.length / MOST_SEARCH_STEPS);
  const corridor = new Corridor(
    track.filter((_, second) => second % stride === 0),
    limits,
    stride,
  );
  const search = (toleranceDeg: number, loss: (errorDeg: number) => number, hopelessDeg = 180) => {
    const path = corridor.narrowTo(toleranceDeg) && corridor.cheapestPath(loss, hopelessDeg);
    return path ? polish(follow(everySecond(path, stride, track.length), limits), track, limits) : null;
  };
  const leastDeg = leastTolerance(corridor, bestDeg + 1);
  for (const slackDeg of [0.05, 0.5, 2, 8]) {
    const poses = search(leastDeg + slackDeg, (errorDeg) => errorDeg);
    if (!poses) continue;
    if (worstOf(poses) < bestDeg) [best, bestDeg] = [poses, worstOf(poses)];
    break;
  }
  if (!beamWidthDeg || bestDeg <= beamWidthDeg / 2) return best;

  const secondsLost = (poses: Direction[]) => errorsOf(poses, track).filter((error) => error > beamWidthDeg / 2).length;
  // In tenths of the signal, for a Gaussian beam.
  const signalLost = (errorDeg: number) => 10 * (1 - 16 ** -((errorDeg / beamWidthDeg) ** 2));
  const briefest = search(worstOf(plain) - 0.1, signalLost, beamWidthDeg / 2);
  return briefest && secondsLost(briefest) < secondsLost(best) && worstOf(briefest) <= worstOf(plain) ? briefest : best;
}

/** What a tracker without a plan does: it waits at the rise point, then chases the satellite's bearing. */
function followPlainly(track: Direction[], limits: RotorLimits): Direction[] {
  const goals = track.map(({ azimuthDeg, elevationDeg }) => ({
    azimuthDeg: unwrapInto(azimuthDeg, limits),
    elevationDeg,
  }));
  return follow(goals, limits);
}

/** The track without a jump at north, on every turn that the range holds: upright first, then flipped. */
function* unbrokenPaths(track: Direction[], limits: RotorLimits): Generator<Direction[]> {
  for (const poses of limits.maxElevationDeg > 90 ? [track, track.map(flipped)] : [track]) {
    for (const turns of [0, 1, -1, 2, -2]) {
      let azimuthDeg = poses[0].azimuthDeg + 360 * turns;
      if (azimuthDeg < limits.minAzimuthDeg - 180 || azimuthDeg > limits.maxAzimuthDeg + 180) continue;
      const goals = poses.map((pose) => {
        azimuthDeg = unwrapNear(pose.azimuthDeg, azimuthDeg);
        return { azimuthDeg, elevationDeg: pose.elevationDeg };
      });
      yield follow(goals, limits);
    }
  }
}

function follow(goals: Direction[], limits: RotorLimits): Direction[] {
  let pose = withinLimits(goals[0], limits);
  return goals.map((goal) => {
    pose = slew(pose, withinLimits(goal, limits), limits, 1);
    return pose;
  });
}

function leastTolerance(corridor: Corridor, enoughDeg: number): number {
  let tooLittleDeg = 0;
  while (enoughDeg - tooLittleDeg > 0.05 + enoughDeg / 200) {
    const middleDeg = tooLittleDeg === 0 ? enoughDeg / 4 : (tooLittleDeg + enoughDeg) / 2;
    if (corridor.narrowTo(middleDeg)) enoughDeg = middleDeg;
    else tooLittleDeg = middleDeg;
  }
  return enoughDeg;
}

function everySecond(path: Direction[], stride: number, seconds: number): Direction[] {
  return Array.from({ length: seconds }, (_, second) => {
    const from = path[Math.floor(second / stride)];
    const to = path[Math.ceil(second / stride)] ?? from;
    const share = (second % stride) / stride;
    return {
      azimuthDeg: from.azimuthDeg + share * (to.azimuthDeg - from.azimuthDeg),
      elevationDeg: from.elevationDeg + share * (to.elevationDeg - from.elevationDeg),
    };
  });
}

/** Takes the search grid's steps out: each pose moves onto the satellite as far as its neighbours let it. */
function polish(poses: Direction[], track: Direction[], limits: RotorLimits): Direction[] {
  for (const [second, target] of [...track.entries(), ...[...track.entries()].reverse()]) {
    const aim = poses[second].elevationDeg > 90 ? flipped(target) : target;
    const azimuthDeg = unwrapNear(aim.azimuthDeg, poses[second].azimuthDeg);
    let pose = withinLimits({ azimuthDeg, elevationDeg: aim.elevationDeg }, limits);
    for (const neighbour of [poses[second - 1], poses[second + 1]])
      if (neighbour) pose = slew(neighbour, pose, limits, 1);
    const slight = travelDeg(pose, poses[second]) < 2;
    if (slight && separationDeg(pose, target) < separationDeg(poses[second], target)) poses[second] = pose;
  }
  return poses;
}

const errorsOf = (poses: Direction[], track: Direction[]) =>
  poses.map((pose, second) => separationDeg(pose, track[second]));

const worst = (values: number[]) => values.reduce((most, value) => Math.max(most, value), 0);

function manoeuvreOf(poses: Direction[]): Manoeuvre {
  const azimuths = poses.map((pose) => pose.azimuthDeg);
  const [least, most] = [azimuths.reduce((a, b) => Math.min(a, b)), azimuths.reduce((a, b) => Math.max(a, b))];
  const backwards = poses.filter((pose) => pose.elevationDeg > 90.5).length;
  if (most - least > 270) return "swing";
  if (backwards > 0) return backwards === poses.length ? "flip" : "over-the-top";
  return most > 360 ? "overlap" : "direct";
}

/** The planned pose at a time: the rise point before the pass, and the set point after it. */
export function poseAt(plan: RotorPlan, timeMs: number): Direction {
  return plan.poses[clamp(Math.round((timeMs - plan.startMs) / 1000), 0, plan.poses.length - 1)];
}

/**
 * Where to send the rotor now, or null while the last command still lies within the dead band.
 * It is sent a dead band ahead of the satellite, which halves the number of motor starts.
 */
export function nextCommand(
  plan: RotorPlan,
  timeMs: number,
  last: Direction | null,
  deadBandDeg: number,
): Direction | null {
  const due = poseAt(plan, timeMs + 1000);
  if (timeMs + 1000 < plan.startMs) return last && travelDeg(last, due) < 0.1 ? null : due;
  if (last && travelDeg(last, due) <= deadBandDeg) return null;
  let leadMs = 1000;
  while (leadMs < 120_000 && travelDeg(poseAt(plan, timeMs + leadMs + 1000), due) < deadBandDeg) leadMs += 1000;
  return poseAt(plan, timeMs + leadMs);
}
