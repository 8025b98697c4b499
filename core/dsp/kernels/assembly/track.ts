// The searches and fits that follow a picture's lines. Arguments named for data are byte addresses.

function get(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

function set(array: usize, index: i32, value: f64): void {
  store<f64>(array + (index << 3), value);
}

function add(array: usize, index: i32, value: f64): void {
  set(array, index, get(array, index) + value);
}

/** In place, f32: the log-likelihood of a pulse as strong as `faint`, softened since noise has a long tail. */
export function pulseGains(evidence: usize, faint: f32, count: i32): void {
  for (const end = evidence + (count << 2); evidence < end; evidence += 16) {
    const gain = f32x4.mul(f32x4.sub(v128.load(evidence), f32x4.splat(faint / 2)), f32x4.splat(0.75 * faint));
    const softened = f32x4.add(f32x4.splat(3.2), f32x4.mul(gain, f32x4.splat(0.2)));
    v128.store(evidence, f32x4.pmin(f32x4.pmax(gain, f32x4.splat(-2.5)), softened));
  }
}

/**
 * One row of Viterbi's algorithm, for the `width` states of one kind, which lie in a ring. A state stays (move 0), comes
 * from the one before (1) or after (2), from its twin in `others` (3), or has the score `jumped` (4). Scores and `gains`
 * are f32, with room on either side, and `moves` are bytes. Gives the first of the best states.
 */
export function advanceRing(
  scores: usize,
  others: usize,
  gains: usize,
  width: i32,
  slipCost: f32,
  flipCost: f32,
  jumped: f32,
  next: usize,
  moves: usize,
): i32 {
  const bytes = width << 2;
  store<f32>(scores - 4, load<f32>(scores + bytes - 4));
  store<f32>(scores + bytes, load<f32>(scores));
  for (let at = 0; at < bytes; at += 16) {
    let score = v128.load(scores + at);
    let tried = f32x4.sub(v128.load(scores + at - 4), f32x4.splat(slipCost));
    let move = v128.and(f32x4.gt(tried, score), i32x4.splat(1));
    score = f32x4.pmax(score, tried);
    tried = f32x4.sub(v128.load(scores + at, 4), f32x4.splat(slipCost));
    move = i32x4.max_s(move, v128.and(f32x4.gt(tried, score), i32x4.splat(2)));
    score = f32x4.pmax(score, tried);
    tried = f32x4.sub(v128.load(others + at), f32x4.splat(flipCost));
    move = i32x4.max_s(move, v128.and(f32x4.gt(tried, score), i32x4.splat(3)));
    score = f32x4.pmax(score, tried);
    tried = f32x4.splat(jumped);
    move = i32x4.max_s(move, v128.and(f32x4.gt(tried, score), i32x4.splat(4)));
    v128.store(next + at, f32x4.add(f32x4.pmax(score, tried), v128.load(gains + at)));
    const words = i16x8.narrow_i32x4_s(move, move);
    v128.store32_lane(moves + (at >> 2), i8x16.narrow_i16x8_s(words, words), 0);
  }
  let most = f32x4.splat(-Infinity);
  v128.store(next + bytes, most);
  for (let at = 0; at < bytes; at += 16) most = f32x4.pmax(most, v128.load(next + at));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2));
  for (let at = 0; at < bytes; at += 16) {
    const lanes = i32x4.bitmask(f32x4.eq(v128.load(next + at), most));
    if (lanes) return (at >> 2) + ctz(lanes);
  }
  return 0;
}

/** The score of state `index`. */
export function scoreAt(scores: usize, index: i32): f32 {
  return load<f32>(scores + (index << 2));
}

/**
 * The cheapest staircase through the values, by Viterbi's algorithm. Its `levels` are taken from among them. Both are
 * f64, and `work` is room for `count + 12` bytes a value.
 */
export function staircase(
  values: usize,
  scatter: f64,
  strayCost: f64,
  stepCost: f64,
  levels: usize,
  count: i32,
  work: usize,
): void {
  const leaders = work + (count << 3);
  const stepped = leaders + (count << 2);
  const gain = 0.5 / (scatter * scatter);
  memory.fill(work, 0, count << 3);
  let leader = 0;
  for (let i = 0; i < count; i++) {
    store<i32>(leaders + (i << 2), leader);
    const floor = get(work, leader) - stepCost;
    let most = -Infinity;
    for (let level = 0; level < count; level++) {
      const isStep = get(work, level) < floor;
      store<u8>(stepped + i * count + level, isStep);
      const miss = get(values, i) - get(values, level);
      const misfit = gain * miss * miss;
      const score = (isStep ? floor : get(work, level)) - (misfit < strayCost ? misfit : strayCost);
      set(work, level, score);
      if (!(score > most)) continue;
      most = score;
      leader = level;
    }
  }
  for (let i = count - 1; i >= 0; i--) {
    set(levels, i, get(values, leader));
    if (load<u8>(stepped + i * count + leader)) leader = load<i32>(leaders + (i << 2));
  }
}

