/**
 * Denoising in overlapping, sine-windowed Fourier blocks. A discriminator's noise rises steeply with horizontal
 * frequency; the window keeps it out of the low frequencies, where the hard edges of a DCT block would let it in.
 */
import { sineWindow } from "./fft.ts";
import { pictureKernels } from "./kernels/picture.generated.ts";
import { cropped, mirrorInto, type Plane } from "./plane.ts";
import { clamp, range, sum } from "./statistics.ts";

export interface BlockShape {
  /** Powers of two, from 8 and from 4. */
  width: number;
  height: number;
  /** The lowest this many of the `width / 2` horizontal frequencies are kept; a multiple of 4. */
  frequencies: number;
  /** How many blocks cover each pixel, across and down: 2 or 4. */
  overlap: number;
}

/** The noise across the plane, in any number of columns: the variance of white noise, and of white noise that has been differenced along the row. */
export interface NoiseMap {
  flat: Plane;
  rising: Plane;
  /** A further factor on the rising noise, at a frequency in cycles a pixel. */
  colour(frequency: number): number;
}

export interface ShrinkOptions {
  shape: BlockShape;
  noise: NoiseMap;
  /** Multiplies the noise. */
  strength: number;
  /**
   * How readily a coefficient is believed, around 1, by its frequencies in cycles a pixel and by the rising noise in its
   * block, to the nearest power of two.
   */
  prior(across: number, down: number, rising: number): number;
  /** An earlier estimate, whose spectrum sets Wiener gains. Without one, weak coefficients are thresholded away. */
  pilot?: Plane;
  /** A cleaner plane with edges in the same places. */
  guide?: Plane;
}

/** A coefficient strays from its share of the guide's by this much of the guide's power. */
const GUIDE_LOOSENESS = 0.05;
/** One over the variance of that share, which keeps it near zero where the guide says little. */
const GUIDE_DOUBT = 10;

/** Frequencies lie at half bins, so that `width / 2` complex numbers hold a real row with no special case. */
function rowTables({ width, frequencies, overlap }: BlockShape, { colour }: NoiseMap) {
  const window = sineWindow(width);
  const wave = (entry: number, x: number): number => {
    const angle = (2 * Math.PI * ((entry % frequencies) + 0.5) * x) / width;
    return x < 0 || x >= width ? 0 : window[x] * (entry < frequencies ? Math.cos(angle) : -Math.sin(angle));
  };
  const entries = 2 * frequencies;
  const slopeOf = (entry: number): number =>
    sum(range(width + 1).map((x) => (wave(entry, x) - wave(entry, x - 1)) ** 2));
  return {
    basis: Float32Array.from({ length: width * entries }, (_, i) => wave(i % entries, Math.floor(i / entries))),
    waves: Float32Array.from(
      { length: width * entries },
      (_, i) => (2 / overlap) * wave(Math.floor(i / width), i % width),
    ),
    slopes: Float32Array.from(
      { length: frequencies },
      (_, k) => (slopeOf(k) + slopeOf(k + frequencies)) * colour((k + 0.5) / width),
    ),
  };
}

function columnTable(height: number): Float32Array {
  const turns = Array.from({ length: height }, (_, k) => (-2 * Math.PI * k) / height);
  return Float32Array.of(...sineWindow(height), ...turns.map(Math.cos), ...turns.map(Math.sin));
}

/** Rows come out of the transform in bit-reversed order. */
function priorTable(
  { width, height, frequencies }: BlockShape,
  prior: (across: number, down: number) => number,
): Float32Array {
  const table = new Float32Array(2 * height * frequencies);
  for (let row = 0, bin = 0; row < height; row++) {
    for (let k = 0; k < frequencies; k++)
      table[2 * row * frequencies + k] = prior((k + 0.5) / width, Math.min(bin, height - bin) / height);
    let bit = height >> 1;
    for (; bin & bit; bit >>= 1) bin ^= bit;
    bin |= bit;
  }
  return table;
}

/** The plane with its noise shrunk away. It should have no large mean, and nor should the pilot and guide. */
export function shrinkBlocks(plane: Plane, { shape, noise, strength, prior, pilot, guide }: ShrinkOptions): Plane {
  const [stepX, stepY] = [shape.width / shape.overlap, shape.height / shape.overlap];
  const [left, top] = [shape.width - stepX, shape.height - stepY];
  const width = Math.ceil(plane.width / stepX) * stepX + 2 * left;
  const height = Math.ceil(plane.height / 2 / stepY) * 2 * stepY + 2 * top;
  const lanes = shape.frequencies * 4;
  const rowBytes = 2 * lanes;

  const kernels = pictureKernels.begin();
  const tables = rowTables(shape, noise);
  const [basis, waves, slopes] = [tables.basis, tables.waves, tables.slopes].map((table) => kernels.put(table));
  const column = kernels.put(columnTable(shape.height));
  const priorTables: number[] = [];
  const priorsFor = (rising: number): number => {
    const octave = Math.round(Math.log2(Math.max(1, rising)));
    priorTables[octave] ??= kernels.put(priorTable(shape, (across, down) => prior(across, down, 2 ** octave)));
    return priorTables[octave];
  };
  const reserveLayer = (source?: Plane) => ({
    source,
    pixels: kernels.reserve(width * height * 4),
    strip: kernels.reserve(height * rowBytes),
    block: kernels.reserve(shape.height * rowBytes),
  });
  const [output, noisy] = [reserveLayer(), reserveLayer(plane)];
  const piloting = pilot ? reserveLayer(pilot) : noisy;
  const guiding = guide ? reserveLayer(guide) : noisy;
  const inputs = [...new Set([noisy, piloting, guiding])];
  const viewOf = (pixels: number): Plane => ({ width, height, levels: kernels.floats(pixels, width * height) });
  for (const { source, pixels } of inputs) if (source) mirrorInto(viewOf(pixels), source, left, top);
  viewOf(output.pixels).levels.fill(0);

  const { run } = kernels;
  for (let x = 0; x + shape.width <= width; x += stepX) {
    for (const { pixels, strip } of inputs)
      run.analyseRows(pixels + 4 * x, width, height, basis, shape.width, lanes, strip);
    kernels.bytes(output.strip, height * rowBytes).fill(0);
    const mapWidth = noise.flat.width;
    const centreX = Math.floor((clamp(x + shape.width / 2 - left, 0, plane.width - 1) * mapWidth) / plane.width);
    for (let y = 0; y + shape.height <= height; y += stepY) {
      for (const { strip, block } of inputs)
        run.analyseColumns(strip + y * rowBytes, lanes, column, shape.height, block);
      const centre = clamp(y + shape.height / 2 - top, 0, plane.height - 1) * mapWidth + centreX;
      const rising = noise.rising.levels[centre];
      const flat = noise.flat.levels[centre] + 1e-6;
      const share = guide
        ? run.likeness(
            noisy.block,
            guiding.block,
            lanes,
            shape.height,
            slopes,
            rising,
            flat,
            GUIDE_LOOSENESS,
            GUIDE_DOUBT,
          )
        : 0;
      run.shrink(
        noisy.block,
        piloting.block,
        guiding.block,
        share,
        lanes,
        shape.height,
        slopes,
        strength * rising,
        strength * flat,
        priorsFor(rising),
        !pilot,
      );
      run.addColumns(noisy.block, lanes, column, shape.height, 1 / shape.overlap, output.strip + y * rowBytes);
    }
    run.addRows(output.strip, lanes, height, waves, shape.width, output.pixels + 4 * x, width);
  }
  return cropped(viewOf(output.pixels), left, top, plane.width, plane.height);
}
