/** The map between a picture's pixels and the samples of its reception. */
import { scanKernels } from "../../../dsp/kernels/scan.generated.ts";
import { blankPlane, type Plane, rowOf } from "../../../dsp/plane.ts";
import { clamp, mean } from "../../../dsp/statistics.ts";
import { layoutOf } from "../../layout.ts";
import { lineMs, type Mode } from "../../mode.ts";
import { blankPlanes, type Planes } from "../../planes.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { type HeardLine, heardHz } from "../track/track.ts";

/** One row of one plane. Times are in samples at `HEARD_RATE_HZ`. */
export interface Scan {
  plane: number;
  row: number;
  start: number;
  pixelSamples: number;
  line: HeardLine;
}

export interface PixelScale {
  /** Levels for each turn that the phase gains in one pixel. */
  levelsPerTurn: number;
  pixelRateHz: number;
}

const END_REACH = 5;
const ONE_LEVEL = new Float32Array(1);

export class Timeline {
  readonly mode: Mode;
  readonly lines: HeardLine[];
  readonly length: number;
  readonly scans: Scan[];
  readonly #shapes: Planes;

  constructor(mode: Mode, lines: HeardLine[], length: number) {
    this.mode = mode;
    this.lines = lines;
    this.length = length;
    this.#shapes = blankPlanes(mode);
    this.scans = lines.flatMap((line) => {
      const samplesPerMs = (HEARD_RATE_HZ / 1000) * line.clockRatio;
      return layoutOf(mode)[line.line].flatMap(({ segment, startMs, plane, row }) => {
        const start = line.startSeconds * HEARD_RATE_HZ + startMs * samplesPerMs;
        const pixelSamples = (segment.ms * samplesPerMs) / mode.width;
        const isInside = start > 1 && start + pixelSamples * mode.width < length - 3;
        return segment.kind === "scan" && isInside ? [{ plane, row, start, pixelSamples, line }] : [];
      });
    });
  }

  /** The samples that a line covers. */
  spanOf({ startSeconds, clockRatio }: HeardLine): [start: number, end: number] {
    const inside = (seconds: number): number => clamp(Math.round(seconds * HEARD_RATE_HZ), 0, this.length);
    return [inside(startSeconds), inside(startSeconds + (lineMs(this.mode) * clockRatio) / 1000)];
  }

  zeros(): Planes {
    return this.#shapes.map(({ width, height }) => blankPlane(width, height));
  }

  /** The phase, in turns, that the reception would have if these planes had been sent. */
  modulate(planes: Planes): Float32Array {
    const { mode } = this;
    const { syncHz, blackHz, whiteHz } = mode.band;
    const kernels = scanKernels.begin();
    const planesAt = planes.map(({ levels }) => kernels.put(levels));
    const [oneLevel, scratch, turns] = [
      kernels.put(ONE_LEVEL),
      kernels.reserve(16 * mode.width),
      kernels.reserve(4 * this.length),
    ];
    kernels.floats(turns, this.length).fill(0);
    let phase = 0;
    for (const line of this.lines) {
      const samplesPerMs = (HEARD_RATE_HZ / 1000) * line.clockRatio;
      const perLevel = (whiteHz - blackHz) / 255 / line.toneRatio / HEARD_RATE_HZ;
      let edge = line.startSeconds * HEARD_RATE_HZ;
      for (const { segment, plane, row } of layoutOf(mode)[line.line]) {
        const [levels, count] =
          segment.kind === "scan" ? [planesAt[plane] + 4 * row * mode.width, mode.width] : [oneLevel, 1];
        const lowHz = segment.kind === "tone" ? segment.hz : segment.kind === "sync" ? syncHz : blackHz;
        const low = heardHz(segment.kind === "hold" ? (blackHz + whiteHz) / 2 : lowHz, line) / HEARD_RATE_HZ;
        const samples = segment.ms * samplesPerMs;
        const [first, end] = [edge, edge + samples].map((time) => clamp(Math.ceil(time), 0, this.length));
        phase = kernels.run.modulateScan(
          levels,
          count,
          edge,
          samples / count,
          low,
          perLevel,
          phase,
          turns,
          first,
          end,
          scratch,
        );
        edge += samples;
      }
    }
    return kernels.floats(turns, this.length).slice();
  }

  scaleOf(plane: number): PixelScale {
    const { band, width } = this.mode;
    const scan = layoutOf(this.mode)
      .slice(0, this.mode.cycle.length)
      .flat()
      .find((placed) => placed.plane === plane);
    const sentRateHz = (1000 * width) / (scan?.segment.ms ?? 1);
    const [{ clockRatio, toneRatio }] = this.lines;
    const pixelRateHz = sentRateHz / clockRatio;
    return { levelsPerTurn: (255 * pixelRateHz * toneRatio) / (band.whiteHz - band.blackHz), pixelRateHz };
  }

  /** The received pixels, given a model of them and how far each sample's phase is ahead of that model's. */
  demodulate(model: Planes, leadTurns: Float32Array): Planes {
    const { width } = this.mode;
    const kernels = scanKernels.begin();
    const planesAt = model.map(({ levels }) => kernels.put(levels));
    const leads = kernels.put(leadTurns);
    const scales = model.map((_, plane) => this.scaleOf(plane).levelsPerTurn);
    // Noise at a scan's end has no neighbour to cancel against, and would streak the picture's edge.
    const around = (time: number): number =>
      mean(leadTurns.subarray(Math.max(0, Math.floor(time) - END_REACH), Math.floor(time) + END_REACH + 2));
    for (const { plane, row, start, pixelSamples } of this.scans) {
      const [firstLead, lastLead] = [around(start), around(start + width * pixelSamples)];
      const levels = planesAt[plane] + 4 * row * width;
      kernels.run.demodulateScan(leads, start, pixelSamples, firstLead, lastLead, scales[plane], levels, width);
    }
    return model.map((plane, i) => ({ ...plane, levels: kernels.floats(planesAt[i], plane.levels.length).slice() }));
  }

  /** Each pixel's value in a series that has one entry for every `step` samples, times its scan's factor. */
  sample(series: Float32Array, step: number, factor: (scan: Scan) => number): Plane[] {
    const planes = this.zeros();
    for (const scan of this.scans) {
      const levels = rowOf(planes[scan.plane], scan.row);
      const scale = factor(scan);
      const first = (scan.start + scan.pixelSamples / 2) / step;
      const stride = scan.pixelSamples / step;
      for (let x = 0; x < levels.length; x++) levels[x] = scale * series[Math.floor(first + x * stride)];
    }
    return planes;
  }
}
