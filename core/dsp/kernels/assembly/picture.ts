// Picture filters. Arrays are f32, and may be read and written up to 64 bytes past their end.
// A spectrum is a run of rows; a row is `lanes` bytes of real parts, then as many of imaginary parts.

/** Output i is the dot product of the taps with the inputs i, i + stride, i + 2 stride and so on. */
export function correlateDown(input: usize, stride: i32, taps: usize, tapCount: i32, output: usize, count: i32): void {
  for (let at: usize = 0; at < <usize>(count << 2); at += 32) {
    let first = f32x4.splat(0);
    let second = first;
    for (let tap = 0; tap < tapCount; tap++) {
      const weight = v128.load32_splat(taps + (tap << 2));
      const from = input + at + <usize>((tap * stride) << 2);
      first = f32x4.add(first, f32x4.mul(weight, v128.load(from)));
      second = f32x4.add(second, f32x4.mul(weight, v128.load(from, 16)));
    }
    v128.store(output + at, first);
    v128.store(output + at, second, 16);
  }
}

/** Transforms `width` pixels of each row. `basis` holds a spectrum row for each pixel. */
export function analyseRows(
  pixels: usize,
  stride: i32,
  rows: i32,
  basis: usize,
  width: i32,
  lanes: usize,
  spectrum: usize,
): void {
  for (let row = 0; row < rows; row += 2) {
    const upper = pixels + <usize>((row * stride) << 2);
    const lower = upper + <usize>(stride << 2);
    const to = spectrum + <usize>row * 2 * lanes;
    for (let lane: usize = 0; lane < lanes; lane += 16) {
      let upperRe = f32x4.splat(0);
      let upperIm = upperRe;
      let lowerRe = upperRe;
      let lowerIm = upperRe;
      for (let x: usize = 0, wave = basis + lane; x < <usize>(width << 2); x += 4, wave += 2 * lanes) {
        const cos = v128.load(wave);
        const sin = v128.load(wave + lanes);
        const above = v128.load32_splat(upper + x);
        const below = v128.load32_splat(lower + x);
        upperRe = f32x4.add(upperRe, f32x4.mul(above, cos));
        upperIm = f32x4.add(upperIm, f32x4.mul(above, sin));
        lowerRe = f32x4.add(lowerRe, f32x4.mul(below, cos));
        lowerIm = f32x4.add(lowerIm, f32x4.mul(below, sin));
      }
      v128.store(to + lane, upperRe);
      v128.store(to + lanes + lane, upperIm);
      v128.store(to + 2 * lanes + lane, lowerRe);
      v128.store(to + 3 * lanes + lane, lowerIm);
    }
  }
}

/** Adds each spectrum row's pixels to the picture. `waves` holds `width` pixels (a multiple of 8) for each entry of a row. */
export function addRows(
  spectrum: usize,
  lanes: usize,
  rows: i32,
  waves: usize,
  width: i32,
  pixels: usize,
  stride: i32,
): void {
  const widthBytes = <usize>(width << 2);
  for (let row = 0; row < rows; row++) {
    const from = spectrum + <usize>row * 2 * lanes;
    const to = pixels + <usize>((row * stride) << 2);
    for (let x: usize = 0; x < widthBytes; x += 32) {
      let left = v128.load(to + x);
      let right = v128.load(to + x, 16);
      for (let entry: usize = 0, wave = waves + x; entry < 2 * lanes; entry += 4, wave += widthBytes) {
        const size = v128.load32_splat(from + entry);
        left = f32x4.add(left, f32x4.mul(size, v128.load(wave)));
        right = f32x4.add(right, f32x4.mul(size, v128.load(wave, 16)));
      }
      v128.store(to + x, left);
      v128.store(to + x, right, 16);
    }
  }
}

/**
 * Windows `height` rows of a spectrum and transforms them downwards, into `block`, in bit-reversed order.
 * `column` holds the window, then cosines, then sines of −2πk / height.
 */
export function analyseColumns(spectrum: usize, lanes: usize, column: usize, height: i32, block: usize): void {
  const rowBytes = 2 * lanes;
  const end = block + <usize>height * rowBytes;
  const cosines = column + <usize>(height << 2);
  const sines = cosines + <usize>(height << 2);
  for (let row = 0; row < height; row++) {
    const weight = v128.load32_splat(column + (row << 2));
    for (let at = <usize>row * rowBytes; at < <usize>(row + 1) * rowBytes; at += 16) {
      v128.store(block + at, f32x4.mul(weight, v128.load(spectrum + at)));
    }
  }
  for (let half = height >> 1, turn: usize = 4; half > 0; half >>= 1, turn <<= 1) {
    const gap = <usize>half * rowBytes;
    for (let k: usize = 0; k < <usize>half; k++) {
      const cos = v128.load32_splat(cosines + k * turn);
      const sin = v128.load32_splat(sines + k * turn);
      for (let row = block + k * rowBytes; row < end; row += 2 * gap) {
        for (let re = row; re < row + lanes; re += 16) {
          const im = re + lanes;
          const gapRe = f32x4.sub(v128.load(re), v128.load(re + gap));
          const gapIm = f32x4.sub(v128.load(im), v128.load(im + gap));
          v128.store(re, f32x4.add(v128.load(re), v128.load(re + gap)));
          v128.store(im, f32x4.add(v128.load(im), v128.load(im + gap)));
          v128.store(re + gap, f32x4.sub(f32x4.mul(gapRe, cos), f32x4.mul(gapIm, sin)));
          v128.store(im + gap, f32x4.add(f32x4.mul(gapRe, sin), f32x4.mul(gapIm, cos)));
        }
      }
    }
  }
}

