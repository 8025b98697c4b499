/** What dragging does to a layer. Movements are in fractions of the frame, whose width is `aspect` heights. */
import { clamp } from "../dsp/statistics.ts";
import type { Layer } from "./template.ts";

export type Placement = Pick<Layer, "x" | "y" | "width" | "height" | "rotation">;
export interface Vector {
  x: number;
  y: number;
}

const SMALLEST = 0.02;
const LARGEST = 2;
export const MARGIN = 0.04;
const SNAP = 0.012;
const GUIDES = [0, MARGIN, 0.5, 1 - MARGIN, 1];

/** A layer's centre stays in the frame, so that it cannot be lost. */
export const moved = <Box extends Placement>(box: Box, by: Vector): Box => ({
  ...box,
  x: clamp(box.x + by.x, -box.width / 2, 1 - box.width / 2),
  y: clamp(box.y + by.y, -box.height / 2, 1 - box.height / 2),
});

function nearestGuide(start: number, size: number): { guide?: number; shift: number } {
  const pulls = GUIDES.flatMap((guide) => [0, 0.5, 1].map((part) => ({ guide, shift: guide - start - part * size })));
  const [nearest] = pulls.sort((a, b) => Math.abs(a.shift) - Math.abs(b.shift));
  return Math.abs(nearest.shift) < SNAP ? nearest : { shift: 0 };
}

/** Draws an edge or the centre on to the frame's edges, margins or middle, and says which. */
export function snapped<Box extends Placement>(box: Box): { box: Box; guides: Partial<Vector> } {
  const [across, down] = [nearestGuide(box.x, box.width), nearestGuide(box.y, box.height)];
  return { box: moved(box, { x: across.shift, y: down.shift }), guides: { x: across.guide, y: down.guide } };
}

/** `handle` is −1, 0 or 1 along each of the layer's own axes. The opposite side stays where it is. */
export function resized<Box extends Placement>(box: Box, handle: Vector, by: Vector, aspect: number): Box {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((box.rotation * Math.PI) / 180));
  const width = clamp(box.width + (handle.x * (by.x * aspect * cos + by.y * sin)) / aspect, SMALLEST, LARGEST);
  const height = clamp(box.height + handle.y * (by.y * cos - by.x * aspect * sin), SMALLEST, LARGEST);
  const [along, across] = [(handle.x * (width - box.width) * aspect) / 2, (handle.y * (height - box.height)) / 2];
  return moved(
    { ...box, width, height },
    {
      x: (box.width - width) / 2 + (along * cos - across * sin) / aspect,
      y: (box.height - height) / 2 + along * sin + across * cos,
    },
  );
}

/** Turns the layer's top towards a point. It settles on every multiple of 45°. */
export function turnedTowards<Box extends Placement>(box: Box, point: Vector, aspect: number): Box {
  const radians = Math.atan2((point.x - box.x - box.width / 2) * aspect, box.y + box.height / 2 - point.y);
  const degrees = Math.round((radians * 180) / Math.PI);
  const settled = 45 * Math.round(degrees / 45);
  return { ...box, rotation: Math.abs(degrees - settled) <= 3 ? settled : degrees };
}