/**
 * Writes a curve's four terms, f64, at a position that runs from 0 to 1, and gives the column of the first. One column
 * is a level, two a straight line, and more a cubic spline, which goes straight on beyond its ends.
 */
function termsAt(position: f64, columns: i32, terms: usize): i32 {
  if (columns <= 2) {
    set(terms, 0, 1);
    set(terms, 1, position);
    return 0;
  }
  const along = position * <f64>(columns - 3);
  const first = min(max(<i32>Math.floor(along), 0), columns - 4);
  const t = min(max(along - <f64>first, 0), 1);
  const u = 1 - t;
  const beyond = (along - <f64>first - t) / 2;
  set(terms, 0, (u * u * u) / 6);
  set(terms, 1, (t * t * t) / 2 - t * t + 2.0 / 3);
  set(terms, 2, (u * u * u) / 2 - u * u + 2.0 / 3);
  set(terms, 3, (t * t * t) / 6);
  add(terms, beyond < 0 ? 0 : 1, -beyond);
  add(terms, beyond < 0 ? 2 : 3, beyond);
  return first;
}

/**
 * The least-squares equations of a curve that spans `length` lines from `firstLine`, and steps at some. Every array is
 * f64. `matrix` gets the lower triangle, and `row` is room for one of its rows and four more. Gives the total weight.
 */
export function curveEquations(
  values: usize,
  weights: usize,
  count: i32,
  firstLine: i32,
  length: f64,
  columns: i32,
  steps: usize,
  stepCount: i32,
  matrix: usize,
  right: usize,
  row: usize,
): f64 {
  const size = columns + stepCount;
  const terms = row + (size << 3);
  memory.fill(matrix, 0, (size * size) << 3);
  memory.fill(right, 0, size << 3);
  let total: f64 = 0;
  for (let line = 0; line < count; line++) {
    const weight = get(weights, line);
    if (weight === 0) continue;
    total += weight;
    const first = termsAt(<f64>(line - firstLine) / length, columns, terms);
    for (let i = first; i < columns; i++) set(row, i, i < first + 4 ? get(terms, i - first) : 0);
    for (let i = 0; i < stepCount; i++) set(row, columns + i, <f64>line >= get(steps, i) ? 1 : 0);
    for (let i = first; i < size; i++) {
      const weighted = weight * get(row, i);
      if (weighted === 0) continue;
      add(right, i, weighted * get(values, line));
      for (let j = first; j <= i; j++) add(matrix, i * size + j, weighted * get(row, j));
    }
  }
  return total;
}

/** The curve whose equations were `solved`, on every line: `smooth` without its steps, and `fitted` with them. */
export function curveValues(
  solved: usize,
  count: i32,
  firstLine: i32,
  length: f64,
  columns: i32,
  steps: usize,
  stepCount: i32,
  smooth: usize,
  fitted: usize,
  terms: usize,
): void {
  for (let line = 0; line < count; line++) {
    const first = termsAt(<f64>(line - firstLine) / length, columns, terms);
    let value: f64 = 0;
    for (let i = 0; i < min(columns, 4); i++) value += get(terms, i) * get(solved, first + i);
    set(smooth, line, value);
    for (let i = 0; i < stepCount; i++) if (<f64>line >= get(steps, i)) value += get(solved, columns + i);
    set(fitted, line, value);
  }
}

/** The mean square of a curve's misfit, averaged over runs of lines first so that wander counts and jitter does not. */
export function curveMisfit(values: usize, weights: usize, fitted: usize, count: i32, runLines: i32): f64 {
  let squares: f64 = 0;
  let total: f64 = 0;
  for (let start = 0; start < count; start += runLines) {
    let error: f64 = 0;
    let weight: f64 = 0;
    for (let line = start; line < min(count, start + runLines); line++) {
      error += get(weights, line) * (get(values, line) - get(fitted, line));
      weight += get(weights, line);
    }
    if (weight === 0) continue;
    squares += (error * error) / weight;
    total += weight;
  }
  return squares / total;
}
