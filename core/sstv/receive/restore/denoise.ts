/** Denoises a mode's planes: brightness first, then colour with brightness as its guide. */
import { type BlockShape, type NoiseMap, shrinkBlocks } from "../../../dsp/block-shrink.ts";
import { blankPlane, blurred, mixed, type Plane, rowOf, squeezed, stretched } from "../../../dsp/plane.ts";
import { clamp, median } from "../../../dsp/statistics.ts";
import type { Mode } from "../../mode.ts";
import type { Planes } from "../../planes.ts";

const THIRD = Math.sqrt(1 / 3);
const SIXTH = Math.sqrt(1 / 6);
/** Orthonormal, so noise that is independent in red, green and blue stays so. */
const OPPONENT = [
  [THIRD, THIRD, THIRD],
  [Math.SQRT1_2, 0, -Math.SQRT1_2],
  [SIXTH, -2 * SIXTH, SIXTH],
];

const typicalRising = ({ rising }: NoiseMap): number =>
  median(
    Float32Array.from(
      { length: 512 },
      (_, i) => rising.levels[Math.floor(((i * 0.618034) % 1) * rising.levels.length)],
    ),
  );

/** The noisier the plane, the lower the detail that survives and the larger the blocks that find it. */
function shapeFor({ rising }: NoiseMap, scale: number, overlap: number): BlockShape {
  const levels = Float32Array.from(
    { length: 512 },
    (_, i) => rising.levels[Math.floor(((i * 0.618034) % 1) * rising.levels.length)],
  );
  // The share of the horizontal frequencies at which a strong edge still stands above the noise.
  const reach = 80 / Math.sqrt(median(levels));
  const size = (wanted: number, most: number): number => clamp(2 ** Math.round(Math.log2(wanted)), 8, most);
  const width = size(scale * 22 * Math.max(1, 1 / reach) ** 0.75, 128);
  const height = size(scale * 17 * Math.max(1, 1 / reach) ** 0.3, 32);
  const cleanest = 80 / Math.sqrt(levels.reduce((least, level) => Math.min(least, level)));
  return { width, height, overlap, frequencies: clamp(4 * Math.ceil((1.2 * cleanest * width) / 8), 4, width / 2) };
}

function denoisePlane(plane: Plane, noise: NoiseMap, isFinal: boolean, guide?: Plane): Plane {
  const overlap = isFinal ? 4 : 2;
  const shape = shapeFor(noise, 1, overlap);
  const baseOf = (source: Plane): Plane =>
    stretched(
      blurred(squeezed(source, Math.ceil((4 * plane.width) / shape.width)), 4 * 0.35, shape.height * 0.35),
      plane.width,
    );
  const base = baseOf(plane);
  const detail = mixed([plane, base], [1, -1]);
  const guideDetail = guide && mixed([guide, baseOf(guide)], [1, -1]);
  const c = guide ? 1.3 : 1;
  const rising = typicalRising(noise);
  const priorFor =
    (a: number, b: number) =>
    (across: number, down: number): number => {
      const drowned = 1 + ((2 * Math.PI * across) ** 2 * rising) / 300;
      return 1 / (1 + a * Math.log(drowned) * (0.5 + Math.min(1, down / 0.15)) + b * down);
    };
  const pilot = shrinkBlocks(detail, {
    shape,
    noise,
    prior: priorFor(0.3, 0.3),
    strength: c * 3.5,
    guide: guideDetail,
  });
  const second = shapeFor(noise, 0.7, overlap);
  const clean = shrinkBlocks(detail, {
    shape: second,
    noise,
    prior: priorFor(0.1, 0.1),
    strength: c * 0.55,
    pilot,
    guide: guideDetail,
  });
  return mixed([clean, pilot, base], [1 - 0, 0, 1]);
}

/** The plane at another's height: itself, or the mean of each pair of rows. */
function atHeight(plane: Plane, height: number): Plane {
  if (plane.height === height) return plane;
  const half = blankPlane(plane.width, height);
  for (let y = 0; y < height; y++) {
    const [upper, lower, row] = [rowOf(plane, 2 * y), rowOf(plane, 2 * y + 1), rowOf(half, y)];
    for (let x = 0; x < row.length; x++) row[x] = (upper[x] + lower[x]) / 2;
  }
  return half;
}

export function denoise(mode: Mode, planes: Planes, noises: NoiseMap[], isFinal: boolean): Planes {
  const withGuide = ([first, ...rest]: Planes, maps: NoiseMap[]): Planes => {
    const guide = denoisePlane(first, maps[0], isFinal);
    return [guide, ...rest.map((plane, i) => denoisePlane(plane, maps[i + 1], isFinal, atHeight(guide, plane.height)))];
  };
  if (mode.colour !== "rgb") return withGuide(planes, noises);
  const thirds = [1 / 3, 1 / 3, 1 / 3];
  const noise = {
    ...noises[0],
    flat: mixed(
      noises.map(({ flat }) => flat),
      thirds,
    ),
    rising: mixed(
      noises.map(({ rising }) => rising),
      thirds,
    ),
  };
  const opponents = withGuide(
    OPPONENT.map((weights) => mixed(planes, weights)),
    [noise, noise, noise],
  );
  return planes.map((_, channel) =>
    mixed(
      opponents,
      OPPONENT.map((weights) => weights[channel]),
    ),
  );
}
