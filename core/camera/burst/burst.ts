import type { Raster, Size } from "../../converter/frame.ts";
import { planesOf } from "../../converter/frame.ts";
import type { FrameStore } from "../../converter/store/frame-store.ts";
import type { Coding } from "../../converter/store/line-coding.ts";

export const BINNINGS = [1, 2, 4, 8] as const;
export const LARGEST_BURST_BYTES = 512e6;
export const MOST_BURST_FRAMES = 65_535;

/** What can set off a burst, in the order of their event-mark bits. */
export const TRIGGERS = ["key", "timer", "remote", "motion"] as const;
export type Trigger = (typeof TRIGGERS)[number];

export const markOf = (trigger: Trigger): number => 1 << TRIGGERS.indexOf(trigger);
export const triggersIn = (marks: number): Trigger[] => TRIGGERS.filter((trigger) => marks & markOf(trigger));

/** How every frame of a burst is read from the sensor. */
export interface Readout {
  camera: number;
  sensor: Size;
  /** In sensor pixels, before binning. */
  subframe: Size;
  binning: number;
  /** Red, green and blue planes; otherwise one of grey. */
  colour: boolean;
  coding: Coding;
}

/** What is kept with each frame. */
export interface Ancillary {
  frameNumber: number;
  timeMs: number;
  /** The subframe's corner on the sensor. */
  x: number;
  y: number;
  marks: number;
}

export interface Burst {
  readout: Readout;
  framesPerSecond: number;
  /** `frames[n]` describes frame `n` of the store. */
  frames: Ancillary[];
  store: FrameStore;
}

export const storedShape = ({ subframe, binning, colour }: Omit<Readout, "camera" | "sensor">): Size[] =>
  planesOf({ width: subframe.width / binning, height: subframe.height / binning }, colour ? 3 : 1);

/** The first frame with an event mark. */
export const triggerFrame = ({ frames }: Burst): number => frames.findIndex(({ marks }) => marks !== 0);

/** The energy of edges about two pixels wide: blur takes it away, and single-pixel noise adds little. */
export function sharpness({ width, height, stride, samples }: Raster): number {
  let sum = 0;
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * stride + 1, end = at + width - 2; at < end; at++) {
      const [above, below] = [at - stride, at + stride];
      const falling = samples[below + 1] - samples[above - 1];
      const rising = samples[above + 1] - samples[below - 1];
      const across = falling + rising + 2 * (samples[at + 1] - samples[at - 1]);
      const down = falling - rising + 2 * (samples[below] - samples[above]);
      sum += across * across + down * down;
    }
  }
  return Math.sqrt(sum / (width * height)) / 8;
}

/** Each frame's sharpness, judged on green, which carries most of the detail. */
export const sharpnessOf = ({ frames, store, readout }: Burst): number[] =>
  frames.map((_, number) => sharpness(store.read(number)[readout.colour ? 1 : 0]));
