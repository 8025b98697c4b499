// Filters, mixing, the FFT and raw I/Q. Arrays are f32, and may be read and written up to 64 bytes past their end.

function sumOfLanes(value: v128): f32 {
  const halves = f32x4.add(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Output i is the dot product of `taps` inputs (a multiple of 8) from `start + i * step` with the nearest phase's row. */
export function polyphase(
  input: usize,
  bank: usize,
  taps: i32,
  phases: i32,
  start: f64,
  step: f64,
  output: usize,
  count: i32,
): void {
  const rowBytes = <usize>(taps << 2);
  for (let i = 0; i < count; i++) {
    const position = start + <f64>i * step;
    const whole = <i32>position;
    const row = bank + <usize>(<i32>((position - <f64>whole) * <f64>phases + 0.5)) * rowBytes;
    const from = input + ((<usize>whole) << 2);
    let even = f32x4.splat(0);
    let odd = even;
    for (let at: usize = 0; at < rowBytes; at += 32) {
      even = f32x4.add(even, f32x4.mul(v128.load(from + at), v128.load(row + at)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(from + at, 16), v128.load(row + at, 16)));
    }
    store<f32>(output + ((<usize>i) << 2), sumOfLanes(f32x4.add(even, odd)));
  }
}

/** Deals `count` inputs to each of `step` rows in turn, so that every `step`th input lies beside the next. */
function deal(input: usize, step: i32, rows: usize, rowBytes: i32, count: i32): void {
  const end = rows + (count << 2);
  if (step === 2) {
    for (; rows < end; rows += 16, input += 32) {
      v128.store(rows, v128.shuffle<f32>(v128.load(input), v128.load(input, 16), 0, 2, 4, 6));
      v128.store(rows + rowBytes, v128.shuffle<f32>(v128.load(input), v128.load(input, 16), 1, 3, 5, 7));
    }
  } else if (step === 4) {
    for (; rows < end; rows += 16, input += 64) {
      const a = v128.shuffle<f32>(v128.load(input), v128.load(input, 16), 0, 4, 1, 5);
      const b = v128.shuffle<f32>(v128.load(input), v128.load(input, 16), 2, 6, 3, 7);
      const c = v128.shuffle<f32>(v128.load(input, 32), v128.load(input, 48), 0, 4, 1, 5);
      const d = v128.shuffle<f32>(v128.load(input, 32), v128.load(input, 48), 2, 6, 3, 7);
      v128.store(rows, v128.shuffle<f64>(a, c, 0, 2));
      v128.store(rows + rowBytes, v128.shuffle<f64>(a, c, 1, 3));
      v128.store(rows + 2 * rowBytes, v128.shuffle<f64>(b, d, 0, 2));
      v128.store(rows + 3 * rowBytes, v128.shuffle<f64>(b, d, 1, 3));
    }
  } else if (step === 1) memory.copy(rows, input, count << 2);
  else {
    for (; rows < end; rows += 4)
      for (let row = 0; row < step; row++, input += 4) store<f32>(rows + row * rowBytes, load<f32>(input));
  }
}

/** How many outputs are made at a time: a multiple of 16, whose inputs fit the processor's nearest cache. */
function blockFor(step: i32): i32 {
  return max(16, (4096 / step) & ~15);
}

function rowLengthFor(taps: i32, step: i32): i32 {
  return (blockFor(step) + taps / step + 4) & ~3;
}

/** The room that `decimate` and `analytic` work in. It must lie after their input, which they read as far beyond. */
export function workBytes(taps: i32, step: i32): i32 {
  return 16 * taps + 4 * step * rowLengthFor(taps, step);
}

/** Where input number `index` lies once dealt. */
function dealtAt(index: i32, step: i32, rowBytes: i32): i32 {
  return (index % step) * rowBytes + ((index / step) << 2);
}

/** `polyphase` with one phase and a whole step. Taps of zero are skipped. */
export function decimate(input: usize, row: usize, taps: i32, step: i32, output: usize, count: i32, work: usize): void {
  const rowLength = rowLengthFor(taps, step);
  const rows = work + 16 * taps;
  let last = work;
  for (let tap = 0; tap < taps; tap++) {
    if (abs(load<f32>(row + (tap << 2))) < 1e-12) continue;
    store<i32>(last, dealtAt(tap, step, rowLength << 2));
    store<f32>(last, load<f32>(row + (tap << 2)), 4);
    last += 8;
  }
  for (const block = blockFor(step); count > 0; count -= block, input += (block * step) << 2) {
    const made = min(block, count);
    deal(input, step, rows, rowLength << 2, made + taps / step + 1);
    for (let at = rows; at < rows + (made << 2); at += 64, output += 64) {
      // With more sums than these, V8 runs out of registers.
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let entry = work; entry < last; entry += 8) {
        const from = at + load<i32>(entry);
        const tap = v128.load32_splat(entry, 4);
        a = f32x4.add(a, f32x4.mul(tap, v128.load(from)));
        b = f32x4.add(b, f32x4.mul(tap, v128.load(from, 16)));
        c = f32x4.add(c, f32x4.mul(tap, v128.load(from, 32)));
        d = f32x4.add(d, f32x4.mul(tap, v128.load(from, 48)));
      }
      v128.store(output, a);
      v128.store(output, b, 16);
      v128.store(output, c, 32);
      v128.store(output, d, 48);
    }
  }
}

/**
 * Two filters at once, an even one into `re` and an odd one into `im`, centred on input `reach + i * step`. `taps` has
 * a tap of each for every lag from 0 to `reach`, and weighs the sum and the difference of the two inputs at that lag.
 */
export function analytic(
  input: usize,
  taps: usize,
  reach: i32,
  step: i32,
  re: usize,
  im: usize,
  count: i32,
  work: usize,
): void {
  const span = 2 * reach + 1;
  const rowLength = rowLengthFor(span, step);
  const rows = work + 16 * span;
  let last = work;
  for (let lag = 0; lag <= reach; lag++, last += 16) {
    store<i32>(last, dealtAt(reach + lag, step, rowLength << 2));
    store<i32>(last, dealtAt(reach - lag, step, rowLength << 2), 4);
    store<u64>(last, load<u64>(taps + (lag << 3)), 8);
  }
  for (const block = blockFor(step); count > 0; count -= block, input += (block * step) << 2) {
    const made = min(block, count);
    deal(input, step, rows, rowLength << 2, made + span / step + 1);
    for (let at = rows; at < rows + (made << 2); at += 32, re += 32, im += 32) {
      let aRe = f32x4.splat(0);
      let bRe = aRe;
      let aIm = aRe;
      let bIm = aRe;
      for (let entry = work; entry < last; entry += 16) {
        const later = at + load<i32>(entry);
        const earlier = at + load<i32>(entry, 4);
        const even = v128.load32_splat(entry, 8);
        const odd = v128.load32_splat(entry, 12);
        let x = v128.load(later);
        let y = v128.load(earlier);
        aRe = f32x4.add(aRe, f32x4.mul(even, f32x4.add(x, y)));
        aIm = f32x4.add(aIm, f32x4.mul(odd, f32x4.sub(x, y)));
        x = v128.load(later, 16);
        y = v128.load(earlier, 16);
        bRe = f32x4.add(bRe, f32x4.mul(even, f32x4.add(x, y)));
        bIm = f32x4.add(bIm, f32x4.mul(odd, f32x4.sub(x, y)));
      }
      v128.store(re, aRe);
      v128.store(re, bRe, 16);
      v128.store(im, aIm);
      v128.store(im, bIm, 16);
    }
  }
}

/** Output i is the dot product of the taps with the inputs from i on. */
export function correlate(input: usize, taps: usize, tapCount: i32, output: usize, count: i32): void {
  const tapBytes = <usize>(tapCount << 2);
  for (let at: usize = 0; at < <usize>(count << 2); at += 64) {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let lag: usize = 0; lag < tapBytes; lag += 4) {
      const tap = v128.load32_splat(taps + lag);
      const from = input + at + lag;
      first = f32x4.add(first, f32x4.mul(tap, v128.load(from)));
      second = f32x4.add(second, f32x4.mul(tap, v128.load(from, 16)));
      third = f32x4.add(third, f32x4.mul(tap, v128.load(from, 32)));
      fourth = f32x4.add(fourth, f32x4.mul(tap, v128.load(from, 48)));
    }
    v128.store(output + at, first);
    v128.store(output + at, second, 16);
    v128.store(output + at, third, 32);
    v128.store(output + at, fourth, 48);
  }
}

