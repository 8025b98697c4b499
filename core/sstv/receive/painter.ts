import { lineMs, type Mode } from "../mode.ts";
import { blankPlanes, type Planes } from "../planes.ts";
import { rowsOfPlanes } from "./demodulate/planes-picture.ts";
import { demodulateLine } from "./demodulate/quick-line.ts";
import { isDistorted, linePowers, snrDbByLine } from "./line-power.ts";
import type { ReceiverEvent } from "./reception.ts";
import { measure } from "./report/survey.ts";
import type { Sideband } from "./sideband.ts";
import { type HeardLine, rowsOfLines } from "./track/track.ts";

/** Lines before a new one that help to judge its SNR. */
const CONTEXT_LINES = 12;
/** At this SNR the discriminator's filter is still narrow enough to keep a harmonic out. */
const DISTORTED_DB = 15;
const VISIBLE_SHIFT_PIXELS = 0.6;
const VISIBLE_SHIFT_HZ = 12;

type Rows = Omit<Extract<ReceiverEvent, { type: "rows" }>, "type" | "id" | "isMirrored">;

/** Paints a picture's lines as they arrive, and again when a better fit has moved them. */
export class Painter {
  readonly #planes: Planes;
  readonly #painted = new Map<number, HeardLine>();

  constructor(mode: Mode) {
    this.#planes = blankPlanes(mode);
  }

  paint({ audio, heard }: Sideband, mode: Mode, lines: HeardLine[]): Rows | undefined {
    const pixelSeconds = lineMs(mode) / 1000 / mode.width / mode.cycle[0].filter(({ kind }) => kind === "scan").length;
    const isStale = ({ line, startSeconds, offsetHz }: HeardLine): boolean => {
      const painted = this.#painted.get(line);
      return (
        !painted ||
        Math.abs(painted.startSeconds - startSeconds) > VISIBLE_SHIFT_PIXELS * pixelSeconds ||
        Math.abs(painted.offsetHz - offsetHz) > VISIBLE_SHIFT_HZ
      );
    };
    const firstStale = lines.findIndex(isStale);
    if (firstStale < 0) return undefined;
    const context = lines.slice(Math.max(0, firstStale - CONTEXT_LINES));
    const powers = linePowers(heard, mode, context);
    let waveformHz: Float32Array = new Float32Array(0);
    const keepWaveform = (hz: Float32Array): void => {
      waveformHz = hz;
    };
    const mostDb = isDistorted(powers) ? DISTORTED_DB : Number.POSITIVE_INFINITY;
    const snrsDb = snrDbByLine(powers).map((snrDb) => Math.min(snrDb, mostDb));
    context.forEach((line, i) => {
      const isNewest = i === context.length - 1;
      if (!isNewest && !isStale(line)) return;
      demodulateLine(audio, mode, line, snrsDb[i], this.#planes, isNewest ? keepWaveform : undefined);
      this.#painted.set(line.line, line);
    });
    const newest = lines[lines.length - 1];
    // Colour is shared with the rows above, so those change too.
    const { first, end } = rowsOfLines(mode, Math.max(lines[0].line, lines[firstStale].line - 2), newest.line + 1);
    return {
      firstRow: first,
      rows: rowsOfPlanes(mode, this.#planes, { first, end }),
      waveformHz,
      signalPresent: !newest.faded,
      measurements: measure(context.slice(-CONTEXT_LINES), powers.slice(-CONTEXT_LINES)),
    };
  }
}