/** Transforms a block back, in place, and adds it to a spectrum through the window, times `scale`. */
export function addColumns(block: usize, lanes: usize, column: usize, height: i32, scale: f32, spectrum: usize): void {
  const rowBytes = 2 * lanes;
  const end = block + <usize>height * rowBytes;
  const cosines = column + <usize>(height << 2);
  const sines = cosines + <usize>(height << 2);
  for (let half = 1, turn = <usize>(height << 1); half < height; half <<= 1, turn >>= 1) {
    const gap = <usize>half * rowBytes;
    for (let k: usize = 0; k < <usize>half; k++) {
      const cos = v128.load32_splat(cosines + k * turn);
      const sin = v128.load32_splat(sines + k * turn);
      for (let row = block + k * rowBytes; row < end; row += 2 * gap) {
        for (let re = row; re < row + lanes; re += 16) {
          const im = re + lanes;
          const turnedRe = f32x4.add(f32x4.mul(v128.load(re + gap), cos), f32x4.mul(v128.load(im + gap), sin));
          const turnedIm = f32x4.sub(f32x4.mul(v128.load(im + gap), cos), f32x4.mul(v128.load(re + gap), sin));
          v128.store(re + gap, f32x4.sub(v128.load(re), turnedRe));
          v128.store(im + gap, f32x4.sub(v128.load(im), turnedIm));
          v128.store(re, f32x4.add(v128.load(re), turnedRe));
          v128.store(im, f32x4.add(v128.load(im), turnedIm));
        }
      }
    }
  }
  for (let row = 0; row < height; row++) {
    const weight = f32x4.splat(scale * load<f32>(column + (row << 2)));
    for (let at = <usize>row * rowBytes; at < <usize>(row + 1) * rowBytes; at += 16) {
      v128.store(spectrum + at, f32x4.add(v128.load(spectrum + at), f32x4.mul(weight, v128.load(block + at))));
    }
  }
}

function total(vector: v128): f32 {
  const two = f32x4.add(vector, v128.shuffle<f32>(vector, vector, 2, 3, 0, 1));
  return f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1);
}

function power(re: v128, im: v128): v128 {
  return f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
}

/** The variance of four columns of a block: `rising` times their entries in `slopes`, plus `flat`. */
function variance(slopes: usize, rising: f32, flat: f32): v128 {
  return f32x4.add(f32x4.mul(v128.load(slopes), f32x4.splat(rising)), f32x4.splat(flat));
}

/** The multiple of the guide that best predicts a block. Each coefficient strays from it by `looseness` of its power. */
export function likeness(
  block: usize,
  guide: usize,
  lanes: usize,
  height: i32,
  slopes: usize,
  rising: f32,
  flat: f32,
  looseness: f32,
  doubt: f32,
): f32 {
  let together = f32x4.splat(0);
  let alone = together;
  for (let lane: usize = 0; lane < lanes; lane += 16) {
    const noise = variance(slopes + lane, rising, flat);
    for (let at = lane; at < <usize>height * 2 * lanes; at += 2 * lanes) {
      const re = v128.load(guide + at);
      const im = v128.load(guide + at + lanes);
      const weight = f32x4.div(f32x4.splat(1), f32x4.add(noise, f32x4.mul(power(re, im), f32x4.splat(looseness))));
      const product = f32x4.add(f32x4.mul(re, v128.load(block + at)), f32x4.mul(im, v128.load(block + at + lanes)));
      together = f32x4.add(together, f32x4.mul(weight, product));
      alone = f32x4.add(alone, f32x4.mul(weight, power(re, im)));
    }
  }
  return total(together) / (total(alone) + doubt);
}

/**
 * Shrinks each coefficient towards `share` times the guide's. With p the power of what the guide leaves unexplained in
 * `pilot`, the gain is Wiener's, p / (p + noise), or with `isSteep` the soft threshold p³ / (p³ + noise³).
 * p is first multiplied by the coefficient's entry in `priors`, which is laid out like a block's real parts.
 */
export function shrink(
  block: usize,
  pilot: usize,
  guide: usize,
  share: f32,
  lanes: usize,
  height: i32,
  slopes: usize,
  rising: f32,
  flat: f32,
  priors: usize,
  isSteep: bool,
): void {
  const one = f32x4.splat(1);
  for (let lane: usize = 0; lane < lanes; lane += 16) {
    const precision = f32x4.div(one, variance(slopes + lane, rising, flat));
    for (let at = lane; at < <usize>height * 2 * lanes; at += 2 * lanes) {
      const likelyRe = f32x4.mul(v128.load(guide + at), f32x4.splat(share));
      const likelyIm = f32x4.mul(v128.load(guide + at + lanes), f32x4.splat(share));
      const left = power(
        f32x4.sub(v128.load(pilot + at), likelyRe),
        f32x4.sub(v128.load(pilot + at + lanes), likelyIm),
      );
      let odds = f32x4.mul(f32x4.mul(left, precision), v128.load(priors + at));
      if (isSteep) odds = f32x4.mul(odds, f32x4.mul(odds, odds));
      const gain = f32x4.sub(one, f32x4.div(one, f32x4.add(one, odds)));
      v128.store(block + at, f32x4.add(likelyRe, f32x4.mul(gain, f32x4.sub(v128.load(block + at), likelyRe))));
      const im = block + at + lanes;
      v128.store(im, f32x4.add(likelyIm, f32x4.mul(gain, f32x4.sub(v128.load(im), likelyIm))));
    }
  }
}