function multiplyAdd(left: v128, right: v128, constant: f32): v128 {
  return f32x4.add(f32x4.mul(left, right), f32x4.splat(constant));
}

/** sin(2π turns): folded into the first quarter turn, then its Taylor series. */
function sine(turns: v128): v128 {
  const wrapped = f32x4.sub(turns, f32x4.nearest(turns));
  const size = f32x4.abs(wrapped);
  const folded = f32x4.pmin(size, f32x4.sub(f32x4.splat(0.5), size));
  const x = f32x4.mul(v128.or(folded, v128.and(wrapped, i32x4.splat(0x80000000))), f32x4.splat(6.2831855));
  const square = f32x4.mul(x, x);
  let series = multiplyAdd(square, f32x4.splat(2.7557319e-6), -1.984127e-4);
  series = multiplyAdd(series, square, 8.3333333e-3);
  series = multiplyAdd(series, square, -0.16666667);
  return f32x4.mul(multiplyAdd(series, square, 1), x);
}

/** Turns each complex sample, in place, by `direction` times its angle in turns. */
export function rotate(re: usize, im: usize, turns: usize, direction: f32, count: i32): void {
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const angle = f32x4.mul(v128.load(turns + at), f32x4.splat(direction));
    const sin = sine(angle);
    const cos = sine(f32x4.add(angle, f32x4.splat(0.25)));
    const x = v128.load(re + at);
    const y = v128.load(im + at);
    v128.store(re + at, f32x4.sub(f32x4.mul(x, cos), f32x4.mul(y, sin)));
    v128.store(im + at, f32x4.add(f32x4.mul(x, sin), f32x4.mul(y, cos)));
  }
}

