// Block matching and block warping for motion compensation. Arguments named for data are byte addresses.

const TAPS = 6;
/** A row of 16 intermediate samples, 16 bits each. */
const ROW_BYTES = 32;
const BLOCK_BYTES = 16 * ROW_BYTES;

/** The sum of absolute differences of two 16×16 blocks, the second moved right and down by eighths of a pixel. */
export function blockDifference(a: usize, b: usize, stride: usize, right: i32, down: i32): i32 {
  const w00 = i8x16.splat(<i8>((8 - right) * (8 - down)));
  const w01 = i8x16.splat(<i8>(right * (8 - down)));
  const w10 = i8x16.splat(<i8>((8 - right) * down));
  const w11 = i8x16.splat(<i8>(right * down));
  const half = i16x8.splat(32);
  let sums = i16x8.splat(0);
  for (let y = 0; y < 16; y++, a += stride, b += stride) {
    let moved = v128.load(b);
    if (right | down) {
      const p01 = v128.load(b, 1);
      const p10 = v128.load(b + stride);
      const p11 = v128.load(b + stride, 1);
      const low = i16x8.add(
        i16x8.add(i16x8.extmul_low_i8x16_u(moved, w00), i16x8.extmul_low_i8x16_u(p01, w01)),
        i16x8.add(i16x8.extmul_low_i8x16_u(p10, w10), i16x8.extmul_low_i8x16_u(p11, w11)),
      );
      const high = i16x8.add(
        i16x8.add(i16x8.extmul_high_i8x16_u(moved, w00), i16x8.extmul_high_i8x16_u(p01, w01)),
        i16x8.add(i16x8.extmul_high_i8x16_u(p10, w10), i16x8.extmul_high_i8x16_u(p11, w11)),
      );
      moved = i8x16.narrow_i16x8_u(i16x8.shr_u(i16x8.add(low, half), 6), i16x8.shr_u(i16x8.add(high, half), 6));
    }
    const still = v128.load(a);
    const apart = v128.or(i8x16.sub_sat_u(still, moved), i8x16.sub_sat_u(moved, still));
    sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(apart));
  }
  const wide = i32x4.extadd_pairwise_i16x8_u(sums);
  return (
    i32x4.extract_lane(wide, 0) +
    i32x4.extract_lane(wide, 1) +
    i32x4.extract_lane(wide, 2) +
    i32x4.extract_lane(wide, 3)
  );
}

function tapOf(at: usize, weight: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.shl(v128.load8x8_u(at), 7), weight);
}

/**
 * A block 8 or 16 wide through six 14-bit taps each way, to levels times 32. `source` is two rows above and two
 * pixels left of the block; `out` has room for five rows more than `height`.
 */
export function filterBlock(
  source: usize,
  stride: usize,
  width: i32,
  height: i32,
  across: usize,
  down: usize,
  out: usize,
): void {
  // A move of whole lines, as in a level pan or a still scene, needs no second pass.
  const level = load<i16>(down, 4) === 1 << 14;
  const rows = level ? height : height + TAPS - 1;
  if (level) source += 2 * stride;
  for (let x = 0; x < width; x += 8) {
    const x0 = v128.load16_splat(across);
    const x1 = v128.load16_splat(across, 2);
    const x2 = v128.load16_splat(across, 4);
    const x3 = v128.load16_splat(across, 6);
    const x4 = v128.load16_splat(across, 8);
    const x5 = v128.load16_splat(across, 10);
    for (let y = 0, from = source + x, to = out + x * 2; y < rows; y++, from += stride, to += ROW_BYTES) {
      const left = i16x8.add(i16x8.add(tapOf(from, x0), tapOf(from + 1, x1)), tapOf(from + 2, x2));
      const right = i16x8.add(i16x8.add(tapOf(from + 3, x3), tapOf(from + 4, x4)), tapOf(from + 5, x5));
      v128.store(to, i16x8.shr_s(i16x8.add(left, right), level ? 1 : 0));
    }
    if (level) continue;
    const y0 = v128.load16_splat(down);
    const y1 = v128.load16_splat(down, 2);
    const y2 = v128.load16_splat(down, 4);
    const y3 = v128.load16_splat(down, 6);
    const y4 = v128.load16_splat(down, 8);
    const y5 = v128.load16_splat(down, 10);
    for (let y = 0, at = out + x * 2; y < height; y++, at += ROW_BYTES) {
      let sum = i16x8.q15mulr_sat_s(v128.load(at), y0);
      sum = i16x8.add(sum, i16x8.q15mulr_sat_s(v128.load(at, 32), y1));
      sum = i16x8.add(sum, i16x8.q15mulr_sat_s(v128.load(at, 64), y2));
      sum = i16x8.add(sum, i16x8.q15mulr_sat_s(v128.load(at, 96), y3));
      sum = i16x8.add(sum, i16x8.q15mulr_sat_s(v128.load(at, 128), y4));
      v128.store(at, i16x8.add(sum, i16x8.q15mulr_sat_s(v128.load(at, 160), y5)));
    }
  }
}

function towards(from: v128, to: v128, share: v128): v128 {
  return i16x8.add(from, i16x8.q15mulr_sat_s(i16x8.sub(to, from), share));
}

/** Stores a block that fades between four filtered ones, one for each corner; or just the first, if `count` is 1. */
export function storeBlock(blocks: usize, count: i32, width: i32, height: i32, out: usize, stride: usize): void {
  const half = i16x8.splat(16);
  for (let x = 0; x < width; x += 8) {
    const odd = i16x8.add(i16x8(1, 3, 5, 7, 9, 11, 13, 15), i16x8.splat(<i16>(2 * x)));
    const rightShare = i16x8.mul(odd, i16x8.splat(<i16>(16384 / width)));
    for (let y = 0, at = blocks + x * 2; y < height; y++, at += ROW_BYTES) {
      let level = v128.load(at);
      if (count > 1) {
        const top = towards(level, v128.load(at + BLOCK_BYTES), rightShare);
        const bottom = towards(v128.load(at + 2 * BLOCK_BYTES), v128.load(at + 3 * BLOCK_BYTES), rightShare);
        level = towards(top, bottom, i16x8.splat(<i16>(((2 * y + 1) * 16384) / height)));
      }
      level = i16x8.shr_s(i16x8.add(level, half), 5);
      v128.store64_lane(out + y * stride + x, i8x16.narrow_i16x8_u(level, level), 0);
    }
  }
}

/** Each output sample is the mean of four. `width` and `height` are the output's; the width is rounded up to 8. */
export function halve(source: usize, stride: usize, width: i32, height: i32, out: usize, outStride: usize): void {
  for (let y = 0; y < height; y++, source += 2 * stride, out += outStride) {
    for (let x = 0; x < width; x += 8) {
      const upper = i16x8.extadd_pairwise_i8x16_u(v128.load(source + 2 * x));
      const lower = i16x8.extadd_pairwise_i8x16_u(v128.load(source + 2 * x + stride));
      const mean = i16x8.shr_u(i16x8.add(i16x8.add(upper, lower), i16x8.splat(2)), 2);
      v128.store64_lane(out + x, i8x16.narrow_i16x8_u(mean, mean), 0);
    }
  }
}
