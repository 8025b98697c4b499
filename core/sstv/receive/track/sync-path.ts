/** Follows the sync pulses through a whole picture at once, by Viterbi's algorithm. Costs are in nats. */
import { trackKernels } from "../../../dsp/kernels/track.generated.ts";
import { mean, median, movingMean, range } from "../../../dsp/statistics.ts";

const SLIP_COST = 2.5;
const JUMP_COST = 16;
const FADE_COST = 5;
const AWAY_FROM_ANCHOR_COST = 7;
const ANCHOR_REACH_MS = 5;
const LONGEST_EXCURSION_MS = 15_000;
/** The weakest pulse worth following, in standard deviations of the evidence. */
const FAINT_PULSE = 2;
const STRONG_PULSE = 5;

/** For a pulse that would lie beyond the evidence. */
const UNHEARD_GAIN = -0.5;

/** As the kernel numbers them. */
const [STAYED, FROM_LATER, FLIPPED, JUMPED] = [0, 2, 3, 4];

export interface PathRow {
  /** Where the pulse starts, as an index into the evidence. */
  atMs: number;
  /** False where the clock is only being held. */
  present: boolean;
}

/** For each row and state, the move that led to it, and before each row the best state. Those below `width` are faded. */
function searched(evidence: Float32Array, rowStarts: number[], periodMs: number, anchored: boolean) {
  const width = Math.round(periodMs);
  const [first, rows] = [rowStarts[0], rowStarts.length];
  const count = rowStarts[rows - 1] + width - first;
  const kernels = trackKernels.begin();
  const { run } = kernels;
  const gains = kernels.putPart(evidence, first, count);
  run.pulseGains(gains, FAINT_PULSE, count);
  kernels
    .floats(gains, count)
    .fill(UNHEARD_GAIN, 0, Math.max(0, -first))
    .fill(UNHEARD_GAIN, Math.max(0, evidence.length - first));
  const noGains = kernels.put(new Float32Array(width));
  const scoresAt = (near: number, far: number): number => {
    const [from, last] = [Math.ceil(periodMs / 2 - ANCHOR_REACH_MS), Math.floor(periodMs / 2 + ANCHOR_REACH_MS)];
    // A vector's room lies before them.
    return kernels.put(new Float32Array(width + 4).fill(far).fill(near, from + 4, last + 5)) + 16;
  };
  let faded = anchored ? scoresAt(-2, -2 - AWAY_FROM_ANCHOR_COST) : scoresAt(0, 0);
  let present = anchored ? scoresAt(0, -AWAY_FROM_ANCHOR_COST) : scoresAt(-FADE_COST, -FADE_COST);
  let [nextFaded, nextPresent] = [scoresAt(0, 0), scoresAt(0, 0)];
  const moves = kernels.reserve(rows * 2 * width);
  const leaders = new Int32Array(rows + 1);
  const never = Number.NEGATIVE_INFINITY;
  for (let row = 0, jumped = never; row < rows; row++) {
    const rowGains = gains + 4 * (rowStarts[row] - first);
    const at = moves + row * 2 * width;
    const held = run.advanceRing(faded, present, noGains, width, SLIP_COST, FADE_COST, never, nextFaded, at);
    const heard = run.advanceRing(
      present,
      faded,
      rowGains,
      width,
      SLIP_COST,
      FADE_COST,
      jumped,
      nextPresent,
      at + width,
    );
    const heldScore = run.scoreAt(nextFaded, held);
    const heardScore = run.scoreAt(nextPresent, heard);
    leaders[row + 1] = heardScore > heldScore ? width + heard : held;
    jumped = Math.max(heldScore, heardScore) - JUMP_COST;
    [faded, present, nextFaded, nextPresent] = [nextFaded, nextPresent, faded, present];
  }
  return { moves: kernels.bytes(moves, rows * 2 * width), leaders };
}

/**
 * Cuts the evidence into rows of one period, from `originMs` on, and finds the pulse in each. A path may slip by a
 * millisecond a row, fade out and hold its place, or jump, as when audio is lost. With `anchored`, it should begin in
 * the middle of the first row.
 */
