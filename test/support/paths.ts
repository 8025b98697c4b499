import { gaussian, seededRandom } from "../../core/random.ts";

const random = seededRandom(1);
/** A tenth of the direct sound's power, dying away over a quarter of a second. */
const room = Array.from({ length: 60 }, (_, i) => ({
  delayMs: 2 + 2 * (i + random()),
  gain: 0.105 * gaussian(random) * 10 ** (-i / 42),
}));

/** Radio paths for the simulator, each with one fault. */
export const PATHS = {
  clean: {},
  "snr+20": { snrDb: 20 },
  "snr+10": { snrDb: 10 },
  "snr+5": { snrDb: 5 },
  snr0: { snrDb: 0 },
  "snr-5": { snrDb: -5 },
  slant: { snrDb: 15, clockPpm: 4000 },
  mistuned: { snrDb: 15, offsetHz: -180 },
  doppler: { snrDb: 15, swingHz: 150 },
  "late-start": { snrDb: 15, missedSeconds: 30 },
  "hf-fading": { snrDb: 15, fading: { delayMs: 1, spreadHz: 0.5 } },
  carrier: { snrDb: 15, carrier: { hz: 1810, relativeDb: -3 } },
  static: { snrDb: 15, crashesPerSecond: 3 },
  dropouts: { snrDb: 15, dropouts: [8, 15, 22].map((atSeconds, i) => ({ atSeconds, seconds: 0.02 * (i + 1) })) },
  blackout: { snrDb: 15, blackouts: [{ atSeconds: 12, seconds: 3 }] },
  room: { snrDb: 25, echoes: room },
};
