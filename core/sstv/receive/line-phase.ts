import { best, range, sum } from "../../dsp/statistics.ts";
import { layoutOf } from "../layout.ts";
import type { Mode } from "../mode.ts";
import type { Heard } from "./heard.ts";
import { phasorOf, powerIn } from "./tone-meter.ts";

/**
 * Which line of the mode's cycle the first of these lines is, told by the tones that differ from line to line.
 * `contrast` runs from 0, when they say nothing, to 1.
 */
export function linePhase(
  heard: Heard,
  mode: Mode,
  lineStartSeconds: number[],
  offsetHz: number,
  clockRatio: number,
): { phase: number; contrast: number } {
  const cycle = layoutOf(mode).slice(0, mode.cycle.length);
  if (cycle.length === 1) return { phase: 0, contrast: 0 };
  const marks = cycle.map((line, i) =>
    line.flatMap(({ segment, startMs }, index) => {
      const next = cycle[(i + 1) % cycle.length][index].segment;
      const differs = segment.kind === "tone" && next.kind === "tone" && next.hz !== segment.hz;
      return differs
        ? [{ hz: segment.hz + offsetHz, start: (startMs * clockRatio) / 1000, seconds: segment.ms / 1000 }]
        : [];
    }),
  );
  const powers = range(cycle.length).map((phase) =>
    sum(
      lineStartSeconds.flatMap((lineStart, line) =>
        marks[(line + phase) % cycle.length].map(({ hz, start, seconds }) =>
          powerIn(phasorOf(heard, hz, lineStart + start, seconds)),
        ),
      ),
    ),
  );
  const phase = best(range(cycle.length), (tried) => powers[tried]);
  return { phase, contrast: (powers[phase] - Math.min(...powers)) / (sum(powers) || 1) };
}