export function syncPath(evidence: Float32Array, originMs: number, periodMs: number, anchored: boolean): PathRow[] {
  const width = Math.round(periodMs);
  const rows = Math.floor((evidence.length - originMs) / periodMs + 0.45);
  if (rows <= 0) return [];
  const rowStarts = range(rows).map((row) => Math.round(originMs + row * periodMs));
  const { moves, leaders } = searched(evidence, rowStarts, periodMs, anchored);
  const path: PathRow[] = new Array(rows);
  for (let row = rows - 1, state = leaders[rows]; row >= 0; row--) {
    const x = state % width;
    path[row] = { atMs: rowStarts[row] + x, present: state >= width };
    const move = moves[row * 2 * width + state];
    if (move === JUMPED) state = leaders[row];
    else if (move === FLIPPED) state = (state + width) % (2 * width);
    else if (move !== STAYED) state += ((x + (move === FROM_LATER ? 1 : width - 1)) % width) - x;
  }
  return withoutStragglers(withoutExcursions(path, evidence, periodMs), evidence, anchored);
}

/** A stronger station in the same mode draws the path away while it lasts, though the first one's pulses go on. */
function withoutExcursions(path: PathRow[], evidence: Float32Array, periodMs: number): PathRow[] {
  const missMs = (from: number, to: number): number => path[to].atMs - path[from].atMs - (to - from) * periodMs;
  for (let away = 1; away < path.length; away++) {
    if (Math.abs(missMs(away - 1, away)) < ANCHOR_REACH_MS) continue;
    const last = Math.min(path.length - 1, away + Math.ceil(LONGEST_EXCURSION_MS / periodMs));
    let back = away;
    while (back <= last && Math.abs(missMs(away - 1, back)) > 2) back++;
    if (back > last) continue;
    const stepMs = (path[back].atMs - path[away - 1].atMs) / (back - away + 1);
    const heldMs = range(back - away).map((i) => Math.round(path[away - 1].atMs + (i + 1) * stepMs));
    if (mean(heldMs.map((atMs) => evidence[atMs])) < FAINT_PULSE / 2) continue;
    for (const [i, atMs] of heldMs.entries()) path[away + i] = { ...path[away + i], atMs };
  }
  return path;
}

/**
 * The path is tuned for the faintest signal, so beside a strong one it takes a lucky line of noise for a pulse, and rides
 * over a short silence. A run of lines should begin, end and go on like its neighbours.
 */
function withoutStragglers(path: PathRow[], evidence: Float32Array, anchored: boolean): PathRow[] {
  const strengths = path.map(({ atMs }) => evidence[atMs] ?? 0);
  // A header's stop bit runs into the first pulse and hides its start.
  if (anchored && path.length > 1) strengths[0] = Math.max(strengths[0], strengths[1]);
  const typical = median(strengths.filter((_, row) => path[row].present));
  if (typical < STRONG_PULSE) return path;
  const steady = movingMean(strengths, 2);
  const isHeard = path.map(({ present }, row) => present && steady[row] > FAINT_PULSE / 2);
  for (const inward of [1, -1]) {
    for (let row = inward > 0 ? 0 : path.length - 1; row >= 0 && row < path.length; row += inward) {
      if (isHeard[row - inward]) continue;
      const inside = Math.max(...[1, 2, 3, 4, 5, 6].map((step) => strengths[row + step * inward] ?? 0));
      if (inside > STRONG_PULSE && strengths[row] < 0.35 * inside) isHeard[row] = false;
    }
  }
  return path.map(({ atMs }, row) => ({ atMs, present: isHeard[row] }));
}

/**
 * The path also rides over the missing pulses on either side of a jump, and over a silence of a few long lines. A missing
 * pulse with the signal still there is only a fade of its own tone, and the line is kept.
 */
export function withoutSilences(
  path: PathRow[],
  evidence: Float32Array,
  periodMs: number,
  powerAt: (atMs: number) => number,
): PathRow[] {
  const typical = median(path.flatMap(({ atMs, present }) => (present ? [evidence[atMs] ?? 0] : [])));
  const isLow = (row: number, share: number): boolean => evidence[path[row]?.atMs] < share * typical;
  // Noise makes a passable pulse now and then, but not two running.
  const isFaint = path.map(
    (_, row) => isLow(row, 0.3) || (isLow(row, 0.7) && isLow(row - 1, 0.3) && isLow(row + 1, 0.3)),
  );
  if (typical < STRONG_PULSE || !path.some(({ present }, row) => present && isFaint[row])) return path;
  const usualPower = median(path.flatMap(({ atMs, present }) => (present ? [powerAt(atMs)] : [])));
  return path.map((entry, row) => {
    if (!entry.present || !isFaint[row]) return entry;
    const [before, after] = [isFaint.lastIndexOf(false, row), isFaint.indexOf(false, row)];
    const jumpMs = path[after]?.atMs - path[before]?.atMs - (after - before) * periodMs;
    return { ...entry, present: !(Math.abs(jumpMs) > ANCHOR_REACH_MS || powerAt(entry.atMs) < 0.3 * usualPower) };
  });
}
