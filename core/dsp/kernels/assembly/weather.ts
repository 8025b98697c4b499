// Weather pictures: the subcarrier's detector, noise reduction, the Viterbi decoder and raw I/Q.
// In noise reduction, a vector's four lanes hold four blocks, each a pixel to the right of the last.

const BLOCK_BYTES: usize = 64 * 16;
const VECTOR: usize = 16;
const ROW: usize = 8 * 16;

function scaled(value: v128, factor: f32): v128 {
  return f32x4.mul(value, f32x4.splat(factor));
}

function mix2(a: v128, x: f32, b: v128, y: f32): v128 {
  return f32x4.add(scaled(a, x), scaled(b, y));
}

// cos(kπ/16) / 2
const C1: f32 = 0.49039264;
const C2: f32 = 0.46193977;
const C3: f32 = 0.41573481;
const C4: f32 = 0.35355339;
const C5: f32 = 0.27778512;
const C6: f32 = 0.19134172;
const C7: f32 = 0.09754516;

/** An orthonormal DCT of eight vectors that lie `step` bytes apart. */
function forward(from: usize, step: usize, to: usize, toStep: usize): void {
  const s0 = f32x4.add(v128.load(from), v128.load(from + 7 * step));
  const s1 = f32x4.add(v128.load(from + step), v128.load(from + 6 * step));
  const s2 = f32x4.add(v128.load(from + 2 * step), v128.load(from + 5 * step));
  const s3 = f32x4.add(v128.load(from + 3 * step), v128.load(from + 4 * step));
  const d0 = f32x4.sub(v128.load(from), v128.load(from + 7 * step));
  const d1 = f32x4.sub(v128.load(from + step), v128.load(from + 6 * step));
  const d2 = f32x4.sub(v128.load(from + 2 * step), v128.load(from + 5 * step));
  const d3 = f32x4.sub(v128.load(from + 3 * step), v128.load(from + 4 * step));
  v128.store(to, mix2(f32x4.add(s0, s3), C4, f32x4.add(s1, s2), C4));
  v128.store(to + 4 * toStep, mix2(f32x4.add(s0, s3), C4, f32x4.add(s1, s2), -C4));
  v128.store(to + 2 * toStep, mix2(f32x4.sub(s0, s3), C2, f32x4.sub(s1, s2), C6));
  v128.store(to + 6 * toStep, mix2(f32x4.sub(s0, s3), C6, f32x4.sub(s1, s2), -C2));
  v128.store(to + toStep, f32x4.add(mix2(d0, C1, d1, C3), mix2(d2, C5, d3, C7)));
  v128.store(to + 3 * toStep, f32x4.add(mix2(d0, C3, d1, -C7), mix2(d2, -C1, d3, -C5)));
  v128.store(to + 5 * toStep, f32x4.add(mix2(d0, C5, d1, -C1), mix2(d2, C7, d3, C3)));
  v128.store(to + 7 * toStep, f32x4.add(mix2(d0, C7, d1, -C5), mix2(d2, C3, d3, -C1)));
}

function storeMirrored(at: usize, step: usize, index: usize, even: v128, odd: v128): void {
  v128.store(at + index * step, f32x4.add(even, odd));
  v128.store(at + (7 - index) * step, f32x4.sub(even, odd));
}

/** Undoes `forward`, in place. */
function inverse(at: usize, step: usize): void {
  const outer = mix2(v128.load(at), C4, v128.load(at + 4 * step), C4);
  const inner = mix2(v128.load(at), C4, v128.load(at + 4 * step), -C4);
  const outerBend = mix2(v128.load(at + 2 * step), C2, v128.load(at + 6 * step), C6);
  const innerBend = mix2(v128.load(at + 2 * step), C6, v128.load(at + 6 * step), -C2);
  const a = v128.load(at + step);
  const b = v128.load(at + 3 * step);
  const c = v128.load(at + 5 * step);
  const d = v128.load(at + 7 * step);
  storeMirrored(at, step, 0, f32x4.add(outer, outerBend), f32x4.add(mix2(a, C1, b, C3), mix2(c, C5, d, C7)));
  storeMirrored(at, step, 1, f32x4.add(inner, innerBend), f32x4.add(mix2(a, C3, b, -C7), mix2(c, -C1, d, -C5)));
  storeMirrored(at, step, 2, f32x4.sub(inner, innerBend), f32x4.add(mix2(a, C5, b, -C1), mix2(c, C7, d, C3)));
  storeMirrored(at, step, 3, f32x4.sub(outer, outerBend), f32x4.add(mix2(a, C7, b, -C5), mix2(c, C3, d, -C1)));
}

