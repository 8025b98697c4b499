import { dctKernels } from "../../dsp/kernels/dct.generated.ts";
import { mean } from "../../dsp/statistics.ts";
import { toByte, type WeatherPicture } from "../picture.ts";
import { despeckleRow } from "./despeckle.ts";

const BLOCK = 8;
/** Rows between bands of blocks. More overlap takes longer, and pays only in heavy noise. */
const BAND_STEP = { light: 4, heavy: 2 };
const HEAVY_NOISE = 20;
/** Cleaned a slab at a time, so that memory does not grow with the pass. */
const SLAB_ROWS = 128;
/** In grey levels; less than this cannot be seen. */
const VISIBLE_NOISE = 2;
/** Judging power from five noisy coefficients lets noise through unless it is overstated a little. */
const CAUTION = 1.3;
const CLICKS_ABOVE = 3.6;
const NOISE_LEFT_BY_DESPECKLING = 0.7;

/** The mean of `level` plus noise, once both are clipped at black. A logistic curve stands in for the normal one. */
const clippedAtZero = (level: number, noise: number) => 0.575 * noise * Math.log1p(Math.exp(level / (0.575 * noise)));

const unclippings: Uint8Array[] = [];

/** Clipping draws noisy blacks and whites towards grey. For each mean seen, the level that would have caused it. */
function unclipping(noise: number): Uint8Array {
  if (unclippings[noise]) return unclippings[noise];
  const table = new Uint8Array(256);
  unclippings[noise] = table;
  const seen = (level: number) => clippedAtZero(level, noise) - clippedAtZero(level - 255, noise);
  for (let grey = 0, level = 0; grey < 256; grey++) {
    while (level < 255 && seen(level + 0.5) < grey) level++;
    table[grey] = level;
  }
  return table;
}

function cleanRows(picture: WeatherPicture, noisePowers: Float32Array, first: number, end: number, out: Uint8Array) {
  const { width, height } = picture;
  const { grey } = picture.planes[0];
  const [top, bottom] = [Math.max(0, first - BLOCK), Math.min(height, end + BLOCK)];
  const columns = Math.ceil((width - BLOCK + 1) / 4) * 4;
  const stride = columns + BLOCK;
  const size = (bottom - top) * stride;
  const kernels = dctKernels.begin();
  const [rowsAt, sumsAt, weightsAt, scratchAt] = [size, size, size, 512].map((floats) => kernels.reserve(4 * floats));
  const [rows, sums, weights] = [rowsAt, sumsAt, weightsAt].map((at) => kernels.floats(at, size).fill(0));
  for (let y = top; y < bottom; y++) rows.set(grey.subarray(y * width, y * width + stride), (y - top) * stride);

  const step = mean(noisePowers, first, end) > HEAVY_NOISE ** 2 ? BAND_STEP.heavy : BAND_STEP.light;
  for (let band = top; band < bottom - BLOCK + step; band += step) {
    const y = Math.min(band, bottom - BLOCK);
    const noisePower = mean(noisePowers, y, y + BLOCK);
    if (noisePower < VISIBLE_NOISE ** 2) continue;
    const at = 4 * (y - top) * stride;
    kernels.run.cleanBand(rowsAt + at, sumsAt + at, weightsAt + at, stride, columns, CAUTION * noisePower, scratchAt);
  }
  for (let y = first; y < end; y++) {
    const row = (y - top) * stride;
    if (weights[row] === 0) continue;
    const unclipped = unclipping(Math.min(255, Math.max(1, Math.round(Math.sqrt(noisePowers[y])))));
    for (let x = 0; x < width; x++) out[y * width + x] = unclipped[toByte(sums[row + x] / weights[row + x])];
  }
}

export const hasVisibleNoise = ({ rowNoise }: WeatherPicture): boolean =>
  rowNoise?.some((noise) => noise > VISIBLE_NOISE) ?? false;

/** Takes out as much noise as each row is known to have: none from a clean pass, much from its weak ends. */
export function denoised(picture: WeatherPicture): WeatherPicture {
  const { rowNoise, rowSpikiness, width, height, planes } = picture;
  if (!rowNoise || height < BLOCK) return picture;
  const noisePowers = rowNoise.map((noise) => noise * noise);
  const despeckled = planes[0].grey.slice();
  for (let y = 1; rowSpikiness && y < height - 1; y++) {
    const spikiness = mean(rowSpikiness, Math.max(0, y - BLOCK), Math.min(height, y + BLOCK));
    if (spikiness < CLICKS_ABOVE || rowNoise[y] < 2 * VISIBLE_NOISE) continue;
    despeckleRow(planes[0].grey, width, y, despeckled);
    noisePowers[y] *= NOISE_LEFT_BY_DESPECKLING;
  }
  const source = { ...picture, planes: [{ channel: 0, grey: despeckled }] };
  const grey = despeckled.slice();
  for (let first = 0; first < height; first += SLAB_ROWS) {
    cleanRows(source, noisePowers, first, Math.min(height, first + SLAB_ROWS), grey);
  }
  return { ...picture, planes: [{ channel: 0, grey }] };
}
