// The Viterbi decoder.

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