/** A Wiener filter that judges each coefficient by its own power and its neighbours'. Returns the block's weight. */
function shrink(block: usize, power: usize, noisePower: f32): v128 {
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR) {
    const value = v128.load(block + at);
    v128.store(power + at, f32x4.mul(value, value));
  }
  v128.store(power, f32x4.add(v128.load(power + VECTOR), v128.load(power + ROW)));
  const one = f32x4.splat(1);
  let kept = one;
  for (let at: usize = VECTOR; at < BLOCK_BYTES; at += VECTOR) {
    const column = at & (ROW - 1);
    const left = v128.load(power + (column > 0 ? at - VECTOR : at + VECTOR));
    const right = v128.load(power + (column < ROW - VECTOR ? at + VECTOR : at - VECTOR));
    const above = v128.load(power + (at >= ROW ? at - ROW : at + ROW));
    const below = v128.load(power + (at < BLOCK_BYTES - ROW ? at + ROW : at - ROW));
    const around = f32x4.add(f32x4.add(left, right), f32x4.add(above, below));
    const expected = f32x4.add(mix2(v128.load(power + at), 0.28, around, 0.18), f32x4.splat(1e-6));
    const gain = f32x4.pmax(f32x4.splat(0), f32x4.sub(one, f32x4.div(f32x4.splat(noisePower), expected)));
    v128.store(block + at, f32x4.mul(v128.load(block + at), gain));
    kept = f32x4.add(kept, f32x4.mul(gain, gain));
  }
  return f32x4.div(one, kept);
}

/**
 * Cleans every 8×8 block of one band of eight rows, and adds the results, weighted, to `sums` and the weights to
 * `weights`. Rows are `stride` floats apart; `columns`, a multiple of 4, counts the blocks. `scratch` holds 2 kB.
 */
export function cleanBand(
  rows: usize,
  sums: usize,
  weights: usize,
  stride: i32,
  columns: i32,
  noisePower: f32,
  scratch: usize,
): void {
  const rowBytes = <usize>(stride << 2);
  for (let left: usize = 0; left < <usize>(columns << 2); left += VECTOR) {
    for (let y: usize = 0; y < 8; y++) forward(rows + left + y * rowBytes, 4, scratch + y * ROW, VECTOR);
    for (let x: usize = 0; x < ROW; x += VECTOR) forward(scratch + x, ROW, scratch + x, ROW);
    const weight = shrink(scratch, scratch + BLOCK_BYTES, noisePower);
    for (let x: usize = 0; x < ROW; x += VECTOR) inverse(scratch + x, ROW);
    for (let y: usize = 0; y < 8; y++) inverse(scratch + y * ROW, VECTOR);
    for (let x: usize = 0; x < 8; x++) {
      for (let y: usize = 0; y < 8; y++) {
        const at = left + y * rowBytes + 4 * x;
        const value = f32x4.mul(weight, v128.load(scratch + y * ROW + x * VECTOR));
        v128.store(sums + at, f32x4.add(v128.load(sums + at), value));
        v128.store(weights + at, f32x4.add(v128.load(weights + at), weight));
      }
    }
  }
}

/** Eight butterflies: states `low` and `low + 32` lead to `2 * low` and `2 * low + 1`. Returns their 16 decisions. */
function butterflies(
  scores: usize,
  next: usize,
  signs: usize,
  group: usize,
  first: v128,
  second: v128,
  base: v128,
): i32 {
  const at = group << 4;
  const gain = i16x8.add(i16x8.mul(first, v128.load(signs + at)), i16x8.mul(second, v128.load(signs + at, 64)));
  const low = i16x8.sub(v128.load(scores + at), base);
  const high = i16x8.sub(v128.load(scores + at, 64), base);
  const evenLow = i16x8.add(low, gain);
  const evenHigh = i16x8.sub(high, gain);
  const oddLow = i16x8.sub(low, gain);
  const oddHigh = i16x8.add(high, gain);
  const even = i16x8.max_s(evenLow, evenHigh);
  const odd = i16x8.max_s(oddLow, oddHigh);
  v128.store(next + 2 * at, v128.shuffle<i16>(even, odd, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(next + 2 * at, v128.shuffle<i16>(even, odd, 4, 12, 5, 13, 6, 14, 7, 15), 16);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.gt_s(evenHigh, evenLow), i16x8.gt_s(oddHigh, oddLow)));
}

