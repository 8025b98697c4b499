import type { Size } from "../converter/frame.ts";
import { clamp } from "../dsp/statistics.ts";

/** The sensor is addressed in blocks of this many pixels a side. */
export const BLOCK = 8;

export interface Region extends Size {
  x: number;
  y: number;
}

const toBlocks = (pixels: number): number => Math.round(pixels / BLOCK) * BLOCK;

export const wholeSensor = ({ width, height }: Size): Region => ({
  x: 0,
  y: 0,
  width: width - (width % BLOCK),
  height: height - (height % BLOCK),
});

/** The nearest region of whole blocks that lies on the sensor. */
export function snapToBlocks(region: Region, sensor: Size): Region {
  const whole = wholeSensor(sensor);
  const width = clamp(toBlocks(region.width), BLOCK, whole.width);
  const height = clamp(toBlocks(region.height), BLOCK, whole.height);
  return {
    x: clamp(toBlocks(region.x), 0, whole.width - width),
    y: clamp(toBlocks(region.y), 0, whole.height - height),
    width,
    height,
  };
}
