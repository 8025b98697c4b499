/** Where the lines of text are. The detector marks the core of each, shrunk by a known rule. */
import { clamp, fitLine, mean } from "../dsp/statistics.ts";
import type { Picture } from "../picture.ts";
import { areaOf, type Box, patchOf, shareInside, wholeOf } from "./box.ts";
import { type Shade, shaded, vividness } from "./looks.ts";
import type { Networks } from "./networks.ts";

const DISTANT_PIXELS = 256 * 192;
const IN_A_CORE = 0.25;
const LEAST_MEAN_CHANCE = 0.45;
/** A core is grown on every side by this many times its area over its perimeter. */
const GROWTH = 1.6;
const LEAST_CORE_PIXELS = 16;
/** Less of a slope than this is the shape of the letters. */
const LEAST_SLOPE = 0.035;

/** Each as the indices of its pixels. */
function* coresOf(chances: Float32Array, width: number): Generator<number[]> {
  const isOpen = Uint8Array.from(chances, (chance) => Number(chance > IN_A_CORE));
  for (let seed = 0; seed < isOpen.length; seed++) {
    if (!isOpen[seed]) continue;
    isOpen[seed] = 0;
    const core = [seed];
    for (const at of core) {
      const column = at % width;
      for (const next of [at - width, at + width, column > 0 ? at - 1 : -1, column < width - 1 ? at + 1 : -1]) {
        if (!isOpen[next]) continue;
        isOpen[next] = 0;
        core.push(next);
      }
    }
    if (core.length >= LEAST_CORE_PIXELS && mean(core.map((at) => chances[at])) > LEAST_MEAN_CHANCE) yield core;
  }
}

function extent(values: number[], pixel: number): [centre: number, size: number] {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return [(low + high) / 2, high - low + pixel];
}

function boxAround(xs: number[], ys: number[], pixel: number): Box {
  const { slope } = fitLine(xs, ys);
  const tiltRad = Math.abs(slope) > LEAST_SLOPE ? Math.atan(slope) : 0;
  const [cos, sin] = [Math.cos(tiltRad), Math.sin(tiltRad)];
  const [u, length] = extent(
    xs.map((x, at) => x * cos + ys[at] * sin),
    pixel,
  );
  const [v, height] = extent(
    xs.map((x, at) => ys[at] * cos - x * sin),
    pixel,
  );
  const growth = (GROWTH * length * height) / (length + height);
  return { x: u * cos - v * sin, y: u * sin + v * cos, length: length + growth, height: height + growth, tiltRad };
}

async function linesAt(picture: Picture, networks: Networks, pixels: number, shade?: Shade): Promise<Box[]> {
  const scale = Math.sqrt(pixels / (picture.width * picture.height));
  const [width, height] = [picture.width, picture.height].map(
    (side) => 32 * clamp(Math.round((side * scale) / 32), 1, 40),
  );
  const patch = patchOf(picture, wholeOf(picture), width, height);
  const chances = await networks.detect(shade ? shaded(patch, shade) : patch);
  return [...coresOf(chances, width)]
    .map((core) =>
      boxAround(
        core.map((at) => (((at % width) + 0.5) * picture.width) / width),
        core.map((at) => ((Math.floor(at / width) + 0.5) * picture.height) / height),
        1 / scale,
      ),
    )
    .filter((box) => box.length > 0.8 * box.height);
}

/** One box for two that follow each other in a row, since a call is often found in halves. */
function joined(a: Box, b: Box): Box | undefined {
  const [lower, taller] = [a.height, b.height].sort((one, other) => one - other);
  const left = Math.min(a.x - a.length / 2, b.x - b.length / 2);
  const right = Math.max(a.x + a.length / 2, b.x + b.length / 2);
  const isLevel = [a, b].every(({ tiltRad, length, height }) => Math.abs(tiltRad) * length < 0.4 * height);
  const isRow = isLevel && lower > 0.65 * taller && Math.abs(a.y - b.y) < 0.25 * taller;
  if (!isRow || right - left > a.length + b.length + 0.3 * lower) return undefined;
  const y = (a.y * a.length + b.y * b.length) / (a.length + b.length);
  const height = (a.height * a.length + b.height * b.length) / (a.length + b.length);
  return { x: (left + right) / 2, y, length: right - left, height, tiltRad: 0 };
}

/**
 * A close look finds small print. A distant one keeps huge or blurred letters together, and one at vividness alone
 * finds orange on green.
 */
export async function findLines(picture: Picture, networks: Networks): Promise<Box[]> {
  const close = await linesAt(picture, networks, picture.width > 480 ? 640 * 480 : 448 * 352);
  const distant = await linesAt(picture, networks, DISTANT_PIXELS);
  const vivid = await linesAt(picture, networks, DISTANT_PIXELS, vividness);
  const inside = (box: Box, other: Box) => shareInside(areaOf(box, picture), areaOf(other, picture));
  const lines: Box[] = [];
  for (const found of [...close, ...distant, ...vivid]) {
    let box = found;
    for (const line of [...lines]) {
      const whole = joined(line, box);
      if (!whole) continue;
      lines.splice(lines.indexOf(line), 1);
      box = whole;
    }
    const parts = lines.filter((line) => inside(line, box) > 0.5 || inside(box, line) > 0.4);
    const isScrap = (part: Box) => part.length < 0.6 * box.length && Math.abs(part.y - box.y) < 0.25 * box.height;
    if (box !== found || parts.every(isScrap)) {
      for (const part of parts.filter(isScrap)) lines.splice(lines.indexOf(part), 1);
      lines.push(box);
    }
  }
  return lines;
}
