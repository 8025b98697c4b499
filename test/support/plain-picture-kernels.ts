/** Plain TypeScript twins of the SIMD picture kernels and the fold. */
import { mirrored } from "../../core/dsp/plane.ts";
import { plainFft } from "./plain-signal-kernels.ts";

const levelAt = ({ width, height, levels }, x, y) => levels[mirrored(y, height) * width + mirrored(x, width)];
const sine = (length) =>
  Array.from({ length }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / length) * Math.sqrt(2 / length));

export function plainBlurred(plane, across, down) {
  const through = (source, taps, stepX, stepY) => ({
    ...source,
    levels: source.levels.map((_, at) => {
      const [x, y] = [at % source.width, Math.floor(at / source.width)];
      let sum = 0;
      for (let k = 0; k < taps.length; k++) {
        const lag = k - (taps.length >> 1);
        sum += taps[k] * levelAt(source, x + stepX * lag, y + stepY * lag);
      }
      return sum;
    }),
  });
  return through(through(plane, down, 0, 1), across, 1, 0);
}

export function plainCombSum(series, last, period, rows) {
  let sum = 0;
  for (let row = 0; row < rows; row++) sum += series[last - Math.round(row * period)] ?? 0;
  return sum;
}

/** One block at a time. `flat` and `rising` are the same all over the plane. */
export function plainShrinkBlocks(plane, { shape, flat, rising, strength, prior, pilot, guide }) {
  const { width, height, frequencies, overlap } = shape;
  const [across, down] = [sine(width), sine(height)];
  const waves = Array.from({ length: frequencies }, (_, k) =>
    [Math.cos, Math.sin].map((wave) =>
      across.map((weight, x) => weight * wave((-2 * Math.PI * (k + 0.5) * x) / width)),
    ),
  );
  const slopeOf = (wave) => [...wave, 0].reduce((sum, value, x) => sum + (value - (wave[x - 1] ?? 0)) ** 2, 0);
  const variances = waves.map(([cos, sin]) => flat + rising * (slopeOf(cos) + slopeOf(sin)));
  const spectrumOf = (source, left, top) => {
    const rows = down.map((weight, y) => across.map((_, x) => weight * levelAt(source, left + x, top + y)));
    return waves.map((pair) => {
      const column = pair.map((wave) =>
        Float64Array.from(rows, (row) => row.reduce((sum, level, x) => sum + level * wave[x], 0)),
      );
      plainFft(...column);
      return column;
    });
  };
  const shareOf = (block, guiding) => {
    let [together, alone] = [0, 10];
    guiding.forEach(([re, im], k) => {
      for (let y = 0; y < height; y++) {
        const power = re[y] ** 2 + im[y] ** 2;
        together += (re[y] * block[k][0][y] + im[y] * block[k][1][y]) / (variances[k] + 0.05 * power);
        alone += power / (variances[k] + 0.05 * power);
      }
    });
    return together / alone;
  };

  const levels = new Float32Array(plane.levels.length);
  for (let left = width / overlap - width; left < plane.width; left += width / overlap) {
    for (let top = height / overlap - height; top < plane.height; top += height / overlap) {
      const [block, piloting, guiding] = [plane, pilot ?? plane, guide ?? plane].map((source) =>
        spectrumOf(source, left, top),
      );
      const share = guide ? shareOf(block, guiding) : 0;
      block.forEach(([re, im], k) => {
        for (let y = 0; y < height; y++) {
          const [likelyRe, likelyIm] = [share * guiding[k][0][y], share * guiding[k][1][y]];
          const power = (piloting[k][0][y] - likelyRe) ** 2 + (piloting[k][1][y] - likelyIm) ** 2;
          const belief = prior((k + 0.5) / width, Math.min(y, height - y) / height);
          const odds = ((power * belief) / (strength * variances[k])) ** (pilot ? 1 : 3);
          re[y] = likelyRe + ((re[y] - likelyRe) * odds) / (1 + odds);
          im[y] = likelyIm + ((im[y] - likelyIm) * odds) / (1 + odds);
        }
        plainFft(im, re);
        for (let y = Math.max(0, -top); y < Math.min(height, plane.height - top); y++) {
          for (let x = Math.max(0, -left); x < Math.min(width, plane.width - left); x++) {
            const level = re[y] * waves[k][0][x] + im[y] * waves[k][1][x];
            levels[(top + y) * plane.width + left + x] += (2 * down[y] * level) / overlap ** 2;
          }
        }
      });
    }
  }
  return { ...plane, levels };
}

/** The same options as `shrinkBlocks` takes them. */
export function withNoiseMap({ flat, rising, ...options }, height) {
  const uniform = (level) => ({ width: 1, height, levels: new Float32Array(height).fill(level) });
  return { ...options, noise: { flat: uniform(flat), rising: uniform(rising), colour: () => 1 } };
}
