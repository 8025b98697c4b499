/** Denoises a mode's planes: brightness first, then colour with brightness as its guide. */
import { type BlockShape, type NoiseMap, shrinkBlocks } from "../../../dsp/block-shrink.ts";
import { atHeight, blurred, mixed, type Plane, scatteredLevels, squeezed, stretched } from "../../../dsp/plane.ts";
import { clamp, quantile } from "../../../dsp/statistics.ts";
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

/** `wariness` and `downWariness` distrust fine and slanting detail, where a lone coefficient is a ripple of noise. */
const THRESHOLD_PASS = { blockScale: 1, strength: 2.2, wariness: 0.36, downWariness: 0.9 };
const WIENER_PASS = { blockScale: 0.7, strength: 0.55, wariness: 0.05, downWariness: 0.1 };
const THRESHOLD_SHARE = 0.15;
/** Colour has less detail than brightness. */
const COLOUR_STRENGTH = 1.5;
/** Noise of this many levels, at the finest detail, hides a strong edge. */
const EDGE_LEVELS = 80;
const FAINT_DETAIL_VARIANCE = 300;
const CLEAN_BLOCK = { width: 22, height: 17 };

/** The rising noise's variance in the typical and in the cleanest part of the plane. */
function noiseRange({ rising }: NoiseMap): { typical: number; least: number } {
  const scattered = scatteredLevels(rising);
  return { typical: quantile(scattered, 0.5), least: quantile(scattered, 0) };
}

/** The noisier the plane, the coarser the detail that survives, and the larger the blocks that find it. */
function shapeFor({ typical, least }: ReturnType<typeof noiseRange>, scale: number, overlap: number): BlockShape {
  const coarseness = Math.max(1, Math.sqrt(typical) / EDGE_LEVELS);
  const size = (wanted: number, most: number): number => clamp(2 ** Math.round(Math.log2(wanted * scale)), 8, most);
  const width = size(CLEAN_BLOCK.width * coarseness ** 0.75, 128);
  const frequencies = 4 * Math.ceil((0.15 * width * EDGE_LEVELS) / Math.sqrt(least));
  return {
    width,
    height: size(CLEAN_BLOCK.height * coarseness ** 0.3, 32),
    frequencies: clamp(frequencies, 4, width / 2),
    overlap,
  };
}

function denoisePlane(plane: Plane, noise: NoiseMap, overlap: number, guide?: Plane): Plane {
  const levels = noiseRange(noise);
  const { width, height } = shapeFor(levels, 1, overlap);
  // What is broader than a block passes untouched.
  const baseOf = (source: Plane): Plane =>
    stretched(blurred(squeezed(source, Math.ceil((4 * plane.width) / width)), 1.4, 0.35 * height), plane.width);
  const base = baseOf(plane);
  const detail = mixed([plane, base], [1, -1]);
  const guideDetail = guide && mixed([guide, baseOf(guide)], [1, -1]);
  const pass = ({ blockScale, strength, wariness, downWariness }: typeof WIENER_PASS, pilot?: Plane): Plane =>
    shrinkBlocks(detail, {
      shape: shapeFor(levels, blockScale, overlap),
      noise,
      strength: guide ? COLOUR_STRENGTH * strength : strength,
      prior(across, down, rising) {
        const drowning = Math.log(1 + ((2 * Math.PI * across) ** 2 * rising) / FAINT_DETAIL_VARIANCE);
        return 1 / (1 + wariness * drowning * (0.5 + Math.min(1, down / 0.15)) + downWariness * down);
      },
      pilot,
      guide: guideDetail,
    });
  const pilot = pass(THRESHOLD_PASS);
  return mixed([pass(WIENER_PASS, pilot), pilot, base], [1 - THRESHOLD_SHARE, THRESHOLD_SHARE, 1]);
}

/** The final pass overlaps its blocks more, which takes four times as long and leaves no trace of them. */
export function denoise(mode: Mode, planes: Planes, noises: NoiseMap[], isFinal: boolean): Planes {
  const overlap = isFinal ? 4 : 2;
  const withGuide = ([first, ...rest]: Planes, maps: NoiseMap[]): Planes => {
    const guide = denoisePlane(first, maps[0], overlap);
    return [guide, ...rest.map((plane, i) => denoisePlane(plane, maps[i + 1], overlap, atHeight(guide, plane.height)))];
  };
  if (mode.colour !== "rgb") return withGuide(planes, noises);
  const meanOf = (part: "flat" | "rising"): Plane =>
    mixed(
      noises.map((map) => map[part]),
      [1 / 3, 1 / 3, 1 / 3],
    );
  const noise = { ...noises[0], flat: meanOf("flat"), rising: meanOf("rising") };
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