/** atan2 in turns, by Abramowitz and Stegun's polynomial 4.4.47 (error 1e-5 rad). */
function angleOf(x: v128, y: v128): v128 {
  const sizeX = f32x4.abs(x);
  const sizeY = f32x4.abs(y);
  const ratio = f32x4.div(f32x4.pmin(sizeX, sizeY), f32x4.pmax(f32x4.pmax(sizeX, sizeY), f32x4.splat(1e-36)));
  const square = f32x4.mul(ratio, ratio);
  let series = multiplyAdd(square, f32x4.splat(0.0208351), -0.085133);
  series = multiplyAdd(series, square, 0.180141);
  series = multiplyAdd(series, square, -0.3302995);
  let turns = f32x4.mul(f32x4.mul(multiplyAdd(series, square, 0.999866), ratio), f32x4.splat(0.15915494));
  turns = v128.bitselect(f32x4.sub(f32x4.splat(0.25), turns), turns, f32x4.gt(sizeY, sizeX));
  turns = v128.bitselect(f32x4.sub(f32x4.splat(0.5), turns), turns, f32x4.lt(x, f32x4.splat(0)));
  return v128.or(turns, v128.and(y, i32x4.splat(0x80000000)));
}

/** Output i is the turn from sample i to sample i + 1, less `expected`, within half a turn either way. */
export function phaseSteps(re: usize, im: usize, expected: f32, output: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const x = v128.load(re + at);
    const y = v128.load(im + at);
    const nextX = v128.load(re + at, 4);
    const nextY = v128.load(im + at, 4);
    const along = f32x4.add(f32x4.mul(nextX, x), f32x4.mul(nextY, y));
    const across = f32x4.sub(f32x4.mul(nextY, x), f32x4.mul(nextX, y));
    const step = f32x4.sub(angleOf(along, across), f32x4.splat(expected));
    v128.store(output + at, f32x4.sub(step, f32x4.nearest(step)));
  }
}

/** Entry i of `sums`, an f64, is the sum of the first i values. */
export function accumulate(values: usize, sums: usize, count: i32): void {
  let total: f64 = 0;
  for (const end = values + (count << 2); values < end; values += 4, sums += 8) {
    store<f64>(sums, total);
    total += <f64>load<f32>(values);
  }
}

