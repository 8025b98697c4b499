// Measures of one tone in a complex signal. Arrays are f32 unless said, and `step` is the tone's radians a sample.

function at(array: usize, index: i32): f64 {
  return <f64>load<f32>(array + (index << 2));
}

/** Running sums of the mixed-down signal's two parts and of its power: three f64 before each sample and after the last. */
export function toneSums(re: usize, im: usize, step: f64, sums: usize, count: i32): void {
  const stepCos = Math.cos(step);
  const stepSin = Math.sin(step);
  let cos: f64 = 1;
  let sin: f64 = 0;
  let along: f64 = 0;
  let across: f64 = 0;
  let power: f64 = 0;
  for (let i = 0; i <= count; i++, sums += 24) {
    store<f64>(sums, along);
    store<f64>(sums, across, 8);
    store<f64>(sums, power, 16);
    const x = at(re, i);
    const y = at(im, i);
    along += x * cos + y * sin;
    across += y * cos - x * sin;
    power += x * x + y * y;
    const nextCos = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = nextCos;
  }
}

/** The tone's power in `length` samples from a moment, by its `toneSums`, which begin at stream position `first`. */
export function windowPower(sums: usize, first: f64, rateHz: f64, seconds: f64, length: i32): f64 {
  const from = sums + 24 * <i32>(Math.round(seconds * rateHz + 0.5) - first);
  const along = load<f64>(from + 24 * length) - load<f64>(from);
  const across = load<f64>(from + 24 * length, 8) - load<f64>(from, 8);
  return (along * along + across * across) / <f64>(length * length);
}

/** The shift of that moment, in seconds and of up to `reach` whole samples, that gathers most. The nearest wins a tie. */
export function strongestShift(sums: usize, first: f64, rateHz: f64, seconds: f64, length: i32, reach: i32): f64 {
  let best: f64 = 0;
  let most: f64 = -1;
  for (let i = 0; i <= 2 * reach; i++) {
    const shift = <f64>(i & 1 ? (i + 1) >> 1 : -(i >> 1)) * (1 / rateHz);
    const power = windowPower(sums, first, rateHz, seconds + shift, length);
    if (power <= most) continue;
    most = power;
    best = shift;
  }
  return best;
}

/** The two parts of a tone's sum up to a place between samples, by its `toneSums`. */
function sumUpTo(sums: usize, place: f64): v128 {
  const from = sums + 24 * <i32>place;
  const part = f64x2.splat(place - Math.floor(place));
  return f64x2.add(v128.load(from), f64x2.mul(part, f64x2.sub(v128.load(from, 24), v128.load(from))));
}

/** Over `parts` stretches from `place` on: the sum of each one's mean times the conjugate of the last's, as two f64. */
export function turnBetweenParts(sums: usize, place: f64, length: f64, parts: i32, output: usize): void {
  let before = sumUpTo(sums, place);
  let lastRe: f64 = 0;
  let lastIm: f64 = 0;
  let turnRe: f64 = 0;
  let turnIm: f64 = 0;
  for (let part = 1; part <= parts; part++) {
    const after = sumUpTo(sums, place + <f64>part * length);
    const re = f64x2.extract_lane(f64x2.sub(after, before), 0) / length;
    const im = f64x2.extract_lane(f64x2.sub(after, before), 1) / length;
    turnRe += re * lastRe + im * lastIm;
    turnIm += im * lastRe - re * lastIm;
    lastRe = re;
    lastIm = im;
    before = after;
  }
  v128.store(output, f64x2(turnRe, turnIm));
}

/** For blocks of `length` samples, of which every `step`th is taken: their mean power, and its mean square over that squared. */
export function blockPowers(
  re: usize,
  im: usize,
  length: i32,
  step: i32,
  means: usize,
  squares: usize,
  blocks: i32,
): void {
  const gain = 1 / <f64>((length + step - 1) / step);
  for (let block = 0; block < blocks; block++, re += length << 2, im += length << 2) {
    let total: f64 = 0;
    let squared: f64 = 0;
    for (let i = 0; i < length; i += step) {
      const power = at(re, i) * at(re, i) + at(im, i) * at(im, i);
      total += power;
      squared += power * power;
    }
    store<f32>(means + (block << 2), <f32>(total * gain));
    store<f32>(squares + (block << 2), <f32>((squared * gain) / (total * total * gain * gain + 1e-30)));
  }
}

