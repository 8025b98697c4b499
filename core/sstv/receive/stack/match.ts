/** Decides whether two receptions show the same picture, and how the second lies on the first. */
import { blankPlane, blurred, mixed, type Plane, rowOf, squeezed } from "../../../dsp/plane.ts";
import { around, best, clamp, median, range, valueAt } from "../../../dsp/statistics.ts";
import type { Planes } from "../../planes.ts";
import { restorePlanes } from "../restore/rounds.ts";
import type { PixelScale } from "../restore/timeline.ts";
import type { Witness } from "../restore/witness.ts";
import { correlation } from "./correlation.ts";

/** Patches this far apart, in levels, differ however clean both are. */
const PLAIN_GAP_LEVELS = 25;
/** Noise leaves a third of this share of the picture out of bounds; a changed callsign at 0 dB, three times it. */
const MOST_STRAY_SHARE = 0.001;

const SKETCH_ROUNDS = 3;
const STRIP_COLUMNS = 32;
const MOST_SHIFT_SECONDS = 0.0015;
/** Pixels fainter than this, −8 dB in 2500 Hz, are no evidence either way. */
const FAINTEST_CLARITY_HZ = 400;
const LEAST_OVERLAP = 0.12;
const LEAST_CORRELATION = 0.8;

/** One reception's picture by itself. */
export interface Sketch {
  witness: Witness;
  planes: Planes;
}

export interface Placing {
  /** The second's line n is the first's line n + `lines`. */
  lines: number;
  /** The second's lines start this much later than was tracked. */
  seconds: number;
}

export const sketchOf = async (witness: Witness): Promise<Sketch> => ({
  witness,
  planes: (await restorePlanes([witness], { rounds: SKETCH_ROUNDS })).planes,
});

/** The plane moved down by whole rows and left by any number of pixels, with zeros for the rows that come in. */
function moved(plane: Plane, down: number, left: number): Plane {
  const result = blankPlane(plane.width, plane.height);
  for (let y = Math.max(0, down); y < Math.min(plane.height, plane.height + down); y++) {
    const [from, to] = [rowOf(plane, y - down), rowOf(result, y)];
    for (let x = 0; x < to.length; x++) to[x] = valueAt(from, x + left);
  }
  return result;
}

const bothClear = (first: Plane, second: Plane): Float32Array =>
  first.levels.map((hz, i) => (Math.min(hz, second.levels[i]) > FAINTEST_CLARITY_HZ ? 1 : 0));

function bestPlacing(first: Sketch, second: Sketch): Placing | undefined {
  const { mode } = first.witness.timeline;
  const brightness = ({ planes }: Sketch): Plane =>
    mode.colour === "rgb" ? mixed(planes, [0.3, 0.5, 0.2]) : planes[0];
  const [own, other] = [first, second].map(brightness);
  const [ownClarity, otherClarity] = [first, second].map(({ witness }) => witness.clarity[0]);
  const [ownStrip, otherStrip, ownClearStrip, otherClearStrip] = [own, other, ownClarity, otherClarity].map((plane) =>
    squeezed(plane, STRIP_COLUMNS),
  );
  const rowsPerLine = own.height / mode.lineCount;
  const likenessAt = (lines: number): number => {
    const [strip, clear] = [otherStrip, otherClearStrip].map((plane) => moved(plane, lines * rowsPerLine, 0));
    const { value, weight } = correlation(ownStrip.levels, strip.levels, bothClear(ownClearStrip, clear));
    return weight < LEAST_OVERLAP * strip.levels.length ? 0 : value;
  };
  const isWhole = ({ witness }: Sketch): boolean => witness.timeline.lines.length === mode.lineCount;
  const reach = isWhole(first) && isWhole(second) ? 4 : mode.lineCount;
  const lines = best(around(0, reach, mode.cycle.length), likenessAt);
  if (likenessAt(lines) < LEAST_CORRELATION) return undefined;

  const clear = bothClear(ownClarity, moved(otherClarity, lines * rowsPerLine, 0));
  const likenessLeft = (left: number): number =>
    correlation(own.levels, moved(other, lines * rowsPerLine, left).levels, clear).value;
  const { pixelRateHz } = first.witness.timeline.scaleOf(0);
  const rough = best(around(0, MOST_SHIFT_SECONDS * pixelRateHz, 1), likenessLeft);
  const [before, at, after] = [rough - 1, rough, rough + 1].map(likenessLeft);
  return {
    lines,
    seconds: (rough + clamp((0.5 * (before - after)) / (before - 2 * at + after) || 0, -0.5, 0.5)) / pixelRateHz,
  };
}

/**
 * Whether some patch differs by more than noise explains, as when one background carries two callsigns. Both are blurred
 * to the detail that the weaker reception can show.
 */
function differs(own: Plane, other: Plane, clarities: Plane[], { levelsPerTurn, pixelRateHz }: PixelScale): boolean {
  const clear = bothClear(clarities[0], clarities[1]);
  const weaker = { ...own, levels: clarities[0].levels.map((hz, i) => Math.min(hz, clarities[1].levels[i])) };
  const typicalHz = median(weaker.levels.filter((_, i) => i % 31 === 0 && clear[i] > 0));
  // What is left of the noise after restoration and this blur: 10 levels at 0 dB, in a mode of the usual swing.
  const noiseAt = (hz: number): number =>
    10 * Math.sqrt((800 * levelsPerTurn) / pixelRateHz / 255) * (2500 / hz) ** 0.4;
  const sigmaX = clamp(0.0012 * pixelRateHz * (2500 / (typicalHz || 1)) ** 0.25, 1.5, 12);
  const gaps = blurred(mixed([own, other], [1, -1]), sigmaX, 2);
  const faintness = blurred({ ...own, levels: weaker.levels.map((hz) => 1 / Math.max(hz, 50)) }, sigmaX, 2);
  // The worst moments of an otherwise clean reception are less clear than they measure.
  const faintestHz = clamp(typicalHz / 30, FAINTEST_CLARITY_HZ, 2500);
  let [strays, count] = [0, 0];
  for (let i = 0; i < clear.length; i++) {
    const hz = 1 / faintness.levels[i];
    if (hz < faintestHz || i % own.width < 8 || i % own.width >= own.width - 8) continue;
    count++;
    if (Math.abs(gaps.levels[i]) > PLAIN_GAP_LEVELS + 4 * noiseAt(hz)) strays++;
  }
  return strays > MOST_STRAY_SHARE * count;
}

/** "unrelated" when nothing lines up, which may only mean that they have no rows in common. */
export function match(first: Sketch, second: Sketch): Placing | "unrelated" | "different" {
  const { timeline } = first.witness;
  const placing = bestPlacing(first, second);
  if (!placing) return "unrelated";
  const isDifferent = range(first.planes.length).some((plane) => {
    const scale = timeline.scaleOf(plane);
    const down = (placing.lines * first.planes[plane].height) / timeline.mode.lineCount;
    const [other, clarity] = [second.planes, second.witness.clarity].map((planes) =>
      moved(planes[plane], down, placing.seconds * scale.pixelRateHz),
    );
    return differs(first.planes[plane], other, [first.witness.clarity[plane], clarity], scale);
  });
  return isDifferent ? "different" : placing;
}