/** Output i is `level` plus `gain` times the sum of the values from `start + i * width` to the next such place. */
export function sumSpans(
  values: usize,
  sums: usize,
  start: f64,
  width: f64,
  level: f64,
  gain: f64,
  output: usize,
  count: i32,
): void {
  // Places have 32 bits of fraction. The sum before the first is written, and then written over.
  const step = <i64>(width * 4294967296.0);
  let place = <i64>(start * 4294967296.0);
  let previous: f64 = 0;
  for (let i = 0; i <= count; i++, place += step) {
    const whole = <i32>(place >> 32);
    const part = <f64>(place & 0xffffffff) * (1 / 4294967296.0);
    const sum = load<f64>(sums + (whole << 3)) + <f64>load<f32>(values + (whole << 2)) * part;
    store<f32>(output + (max(i - 1, 0) << 2), <f32>(level + (sum - previous) * gain));
    previous = sum;
  }
}

/** The first two radix-2 stages, which also gather the input in bit-reversed order. */
function firstStages(inRe: usize, inIm: usize, re: usize, im: usize, order: usize, bytes: usize): void {
  const quarter = bytes >> 2;
  for (let at: usize = 0; at < bytes; at += 16) {
    const from = <usize>load<i32>(order + (at >> 2));
    const x = inRe + from;
    const y = inIm + from;
    const sumRe = load<f32>(x) + load<f32>(x + 2 * quarter);
    const sumIm = load<f32>(y) + load<f32>(y + 2 * quarter);
    const gapRe = load<f32>(x) - load<f32>(x + 2 * quarter);
    const gapIm = load<f32>(y) - load<f32>(y + 2 * quarter);
    const oddSumRe = load<f32>(x + quarter) + load<f32>(x + 3 * quarter);
    const oddSumIm = load<f32>(y + quarter) + load<f32>(y + 3 * quarter);
    const oddGapRe = load<f32>(x + quarter) - load<f32>(x + 3 * quarter);
    const oddGapIm = load<f32>(y + quarter) - load<f32>(y + 3 * quarter);
    v128.store(re + at, f32x4(sumRe + oddSumRe, gapRe + oddGapIm, sumRe - oddSumRe, gapRe - oddGapIm));
    v128.store(im + at, f32x4(sumIm + oddSumIm, gapIm - oddGapRe, sumIm - oddSumIm, gapIm + oddGapRe));
  }
}

/** `order` holds each group of four's first input, as a byte offset. Twiddle `half + k` is e^(-iπk / half). */
export function fft(inRe: usize, inIm: usize, re: usize, im: usize, order: usize, twiddles: usize, size: i32): void {
  const bytes = <usize>(size << 2);
  firstStages(inRe, inIm, re, im, order, bytes);
  for (let half: usize = 16; half < bytes; half <<= 1) {
    for (let group: usize = 0; group < bytes; group += half << 1) {
      for (let k: usize = 0; k < half; k += 16) {
        const cos = v128.load(twiddles + half + k);
        const sin = v128.load(twiddles + bytes + half + k);
        const x = re + group + k;
        const y = im + group + k;
        const turnedRe = f32x4.sub(f32x4.mul(v128.load(x + half), cos), f32x4.mul(v128.load(y + half), sin));
        const turnedIm = f32x4.add(f32x4.mul(v128.load(x + half), sin), f32x4.mul(v128.load(y + half), cos));
        v128.store(x + half, f32x4.sub(v128.load(x), turnedRe));
        v128.store(y + half, f32x4.sub(v128.load(y), turnedIm));
        v128.store(x, f32x4.add(v128.load(x), turnedRe));
        v128.store(y, f32x4.add(v128.load(y), turnedIm));
      }
    }
  }
}

/** `count` values times their weights. */
export function weigh(values: usize, weights: usize, output: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>(count << 2); at += 16)
    v128.store(output + at, f32x4.mul(v128.load(values + at), v128.load(weights + at)));
}

/** The power of each complex sample. Gives their sum. `count` is a multiple of 4. */
export function powers(re: usize, im: usize, output: usize, count: i32): f32 {
  let total = f32x4.splat(0);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const x = v128.load(re + at);
    const y = v128.load(im + at);
    const power = f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
    v128.store(output + at, power);
    total = f32x4.add(total, power);
  }
  return sumOfLanes(total);
}

/**
 * For `frames` windowed stretches of `size` samples, one after another: the share of the power at positive frequencies
 * that lies in the three bins around each of them. `work` is room for two spectra.
 */
