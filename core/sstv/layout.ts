import type { Mode, Segment } from "./mode.ts";
import { channelsOf } from "./planes.ts";

/** A segment placed in its line. For a scan, `plane` and `row` say which levels it carries. */
export interface PlacedSegment {
  segment: Segment;
  startMs: number;
  plane: number;
  row: number;
}

/** The segments of line number `line`. */
function placeLine(mode: Mode, line: number): PlacedSegment[] {
  const { cycle } = mode;
  const phase = line % cycle.length;
  const countScans = (segments: readonly Segment[], channel: string): number =>
    segments.filter((segment) => segment.kind === "scan" && segment.channel === channel).length;
  let elapsedMs = 0;
  return cycle[phase].map((segment, index) => {
    const startMs = elapsedMs;
    elapsedMs += segment.ms;
    if (segment.kind !== "scan") return { segment, startMs, plane: -1, row: -1 };
    const earlier = [...cycle.slice(0, phase).flat(), ...cycle[phase].slice(0, index)];
    const cyclesDone = (line - phase) / cycle.length;
    const row = cyclesDone * countScans(cycle.flat(), segment.channel) + countScans(earlier, segment.channel);
    return { segment, startMs, plane: channelsOf(mode).indexOf(segment.channel), row };
  });
}

const placed = new WeakMap<Mode, PlacedSegment[][]>();

/** Every line of the mode, placed once and remembered. */
export function layoutOf(mode: Mode): PlacedSegment[][] {
  let lines = placed.get(mode);
  if (!lines) {
    lines = Array.from({ length: mode.lineCount }, (_, line) => placeLine(mode, line));
    placed.set(mode, lines);
  }
  return lines;
}