/** Through a Hann window, three f64: the power of the tone, of twice its frequency, and of everything. */
export function windowedPowers(re: usize, im: usize, step: f64, count: i32, output: usize): void {
  // One lane turns with the tone, and the other with the window.
  const half = Math.PI / <f64>count;
  const stepCos = f64x2(Math.cos(step), Math.cos(2 * half));
  const stepSin = f64x2(Math.sin(step), Math.sin(2 * half));
  let cosines = f64x2(1, Math.cos(half));
  let sines = f64x2(0, Math.sin(half));
  let toneRe: f64 = 0;
  let toneIm: f64 = 0;
  let twiceRe: f64 = 0;
  let twiceIm: f64 = 0;
  let power: f64 = 0;
  const gain = 1 / <f64>count;
  for (let i = 0; i < count; i++) {
    const weight = (1 - f64x2.extract_lane(cosines, 1)) * gain;
    const cos = f64x2.extract_lane(cosines, 0);
    const sin = f64x2.extract_lane(sines, 0);
    const x = at(re, i);
    const y = at(im, i);
    const along = weight * (x * cos + y * sin);
    const across = weight * (y * cos - x * sin);
    toneRe += along;
    toneIm += across;
    twiceRe += along * cos + across * sin;
    twiceIm += across * cos - along * sin;
    power += weight * (x * x + y * y);
    const next = f64x2.sub(f64x2.mul(cosines, stepCos), f64x2.mul(sines, stepSin));
    sines = f64x2.add(f64x2.mul(sines, stepCos), f64x2.mul(cosines, stepSin));
    cosines = next;
  }
  store<f64>(output, toneRe * toneRe + toneIm * toneIm);
  store<f64>(output, twiceRe * twiceRe + twiceIm * twiceIm, 8);
  store<f64>(output, power, 16);
}

/** The samples in a block, and the blocks in a window, of `toneLevels`. */
const BLOCK = 6;
const WINDOW = 5;

/** Sample `index` of four blocks in a row. */
function ofFourBlocks(samples: usize, index: i32): v128 {
  const from = samples + (index << 2);
  const two = v128.load32_lane(from + 4 * BLOCK, v128.load32_zero(from), 1);
  return v128.load32_lane(from + 12 * BLOCK, v128.load32_lane(from + 8 * BLOCK, two, 2), 3);
}

/**
 * The tone's share of the power, times `gain`, in the window that starts `WINDOW` blocks after each block. The signal
 * is `count + 3 * WINDOW` blocks, rounded up to four. `work` is room for three floats a block, and 64 more.
 */
