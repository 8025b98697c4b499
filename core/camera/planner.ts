/** Trades resolution against frame rate, depth, recording time and the time to send it all. */
import type { Size } from "../converter/frame.ts";

export interface Recorder {
  id: string;
  name: string;
  pixelsPerSecond: number;
  bytesPerSecond: number;
  capacityBytes: number;
}

/** The four systems of NASA's High Resolution, High Frame Rate Video Technology report, tables 3 to 6. */
export const RECORDERS: readonly Recorder[] = [
  { id: "phase-1-ram", name: "Phase I, RAM", pixelsPerSecond: 40e6, bytesPerSecond: 40e6, capacityBytes: 128e6 },
  { id: "phase-1-tape", name: "Phase I, tape", pixelsPerSecond: 40e6, bytesPerSecond: 4e6, capacityBytes: 5.2e9 },
  { id: "phase-2-ram", name: "Phase II, RAM", pixelsPerSecond: 80e6, bytesPerSecond: 80e6, capacityBytes: 512e6 },
  // The table is headed 80 million pixels a second, but none of its rates passes 60.
  { id: "phase-2-tape", name: "Phase II, tape", pixelsPerSecond: 60e6, bytesPerSecond: 30e6, capacityBytes: 99e9 },
];

export const PLANNED_SIDES = [1024, 512, 256, 128, 64];
export const PLANNED_BITS = [8, 4, 2, 1];

export interface Plan extends Size {
  bits: number;
  framesPerSecond: number;
  limitedBy: "sensor" | "recorder";
  framesStored: number;
  recordingSeconds: number;
  linkSecondsPerFrame: number;
  /** To send everything stored. */
  linkSeconds: number;
}

export function plan(recorder: Recorder, { width, height }: Size, bits: number, linkBitsPerSecond: number): Plan {
  const frameBytes = (width * height * bits) / 8;
  const sensorRate = recorder.pixelsPerSecond / (width * height);
  const framesPerSecond = Math.min(sensorRate, recorder.bytesPerSecond / frameBytes);
  const framesStored = Math.floor(recorder.capacityBytes / frameBytes);
  const linkSecondsPerFrame = (frameBytes * 8) / linkBitsPerSecond;
  return {
    width,
    height,
    bits,
    framesPerSecond,
    limitedBy: framesPerSecond < sensorRate ? "recorder" : "sensor",
    framesStored,
    recordingSeconds: framesStored / framesPerSecond,
    linkSecondsPerFrame,
    linkSeconds: framesStored * linkSecondsPerFrame,
  };
}

/** A length of time in the unit that suits it. */
export function spokenDuration(seconds: number): string {
  const units = [
    [86_400, "d"],
    [3600, "h"],
    [60, "min"],
    [1, "s"],
  ] as const;
  const [size, unit] = units.find(([size]) => seconds >= size * (size > 1 ? 2 : 1)) ?? [0.001, "ms"];
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}
