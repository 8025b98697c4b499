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

/** Four levels of a row, with `lean` times the difference between the rows below and above it. See `toRgb`. */
function leaning(channel: usize, at: i32): v128 {
  const slope = f32x4.sub(v128.load(load<i32>(channel, 8) + at), v128.load(load<i32>(channel, 4) + at));
  const lean = f32x4.mul(f32x4.convert_i32x4_s(v128.load32_splat(channel, 12)), f32x4.splat(0.125));
  return f32x4.add(v128.load(load<i32>(channel) + at), f32x4.mul(lean, slope));
}

function mixed(mix: usize, first: v128, second: v128, third: v128): v128 {
  const early = f32x4.add(v128.load32_splat(mix), f32x4.mul(first, v128.load32_splat(mix, 4)));
  const late = f32x4.add(f32x4.mul(second, v128.load32_splat(mix, 8)), f32x4.mul(third, v128.load32_splat(mix, 12)));
  const level = f32x4.pmin(f32x4.splat(255), f32x4.pmax(f32x4.splat(0), f32x4.add(early, late)));
  // Adding 2 to the 23rd leaves the rounded number in the lowest byte.
  return f32x4.add(level, f32x4.splat(8388608));
}

/**
 * Rows of 8-bit RGB from three channels of floats. For each row and channel `rows` has four i32: the addresses of its
 * levels, of those above and of those below, and its lean in eighths. `mixes` has an offset and three gains a colour.
 */
export function toRgb(rows: usize, mixes: usize, width: i32, height: i32, out: usize): void {
  for (; height > 0; height--, rows += 48, out += 3 * width) {
    for (let x = 0; x < width; x += 4) {
      const first = leaning(rows, x << 2);
      const second = leaning(rows + 16, x << 2);
      const third = leaning(rows + 32, x << 2);
      const red = mixed(mixes, first, second, third);
      const green = mixed(mixes + 16, first, second, third);
      const blue = mixed(mixes + 32, first, second, third);
      const two = i8x16.shuffle(red, green, 0, 16, 0, 4, 20, 0, 8, 24, 0, 12, 28, 0, 0, 0, 0, 0);
      v128.store(out + 3 * x, i8x16.shuffle(two, blue, 0, 1, 16, 3, 4, 20, 6, 7, 24, 9, 10, 28, 0, 0, 0, 0));
    }
  }
}

/** PNG's filter 3 on RGB: each row's number 3, then its bytes less the mean of left and above. A row lies before `rgb`. */
export function subtractAverage(rgb: usize, stride: i32, height: i32, out: usize): void {
  for (; height > 0; height--, rgb += stride, out += stride + 1) {
    store<u8>(out, 3);
    for (let x = 0; x < 3; x++) store<u8>(out + x, load<u8>(rgb + x) - (load<u8>(rgb + x - stride) >> 1), 1);
    for (let x = 3; x < stride; x += 16) {
      const left = v128.load(rgb + x - 3);
      const above = v128.load(rgb + x - stride);
      const average = i8x16.sub(i8x16.avgr_u(left, above), v128.and(v128.xor(left, above), i8x16.splat(1)));
      v128.store(out + x, i8x16.sub(v128.load(rgb + x), average), 1);
    }
  }
}