export function toneLevels(re: usize, im: usize, step: f64, gain: f32, levels: usize, count: i32, work: usize): void {
  for (let i = 0; i < BLOCK + WINDOW; i++) {
    const angle = step * <f64>(i < BLOCK ? i : (i - BLOCK) * BLOCK);
    store<f32>(work + (i << 3), <f32>Math.cos(angle));
    store<f32>(work + (i << 3), <f32>Math.sin(angle), 4);
  }
  const bytes = ((count + 3 * WINDOW + 3) & ~3) << 2;
  const alongs = work + 128;
  const acrosses = alongs + bytes;
  const powers = acrosses + bytes;
  for (let block = 0; block < bytes; block += 16, re += 16 * BLOCK, im += 16 * BLOCK) {
    let along = f32x4.splat(0);
    let across = along;
    let power = along;
    for (let i = 0; i < BLOCK; i++) {
      const x = ofFourBlocks(re, i);
      const y = ofFourBlocks(im, i);
      const cos = v128.load32_splat(work + (i << 3));
      const sin = v128.load32_splat(work + (i << 3), 4);
      along = f32x4.add(along, f32x4.add(f32x4.mul(x, cos), f32x4.mul(y, sin)));
      across = f32x4.add(across, f32x4.sub(f32x4.mul(y, cos), f32x4.mul(x, sin)));
      power = f32x4.add(power, f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
    }
    v128.store(alongs + block, along);
    v128.store(acrosses + block, across);
    v128.store(powers + block, power);
  }
  for (let block = 0; block < count << 2; block += 16) {
    let along = f32x4.splat(0);
    let across = along;
    let own = along;
    let beside = along;
    for (let i = 0; i < WINDOW; i++) {
      const from = block + ((WINDOW + i) << 2);
      const x = v128.load(alongs + from);
      const y = v128.load(acrosses + from);
      const cos = v128.load32_splat(work + ((BLOCK + i) << 3));
      const sin = v128.load32_splat(work + ((BLOCK + i) << 3), 4);
      along = f32x4.add(along, f32x4.add(f32x4.mul(x, cos), f32x4.mul(y, sin)));
      across = f32x4.add(across, f32x4.sub(f32x4.mul(y, cos), f32x4.mul(x, sin)));
      own = f32x4.add(own, v128.load(powers + from));
      beside = f32x4.add(
        beside,
        f32x4.add(v128.load(powers + from - 4 * WINDOW), v128.load(powers + from, 4 * WINDOW)),
      );
    }
    // Its neighbours' power steadies the divisor, but is held near the window's own: a click is louder than they are,
    // and a sync from a small loudspeaker far quieter.
    const steady = f32x4.mul(f32x4.add(own, beside), f32x4.splat(1 / 3.0));
    const total = f32x4.pmin(f32x4.pmax(steady, f32x4.mul(own, f32x4.splat(0.8))), f32x4.mul(own, f32x4.splat(1.5)));
    const tone = f32x4.add(f32x4.mul(along, along), f32x4.mul(across, across));
    const level = f32x4.div(f32x4.mul(tone, f32x4.splat(gain)), total);
    v128.store(levels + block, v128.and(level, f32x4.gt(total, f32x4.splat(1e-13))));
  }
}

/** The sums of `length` values from each of four places in a row. */
function sumsFrom(values: usize, length: i32): v128 {
  let sums = f32x4.splat(0);
  for (const end = values + (length << 2); values < end; values += 4) sums = f32x4.add(sums, v128.load(values));
  return sums;
}

/**
 * `scale` times the mean of `length` levels less that of their flanks, which are `flank` long and `gap` away. The first
 * flank starts at each level in turn.
 */
export function pulseContrast(
  levels: usize,
  flank: i32,
  gap: i32,
  length: i32,
  scale: f32,
  output: usize,
  count: i32,
): void {
  for (const end = output + (count << 2); output < end; output += 16, levels += 16) {
    const both = f32x4.add(sumsFrom(levels, flank), sumsFrom(levels + ((flank + 2 * gap + length) << 2), flank));
    const flanks = f32x4.mul(both, f32x4.splat(0.5 / <f32>flank));
    const pulse = f32x4.mul(sumsFrom(levels + ((flank + gap) << 2), length), f32x4.splat(1 / <f32>length));
    // Noise that is louder here than in the rest of the band, as an FM receiver's is, scatters more.
    const scatter = f32x4.pmax(flanks, f32x4.splat(1));
    v128.store(output, f32x4.div(f32x4.mul(f32x4.sub(pulse, flanks), f32x4.splat(scale)), scatter));
  }
}

/** The sum of a tone's powers in `parts` stretches, one after another, of `length` samples each: a multiple of 4. */
export function powerInParts(re: usize, im: usize, step: f64, parts: i32, length: i32, work: usize): f32 {
  const bytes = length << 2;
  const stepCos = Math.cos(step);
  const stepSin = Math.sin(step);
  let cos: f64 = 1;
  let sin: f64 = 0;
  for (let at = 0; at < bytes; at += 4) {
    store<f32>(work + at, <f32>cos);
    store<f32>(work + bytes + at, <f32>sin);
    const nextCos = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = nextCos;
  }
  let power: f32 = 0;
  for (; parts > 0; parts--, re += bytes, im += bytes) {
    let along = f32x4.splat(0);
    let across = along;
    for (let at = 0; at < bytes; at += 16) {
      const x = v128.load(re + at);
      const y = v128.load(im + at);
      const cosines = v128.load(work + at);
      const sines = v128.load(work + bytes + at);
      along = f32x4.add(along, f32x4.add(f32x4.mul(x, cosines), f32x4.mul(y, sines)));
      across = f32x4.add(across, f32x4.sub(f32x4.mul(y, cosines), f32x4.mul(x, sines)));
    }
    const pairs = f32x4.add(v128.shuffle<f32>(along, across, 0, 1, 4, 5), v128.shuffle<f32>(along, across, 2, 3, 6, 7));
    const x = f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
    const y = f32x4.extract_lane(pairs, 2) + f32x4.extract_lane(pairs, 3);
    power += x * x + y * y;
  }
  return power;
}

/** A spectrogram's row, in `toneEnds`. */
const ROW_BYTES = 64 << 2;

function meanDown(from: usize, rows: i32): v128 {
  let sums = f32x4.splat(0);
  for (let row = 0; row < rows; row++) sums = f32x4.add(sums, v128.load(from + row * ROW_BYTES));
  return f32x4.mul(sums, f32x4.splat(1 / <f32>rows));
}

/**
 * Where a steady tone stops, in a spectrogram of 64 bins: it had a share of `least` or more for the `lasting` rows before,
 * and more than the bins beside it, and loses 40 % in the three rows after. `rows` points at the first of `count` to
 * try. Each of `bins` that holds one gives an entry in `found`: its row times 256, plus its index. Gives how many.
 */
export function toneEnds(
  rows: usize,
  count: i32,
  bins: usize,
  binCount: i32,
  least: f32,
  lasting: i32,
  found: usize,
): i32 {
  let entries = 0;
  for (let row = 0; row < count; row++, rows += ROW_BYTES) {
    let ends: u64 = 0;
    for (let at = 0; at < ROW_BYTES; at += 16) {
      const last = meanDown(rows + at - 2 * ROW_BYTES, 2);
      let isEnd = f32x4.ge(last, f32x4.splat(least));
      if (!v128.any_true(isEnd)) continue;
      isEnd = v128.and(isEnd, f32x4.le(meanDown(rows + at + ROW_BYTES, 3), f32x4.mul(last, f32x4.splat(0.6))));
      if (!v128.any_true(isEnd)) continue;
      const before = rows + at - lasting * ROW_BYTES;
      const beside = f32x4.pmax(meanDown(before - 4, lasting), meanDown(before + 4, lasting));
      const needed = f32x4.pmax(beside, f32x4.pmax(f32x4.splat(least), f32x4.mul(last, f32x4.splat(0.5))));
      ends |= (<u64>i32x4.bitmask(v128.and(isEnd, f32x4.ge(meanDown(before, lasting), needed)))) << (<u64>(at >> 2));
    }
    for (let i = 0; ends && i < binCount; i++)
      if ((ends >> <u64>load<u8>(bins + i)) & 1) store<f32>(found + (entries++ << 2), <f32>((row << 8) | i));
  }
  return entries;
}
