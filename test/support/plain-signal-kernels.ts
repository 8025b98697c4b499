/** Plain TypeScript twins of the SIMD signal kernels: the tests' reference and the benchmark's baseline. */

export function plainFiltered(input, taps) {
  const half = taps.length >> 1;
  const output = new Float32Array(input.length);
  for (let i = 0; i < input.length; i++) {
    let sum = 0;
    const end = Math.min(taps.length, input.length + half - i);
    for (let k = Math.max(0, half - i); k < end; k++) sum += taps[k] * input[i + k - half];
    output[i] = sum;
  }
  return output;
}

export function plainSampleThrough({ rows, taps, phases, lead }, input, start, step, count) {
  const output = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const position = start + i * step;
    const first = Math.floor(position) - lead;
    const row = Math.round((position - Math.floor(position)) * phases) * taps;
    const end = Math.min(taps, input.length - first);
    let sum = 0;
    for (let k = Math.max(0, -first); k < end; k++) sum += rows[row + k] * input[first + k];
    output[i] = sum;
  }
  return output;
}

export function plainRotated({ re, im }, turns, direction) {
  const output = { re: new Float32Array(re.length), im: new Float32Array(re.length) };
  for (let i = 0; i < re.length; i++) {
    const cos = Math.cos(2 * Math.PI * turns[i]);
    const sin = direction * Math.sin(2 * Math.PI * turns[i]);
    output.re[i] = re[i] * cos - im[i] * sin;
    output.im[i] = re[i] * sin + im[i] * cos;
  }
  return output;
}

export function plainPhaseSteps({ re, im }, expectedTurns) {
  const steps = new Float32Array(re.length - 1);
  for (let i = 0; i < steps.length; i++) {
    const angle = Math.atan2(im[i + 1] * re[i] - re[i + 1] * im[i], re[i + 1] * re[i] + im[i + 1] * im[i]);
    const step = angle / (2 * Math.PI) - expectedTurns;
    steps[i] = step - Math.round(step);
  }
  return steps;
}

export function plainFft(re, im) {
  const size = re.length;
  for (let i = 1, mirrored = 0; i < size; i++) {
    let bit = size >> 1;
    for (; mirrored & bit; bit >>= 1) mirrored ^= bit;
    mirrored |= bit;
    if (i < mirrored) [re[i], im[i], re[mirrored], im[mirrored]] = [re[mirrored], im[mirrored], re[i], im[i]];
  }
  for (let half = 1; half < size; half *= 2) {
    const stepCos = Math.cos(Math.PI / half);
    const stepSin = -Math.sin(Math.PI / half);
    for (let k = 0, cos = 1, sin = 0; k < half; k++) {
      for (let i = k; i < size; i += 2 * half) {
        const turnedRe = re[i + half] * cos - im[i + half] * sin;
        const turnedIm = re[i + half] * sin + im[i + half] * cos;
        re[i + half] = re[i] - turnedRe;
        im[i + half] = im[i] - turnedIm;
        re[i] += turnedRe;
        im[i] += turnedIm;
      }
      const nextCos = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = nextCos;
    }
  }
}
