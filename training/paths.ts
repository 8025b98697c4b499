/** The modes and radio paths that the network is trained on. */
import { range } from "../core/dsp/statistics.ts";
import type { Random } from "../core/random.ts";
import { type Mode, pictureSeconds } from "../core/sstv/mode.ts";
import { MODES, modeById } from "../core/sstv/modes.ts";
import type { Path } from "../core/sstv/simulate/path.ts";

/** Most of what is on the air. The half-height modes stand in for their like, as they take half the time. */
const COMMON_MODES = [
  ...["martin-1", "martin-3", "martin-3", "martin-2", "martin-4", "scottie-3", "scottie-3", "scottie-2", "scottie-4"],
  ...[
    "robot-36",
    "robot-36",
    "robot-36",
    "robot-36",
    "robot-72",
    "pd-50",
    "pd-90",
    "pd-120",
    "pd-120",
    "pd-120",
    "pd-180",
  ],
];
const LONGEST_SECONDS = 200;

const pick = <T>(choices: readonly T[], random: Random): T => choices[Math.floor(random() * choices.length)];

export function anyMode(random: Random): Mode {
  const others = MODES.filter((mode) => pictureSeconds(mode) < LONGEST_SECONDS);
  return random() < 0.8 ? modeById(pick(COMMON_MODES, random)) : pick(others, random);
}

/** One path, or several for a picture that is heard more than once. */
export function anyPaths(mode: Mode, random: Random): Path[] {
  const within = (low: number, high: number): number => low + (high - low) * random();
  const sometimes = (chance: number, path: Path): Path => (random() < chance ? path : {});
  const moments = (count: number, low: number, high: number) =>
    range(count).map(() => ({ atSeconds: within(0.1, 0.9) * pictureSeconds(mode), seconds: within(low, high) }));
  if (random() < 0.04) return [{}];
  const receptions = random() < 0.09 ? pick([2, 3, 3, 4], random) : 1;
  const usualDb = receptions > 1 ? within(-4, 7) : random() < 0.9 ? within(-6, 22) : within(22, 38);
  const shared = {
    ...sometimes(0.5, { passbandHz: within(2550, 3300) }),
    ...sometimes(0.12, { noiseTiltDb: within(-7, 7) }),
    ...sometimes(0.05, { tiltDb: within(-4, 10) }),
  };
  const wallsMs = range(40).map(() => within(2, 150));
  return range(receptions).map(() => ({
    snrDb: usualDb + within(-1, 1),
    ...shared,
    ...sometimes(0.3, { offsetHz: within(-200, 200), clockPpm: within(-2000, 2000) }),
    ...sometimes(0.17, { snrDb: within(3, 25), fading: { delayMs: within(0, 2), spreadHz: within(0.1, 1) } }),
    ...sometimes(0.12, { crashesPerSecond: within(0.5, 6) }),
    ...sometimes(0.04, { carrier: { hz: within(1000, 2500), relativeDb: within(-12, 0) } }),
    ...sometimes(0.1, { blackouts: moments(pick([1, 2, 3], random), 0.2, 0.06 * pictureSeconds(mode) + 1) }),
    ...sometimes(0.04, { dropouts: moments(3, 0.01, 0.1) }),
    ...sometimes(0.05, {
      snrDb: within(15, 32),
      echoes: wallsMs.map((delayMs) => ({ delayMs, gain: within(-0.2, 0.2) * Math.exp(-delayMs / 45) })),
    }),
  }));
}
