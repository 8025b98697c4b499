// Whole lines of video. Arguments named for data are byte addresses. Widths are rounded up to whole vectors.

/** Each output line as a weighted sum of `count` input lines, an even number. Weights have 14 bits. */
export function mixLines(
  source: usize,
  stride: i32,
  width: i32,
  height: i32,
  indices: usize,
  weights: usize,
  count: i32,
  out: usize,
): void {
  for (let y = 0; y < height; y++, indices += count * 4, weights += count * 2, out += width) {
    for (let x = 0; x < width; x += 8) {
      let low = i32x4.splat(1 << 13);
      let high = low;
      for (let tap = 0; tap < count; tap += 2) {
        const upper = v128.load8x8_u(source + load<i32>(indices + tap * 4) * stride + x);
        const lower = v128.load8x8_u(source + load<i32>(indices + tap * 4, 4) * stride + x);
        const pair = v128.load32_splat(weights + tap * 2);
        low = i32x4.add(low, i32x4.dot_i16x8_s(v128.shuffle<i16>(upper, lower, 0, 8, 1, 9, 2, 10, 3, 11), pair));
        high = i32x4.add(high, i32x4.dot_i16x8_s(v128.shuffle<i16>(upper, lower, 4, 12, 5, 13, 6, 14, 7, 15), pair));
      }
      const levels = i16x8.narrow_i32x4_s(i32x4.shr_s(low, 14), i32x4.shr_s(high, 14));
      v128.store64_lane(out + x, i8x16.narrow_i16x8_u(levels, levels), 0);
    }
  }
}

/** `count` samples of `first` become themselves with `share` 256ths of `second` mixed in. */
export function fade(first: usize, second: usize, share: i32, count: i32): void {
  const kept = i16x8.splat(<i16>(256 - share));
  const added = i16x8.splat(<i16>share);
  for (let at = 0; at < count; at += 8) {
    const sum = i16x8.add(i16x8.mul(v128.load8x8_u(first + at), kept), i16x8.mul(v128.load8x8_u(second + at), added));
    const levels = i16x8.shr_u(i16x8.add(sum, i16x8.splat(128)), 8);
    v128.store64_lane(first + at, i8x16.narrow_i16x8_u(levels, levels), 0);
  }
}

function triple(at: usize): v128 {
  return i16x8.add(i16x8.add(v128.load(at - 2), v128.load(at, 2)), i16x8.shl(v128.load(at), 1));
}

function doubtAt(earlier: usize, later: usize): v128 {
  return i16x8.abs(i16x8.sub(v128.load8x8_u(earlier), v128.load8x8_u(later)));
}

/**
 * For one line of guessed samples: `detail` is twice what the neighbouring fields would add, and `doubt` is how far
 * those two disagree. Both are 16 bits a sample, and the end samples are repeated one place outside.
 */
export function compareLine(guess: usize, earlier: usize, later: usize, width: i32, detail: usize, doubt: usize): void {
  for (let x = 0; x < width; x += 8) {
    const both = i16x8.add(v128.load8x8_u(earlier + x), v128.load8x8_u(later + x));
    v128.store(detail + x * 2, i16x8.sub(both, i16x8.shl(v128.load8x8_u(guess + x), 1)));
    v128.store(doubt + x * 2, doubtAt(earlier + x, later + x));
  }
  store<i16>(detail - 2, load<i16>(detail));
  store<i16>(doubt - 2, load<i16>(doubt));
  store<i16>(detail + width * 2, load<i16>(detail + width * 2 - 2));
  store<i16>(doubt + width * 2, load<i16>(doubt + width * 2 - 2));
}

function floats(levels: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(levels));
}

/**
 * Adds a line's detail to its guess, as far as it outweighs the doubt around it. `up` and `down` are the byte offsets
 * of the lines above and below. `laws` holds a gain and a weight for doubt, as floats, for each four samples.
 */
export function addDetail(
  guess: usize,
  width: i32,
  detail: usize,
  doubt: usize,
  up: i32,
  down: i32,
  laws: usize,
): void {
  const zero = i16x8.splat(0);
  for (let x = 0; x < width; x += 4, detail += 8, doubt += 8, laws += 8) {
    const here = v128.load(detail);
    const above = v128.load(detail + up);
    const below = v128.load(detail + down);
    // Real vertical detail changes sign from line to line. What three lines share is something that has moved.
    const least = i16x8.min_s(here, i16x8.min_s(above, below));
    const most = i16x8.max_s(here, i16x8.max_s(above, below));
    const own = i16x8.sub(here, i16x8.add(i16x8.max_s(least, zero), i16x8.min_s(most, zero)));

    const sides = i16x8.add(i16x8.abs(v128.load(detail - 2)), i16x8.abs(v128.load(detail, 2)));
    const offered = floats(i16x8.shl(i16x8.add(sides, i16x8.shl(i16x8.abs(here), 1)), 2));
    const doubted = floats(i16x8.add(i16x8.add(triple(doubt + up), triple(doubt + down)), i16x8.shl(triple(doubt), 1)));
    const merit = f32x4.add(f32x4.mul(offered, offered), f32x4.splat(1));
    const against = f32x4.mul(f32x4.mul(doubted, doubted), v128.load32_splat(laws, 4));
    const trust = f32x4.div(f32x4.mul(merit, v128.load32_splat(laws)), f32x4.add(merit, against));

    const added = f32x4.mul(f32x4.mul(trust, floats(own)), f32x4.splat(0.5));
    const sum = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.add(floats(v128.load8x8_u(guess + x)), added)));
    const levels = i16x8.narrow_i32x4_s(sum, sum);
    v128.store32_lane(guess + x, i8x16.narrow_i16x8_u(levels, levels), 0);
  }
}
