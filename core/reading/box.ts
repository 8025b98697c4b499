import { clamp } from "../dsp/statistics.ts";
import type { Picture } from "../picture.ts";
import type { Patch } from "./networks.ts";
import type { Area } from "./reading.ts";

/** A rectangle by its centre, in pixels, turned clockwise by `tiltRad`. */
export interface Box {
  x: number;
  y: number;
  length: number;
  height: number;
  tiltRad: number;
}

export const wholeOf = ({ width, height }: Picture): Box => ({
  x: width / 2,
  y: height / 2,
  length: width,
  height,
  tiltRad: 0,
});

/** From one fraction of its length to another. */
export function partOf(box: Box, start: number, end: number): Box {
  const shift = box.length * ((start + end) / 2 - 0.5);
  const [x, y] = [box.x + shift * Math.cos(box.tiltRad), box.y + shift * Math.sin(box.tiltRad)];
  return { ...box, x, y, length: box.length * (end - start) };
}

export function areaOf(box: Box, picture: { width: number; height: number }): Area {
  const [cos, sin] = [Math.cos(box.tiltRad), Math.abs(Math.sin(box.tiltRad))];
  const span = (centre: number, size: number, whole: number) => {
    const [start, end] = [centre - size / 2, centre + size / 2].map((edge) =>
      Math.round(1000 * clamp(edge / whole, 0, 1)),
    );
    return [start / 1000, (end - start) / 1000];
  };
  const [x, width] = span(box.x, box.length * cos + box.height * sin, picture.width);
  const [y, height] = span(box.y, box.length * sin + box.height * cos, picture.height);
  return { x, y, width, height };
}

/** The share of `area` that lies inside `other`. */
export function shareInside(area: Area, other: Area): number {
  const across = Math.min(area.x + area.width, other.x + other.width) - Math.max(area.x, other.x);
  const down = Math.min(area.y + area.height, other.y + other.height) - Math.max(area.y, other.y);
  return across > 0 && down > 0 ? (across * down) / (area.width * area.height) : 0;
}

/** What lies in a box, upright and at a given size. Where that shrinks it, each pixel is the mean of those it covers. */
export function patchOf(
  { width: columns, height: rows, rgb }: Picture,
  box: Box,
  width: number,
  height: number,
): Patch {
  const levels = new Float32Array(3 * width * height);
  const [cos, sin] = [Math.cos(box.tiltRad), Math.sin(box.tiltRad)];
  const [across, down] = [box.length / width, box.height / height].map((step) => Math.max(1, Math.round(step + 0.2)));
  const weight = 1 / (127.5 * across * down);
  for (let row = 0; row < height * down; row++) {
    const v = box.height * ((row + 0.5) / (height * down) - 0.5);
    for (let column = 0; column < width * across; column++) {
      const u = box.length * ((column + 0.5) / (width * across) - 0.5);
      const x = clamp(box.x + u * cos - v * sin - 0.5, 0, columns - 1);
      const y = clamp(box.y + u * sin + v * cos - 0.5, 0, rows - 1);
      const [right, below] = [x % 1, y % 1];
      const from = 3 * (Math.floor(y) * columns + Math.floor(x));
      const [beside, under] = [right > 0 ? 3 : 0, below > 0 ? 3 * columns : 0];
      const to = Math.floor(row / down) * width + Math.floor(column / across);
      for (let colour = 0; colour < 3; colour++) {
        const at = from + colour;
        const upper = rgb[at] + right * (rgb[at + beside] - rgb[at]);
        const lower = rgb[at + under] + right * (rgb[at + under + beside] - rgb[at + under]);
        levels[(2 - colour) * width * height + to] += weight * (upper + below * (lower - upper) - 127.5);
      }
    }
  }
  return { width, height, levels };
}
