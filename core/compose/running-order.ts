import type { Picture } from "../picture.ts";
import type { Part } from "../sstv/transmit/transmission.ts";
import type { StepTiming } from "./composition.ts";

/** One step of a programme, drawn. A long keyboard message has several frames. */
export interface DrawnStep extends StepTiming {
  modeId: string;
  frames: Picture[];
}

/** Everything that a programme sends, in order. Repeats share their pixels, and no pause trails the last picture. */
export function runningOrder(steps: readonly DrawnStep[], rounds: number): Part[] {
  const times = (count: number, parts: Part[]): Part[] => Array.from({ length: count }, () => parts).flat();
  const round = steps.flatMap(({ modeId, frames, repeats, pauseSeconds }) =>
    times(repeats, [
      ...frames.map((picture): Part => ({ kind: "picture", modeId, picture })),
      ...times(pauseSeconds > 0 ? 1 : 0, [{ kind: "pause", seconds: pauseSeconds }]),
    ]),
  );
  const parts = times(rounds, round);
  return parts.at(-1)?.kind === "pause" ? parts.slice(0, -1) : parts;
}