/**
 * A 64-state Viterbi decoder, from pairs of signed bytes to a byte for each bit. `signs` holds, as 32 i16 each, the
 * first and the second code bit that leave each low state on a 0. `scratch` holds 256 bytes and 8 for each step.
 */
export function viterbi(soft: usize, steps: i32, signs: usize, scratch: usize, bits: usize): void {
  const decisions = scratch + 256;
  let scores = scratch;
  memory.fill(scores, 0, 128);
  for (let step: usize = 0; step < <usize>steps; step++) {
    const next = scores === scratch ? scratch + 128 : scratch;
    const first = i16x8.splat(load<i8>(soft + 2 * step));
    const second = i16x8.splat(load<i8>(soft + 2 * step, 1));
    const base = v128.load16_splat(scores);
    for (let group: usize = 0; group < 4; group++) {
      store<u16>(decisions + 8 * step + 2 * group, butterflies(scores, next, signs, group, first, second, base));
    }
    scores = next;
  }
  let state: usize = 0;
  for (let other: usize = 1; other < 64; other++) {
    if (load<i16>(scores + 2 * other) > load<i16>(scores + 2 * state)) state = other;
  }
  for (let step = steps - 1; step >= 0; step--) {
    const low = state >> 1;
    const byte = <usize>load<u8>(decisions + 8 * <usize>step + 2 * (low >> 3) + (state & 1));
    store<u8>(bits + <usize>step, <u8>(state & 1));
    state = low | (((byte >> (low & 7)) & 1) << 5);
  }
}

/** Bytes, I and Q in turn, to floats of full scale ±1. `flip` is 0x80 for signed bytes, and `zero` their middle after it. */
export function splitBytes(bytes: usize, flip: i32, zero: f32, re: usize, im: usize, count: i32): void {
  const middle = f32x4.splat(zero);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const pairs = v128.xor(v128.load16x4_u(bytes + (at >> 1)), i32x4.splat(flip * 0x101));
    v128.store(re + at, scaled(f32x4.sub(f32x4.convert_i32x4_s(v128.and(pairs, i32x4.splat(255))), middle), 1 / 128.0));
    v128.store(im + at, scaled(f32x4.sub(f32x4.convert_i32x4_s(i32x4.shr_u(pairs, 8)), middle), 1 / 128.0));
  }
}

function sumOfLanes(value: v128): f32 {
  const halves = f32x4.add(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Eight-tap interpolation. Each of `places`, where the first tap falls in 128ths of a sample, is replaced by its value. */
export function interpolate(samples: usize, rows: usize, places: usize, count: i32): void {
  for (let at = places; at < places + <usize>(count << 2); at += 4) {
    const place = load<i32>(at);
    const from = samples + <usize>((place >> 7) << 2);
    const row = rows + <usize>((place & 127) << 5);
    const early = f32x4.mul(v128.load(from), v128.load(row));
    store<f32>(at, sumOfLanes(f32x4.add(early, f32x4.mul(v128.load(from, 16), v128.load(row, 16)))));
  }
}

/** A filter's output at chosen places: each of `starts` is replaced by it. `tapCount` is a multiple of 4. */
export function filterAt(samples: usize, taps: usize, tapCount: i32, starts: usize, count: i32): void {
  for (let at = starts; at < starts + <usize>(count << 2); at += 4) {
    const from = samples + <usize>(load<i32>(at) << 2);
    let sum = f32x4.splat(0);
    for (let tap: usize = 0; tap < <usize>(tapCount << 2); tap += VECTOR) {
      sum = f32x4.add(sum, f32x4.mul(v128.load(from + tap), v128.load(taps + tap)));
    }
    store<f32>(at, sumOfLanes(sum));
  }
}
