// Convolutions in 16-bit integers, which are twice as quick as floats and give the same result on every machine.
// A picture is rows of cells, and a cell is a run of levels. Levels have 9 bits after the point, and weights 13.

const WEIGHT_BITS = 13;

function rounded(low: v128, high: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(low, WEIGHT_BITS), i32x4.shr_s(high, WEIGHT_BITS));
}

function finish(to: usize, low: v128, high: v128, floor: v128, kept: v128): void {
  v128.store(to, i16x8.add_sat_s(i16x8.max_s(rounded(low, high), floor), v128.and(v128.load(to), kept)));
}

/**
 * One row of a convolution, for eight outputs in each of `count` cells, four cells at a time.
 * A cell's inputs are `runs` runs of `runBytes`, `inputRowBytes` apart. The weights hold, for each pair of inputs, that pair's
 * weights for each output. Results below `least` are raised to it, and with `adds` they are added to what is there.
 */
export function convolveRow(
  input: usize,
  inputCellBytes: usize,
  inputRowBytes: usize,
  runs: i32,
  runBytes: usize,
  weights: usize,
  biases: usize,
  output: usize,
  outputCellBytes: usize,
  count: i32,
  least: i32,
  adds: bool,
): void {
  for (let cell = 0; cell < count; cell += 4) {
    let low0 = v128.load(biases);
    let high0 = v128.load(biases, 16);
    let low1 = low0;
    let high1 = high0;
    let low2 = low0;
    let high2 = high0;
    let low3 = low0;
    let high3 = high0;
    let weight = weights;
    for (let run = 0; run < runs; run++) {
      let from = input + <usize>cell * inputCellBytes + <usize>run * inputRowBytes;
      const end = from + runBytes;
      do {
        const low = v128.load(weight);
        const high = v128.load(weight, 16);
        let pair = v128.load32_splat(from);
        low0 = i32x4.add(low0, i32x4.dot_i16x8_s(pair, low));
        high0 = i32x4.add(high0, i32x4.dot_i16x8_s(pair, high));
        pair = v128.load32_splat(from + inputCellBytes);
        low1 = i32x4.add(low1, i32x4.dot_i16x8_s(pair, low));
        high1 = i32x4.add(high1, i32x4.dot_i16x8_s(pair, high));
        pair = v128.load32_splat(from + 2 * inputCellBytes);
        low2 = i32x4.add(low2, i32x4.dot_i16x8_s(pair, low));
        high2 = i32x4.add(high2, i32x4.dot_i16x8_s(pair, high));
        pair = v128.load32_splat(from + 3 * inputCellBytes);
        low3 = i32x4.add(low3, i32x4.dot_i16x8_s(pair, low));
        high3 = i32x4.add(high3, i32x4.dot_i16x8_s(pair, high));
        weight += 32;
        from += 4;
      } while (from < end);
    }
    const floor = i16x8.splat(<i16>least);
    const kept = i16x8.splat(adds ? -1 : 0);
    const to = output + <usize>cell * outputCellBytes;
    finish(to, low0, high0, floor, kept);
    if (cell + 1 < count) finish(to + outputCellBytes, low1, high1, floor, kept);
    if (cell + 2 < count) finish(to + 2 * outputCellBytes, low2, high2, floor, kept);
    if (cell + 3 < count) finish(to + 3 * outputCellBytes, low3, high3, floor, kept);
  }
}

/** Turns bytes, in which 32 stands for one, into levels. */
export function widen(bytes: usize, levels: usize, count: i32): void {
  for (let i: usize = 0; i < <usize>count; i += 8) v128.store(levels + 2 * i, i16x8.shl(v128.load8x8_s(bytes + i), 4));
}
