/** Drawing the monitor's memory. A studio keeps a copy of it, and is sent only the lines that change. */
import type { Picture } from "../../picture.ts";
import { type Mode, pictureSeconds } from "../../sstv/mode.ts";
import { modeById } from "../../sstv/modes.ts";
import { mapLevels } from "../colour/channels.ts";
import { blankFrame, blankRaster, copyFrame, type Frame, planesOf } from "../frame.ts";
import { greyPlane, pictureOf } from "../video/pictures.ts";
import { glowOf } from "./phosphor.ts";
import { type MonitorSettings, toneTable } from "./settings.ts";

/** When the beam passes a line of the memory, and when it passed the time before, in seconds. */
export interface Pass {
  latest: number;
  before: number;
}

export interface MonitorMemory {
  modeId: string;
  /** The held picture's shape on screen. */
  aspect: number;
  frame: Frame;
  passes: Pass[];
}

/** Some lines of a memory that is `height` lines high, or all of them. */
export interface MonitorLines extends MonitorMemory {
  firstLine: number;
  height: number;
  /** The time of sending, on the clock of `passes`. */
  nowSeconds: number;
}

export const blankMemory = (mode: Mode): MonitorMemory => ({
  modeId: mode.id,
  aspect: mode.aspect,
  frame: blankFrame(planesOf(mode, 1)),
  passes: Array(mode.height).fill({ latest: -Infinity, before: -Infinity }),
});

const windowOf = (frame: Frame, first: number, end: number): Frame =>
  frame.map(({ width, stride, samples }) => ({
    ...{ width, stride, height: end - first },
    samples: samples.subarray(first * stride, end * stride),
  }));

export function linesOf(
  memory: MonitorMemory,
  nowSeconds: number,
  first = 0,
  end = memory.passes.length,
): MonitorLines {
  const lines = { frame: windowOf(memory.frame, first, end), passes: memory.passes.slice(first, end) };
  return { ...memory, ...lines, firstLine: first, height: memory.passes.length, nowSeconds };
}

/** Brings a copy up to date, in place if it can. `nowSeconds` is the time on the copy's own clock. */
export function withLines(copy: MonitorMemory | undefined, lines: MonitorLines, nowSeconds: number) {
  const { modeId, aspect, frame, firstLine, height } = lines;
  const ahead = nowSeconds - lines.nowSeconds;
  const passes = lines.passes.map(({ latest, before }) => ({ latest: latest + ahead, before: before + ahead }));
  if (passes.length === height) return { modeId, aspect, frame, passes };
  if (!copy) return undefined;
  copyFrame(frame, windowOf(copy.frame, firstLine, firstLine + passes.length));
  copy.passes.splice(firstLine, passes.length, ...passes);
  return copy;
}

/** The memory as it stands, through the brightness, contrast and gamma controls. */
export function heldIn({ frame }: MonitorMemory, settings: MonitorSettings): Frame {
  const table = toneTable(settings);
  return frame.map((plane) => mapLevels(plane, (level) => table[level]));
}

/** What is on the screen, at the memory's size. */
export function screenOf(memory: MonitorMemory, settings: MonitorSettings, nowSeconds: number): Picture {
  const held = heldIn(memory, settings);
  if (settings.view === "store") return pictureOf(held);
  const frameSeconds = pictureSeconds(modeById(memory.modeId));
  const luma = held.length === 1 ? held[0] : greyPlane(pictureOf(held), blankRaster(held[0]));
  return glowOf(luma, (row) => {
    const { latest, before } = memory.passes[row];
    return (nowSeconds - (latest <= nowSeconds ? latest : before)) / frameSeconds;
  });
}