export function toneShares(
  inRe: usize,
  inIm: usize,
  window: usize,
  order: usize,
  twiddles: usize,
  size: i32,
  output: usize,
  frames: i32,
  work: usize,
): void {
  const bytes = size << 2;
  const re = work + 2 * bytes;
  const im = work + 3 * bytes;
  for (; frames > 0; frames--, inRe += bytes, inIm += bytes, output += bytes >> 1) {
    weigh(inRe, window, work, size);
    weigh(inIm, window, work + bytes, size);
    fft(work, work + bytes, re, im, order, twiddles, size);
    const gain = f32x4.splat(1 / (powers(re, im, re, size >> 1) + 1e-12));
    for (let at = 0; at < bytes >> 1; at += 16) {
      const three = f32x4.add(f32x4.add(v128.load(re + at - 4), v128.load(re + at)), v128.load(re + at, 4));
      v128.store(output + at, f32x4.mul(three, gain));
    }
    store<f32>(output, 0);
    store<f32>(output + (bytes >> 1) - 4, 0);
  }
}

/**
 * Stacks `rows` stretches of the input, one period apart and going back from `last`, into `count` sums (a multiple of
 * 16), and gives the largest. `offsets` is room for a number a row.
 */
export function fold(last: usize, period: f64, rows: i32, offsets: usize, sums: usize, count: i32): f32 {
  const offsetsEnd = offsets + <usize>(rows << 2);
  for (let row = 0; row < rows; row++) store<i32>(offsets + (row << 2), (<i32>(<f64>row * period + 0.5)) << 2);
  let most = f32x4.splat(-Infinity);
  for (let at: usize = 0; at < <usize>(count << 2); at += 64) {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let offset = offsets; offset < offsetsEnd; offset += 4) {
      const from = last + at - <usize>load<i32>(offset);
      first = f32x4.add(first, v128.load(from));
      second = f32x4.add(second, v128.load(from, 16));
      third = f32x4.add(third, v128.load(from, 32));
      fourth = f32x4.add(fourth, v128.load(from, 48));
    }
    v128.store(sums + at, first);
    v128.store(sums + at, second, 16);
    v128.store(sums + at, third, 32);
    v128.store(sums + at, fourth, 48);
    most = f32x4.pmax(most, f32x4.pmax(f32x4.pmax(first, second), f32x4.pmax(third, fourth)));
  }
  const two = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  return max(f32x4.extract_lane(two, 0), f32x4.extract_lane(two, 1));
}

/** Bytes, I and Q in turn, to floats of full scale ±1. `flip` is 0x80 for signed bytes, and `zero` their middle after it. */
export function splitBytes(bytes: usize, flip: i32, zero: f32, re: usize, im: usize, count: i32): void {
  const middle = f32x4.splat(zero);
  const gain = f32x4.splat(1 / 128.0);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const pairs = v128.xor(v128.load16x4_u(bytes + (at >> 1)), i32x4.splat(flip * 0x101));
    v128.store(re + at, f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(v128.and(pairs, i32x4.splat(255))), middle), gain));
    v128.store(im + at, f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(i32x4.shr_u(pairs, 8)), middle), gain));
  }
}

/** Every `step`th of some 16-bit words, as floats of full scale ±1. */
export function widenWords(words: usize, step: i32, output: usize, count: i32): void {
  const end = output + (count << 2);
  if (step > 2) {
    for (; output < end; output += 4, words += step << 1) store<f32>(output, <f32>load<i16>(words) / 32768);
    return;
  }
  const gain = f32x4.splat(1 / 32768.0);
  for (; output < end; output += 16, words += step << 3) {
    const whole = step === 1 ? v128.load16x4_s(words) : i32x4.shr_s(i32x4.shl(v128.load(words), 16), 16);
    v128.store(output, f32x4.mul(f32x4.convert_i32x4_s(whole), gain));
  }
}

/** In place: whatever is not smaller than `limit`, as NaN is not, becomes zero. */
export function silenceFrom(samples: usize, limit: f32, count: i32): void {
  for (const end = samples + (count << 2); samples < end; samples += 16)
    v128.store(samples, v128.and(v128.load(samples), f32x4.lt(f32x4.abs(v128.load(samples)), f32x4.splat(limit))));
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
    for (let tap: usize = 0; tap < <usize>(tapCount << 2); tap += 16) {
      sum = f32x4.add(sum, f32x4.mul(v128.load(from + tap), v128.load(taps + tap)));
    }
    store<f32>(at, sumOfLanes(sum));
  }
}
