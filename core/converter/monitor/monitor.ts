import type { Picture } from "../../picture.ts";
import { lineMs, type Mode, pictureSeconds } from "../../sstv/mode.ts";
import { modeById } from "../../sstv/modes.ts";
import { blankFrame, type Frame, planesOf, rowOf, type Size } from "../frame.ts";
import { FrameStore } from "../store/frame-store.ts";
import { levelOfByte } from "../store/levels.ts";
import { PLAIN } from "../store/line-coding.ts";
import { greyPlane, pictureOf, rgbPlanes } from "../video/pictures.ts";
import { scaleFrame } from "../video/scale.ts";
import { linesOf, type MonitorLines, type MonitorMemory, type Pass, screenOf } from "./screen.ts";
import type { MonitorSettings } from "./settings.ts";
import { syncLateness } from "./sync-edge.ts";

const CLASSIC_MEMORY = { shape: planesOf({ width: 128, height: 128 }, 1), coding: { kind: "pcm", bits: 4 } } as const;

/** Rows arrive a few at a time. The beam is spread over them, so that it moves smoothly. */
const LONGEST_BATCH_SECONDS = 0.25;

/** Rows as the receiver reports them. */
export interface IncomingRows {
  firstRow: number;
  rows: Picture;
  waveformHz: Float32Array;
  signalPresent: boolean;
}

/** Slow scan is written into one frame of memory at its own pace, over the picture before, and read out at any pace. */
export class Monitor {
  /** Holds the picture: nothing more is written. */
  frozen = false;
  /** The held picture's shape on screen. */
  aspect: number;
  private store: FrameStore;
  private passes: Pass[];
  /** The lines written since `takeChanges`. */
  private changed = { first: 0, end: Infinity };
  /** The incoming row that is drawn at the top, after a retrigger. */
  private topRow = 0;
  private nextRow = 0;

  constructor(
    private settings: MonitorSettings,
    private mode: Mode,
  ) {
    const { shape, coding } = this.wantedMemory();
    this.store = new FrameStore(shape, 1, coding);
    this.store.advance();
    this.aspect = mode.aspect;
    this.passes = Array(shape[0].height).fill({ latest: -Infinity, before: -Infinity });
  }

  /** Carries on from what another monitor held. */
  recall({ modeId, aspect, frame, passes }: MonitorMemory): void {
    this.mode = modeById(modeId);
    this.aspect = aspect;
    this.store = new FrameStore(
      planesOf(frame[0], frame.length),
      1,
      frame.length === 1 ? CLASSIC_MEMORY.coding : PLAIN,
    );
    this.store.write(frame);
    this.passes = passes;
    if (frame.length !== this.wantedMemory().shape.length) this.refit();
  }

  configure(settings: MonitorSettings): void {
    const newMemory = settings.memory !== this.settings.memory;
    this.settings = settings;
    if (newMemory) this.refit();
  }

  /** A frame sync: the sweep returns to the top. */
  start(mode: Mode): void {
    this.topRow = 0;
    this.nextRow = 0;
    if (mode !== this.mode) this.change(0, Infinity);
    this.mode = mode;
    if (!this.frozen) this.refit();
  }

  /** Sends the sweep to the top by hand. */
  retrigger(): void {
    this.topRow = this.nextRow;
  }

  write({ firstRow, rows, waveformHz, signalPresent }: IncomingRows, nowSeconds: number): void {
    const triggered = this.settings.sweep === "triggered";
    const lateLines = !triggered ? 0 : signalPresent ? syncLateness(this.mode, waveformHz) : undefined;
    this.sweep(firstRow, rows, lateLines, nowSeconds);
  }

  /** For a monitor switched on in mid-picture: `picture` is whole, and black where nothing has arrived. */
  catchUp({ width, rgb }: Picture, nowSeconds: number): void {
    const height = Math.ceil((rgb.findLastIndex((level) => level > 0) + 1) / (width * 3));
    if (height > 0) this.sweep(0, { width, height, rgb }, 0, nowSeconds);
  }

  /** `lateLines` is undefined when nothing triggers the sweep. */
  private sweep(firstRow: number, rows: Picture, lateLines: number | undefined, nowSeconds: number): void {
    const endRow = firstRow + rows.height;
    const firstNew = Math.max(firstRow, this.nextRow);
    this.nextRow = Math.max(this.nextRow, endRow);
    if (this.frozen || lateLines === undefined) return;
    const triggered = this.settings.sweep === "triggered";
    this.refit();
    const { store, mode } = this;
    const { width, height } = store.shape[0];
    const shift = Math.round(lateLines * width * (lineMs(mode) / scanMs(mode)));
    const planes = store.shape.length === 1 ? [greyPlane(rows)] : rgbPlanes(rows);
    const fitted = scaleFrame(planes, blankFrame(planesOf({ width, height: rows.height }, planes.length)));
    const rowSeconds = pictureSeconds(mode) / mode.height;
    const lastRowSeconds = nowSeconds + Math.min(LONGEST_BATCH_SECONDS, (endRow - 1 - firstNew) * rowSeconds);
    const line = new Uint16Array(width);
    // The receiver sends rows again when its timing improves. A triggered sweep has no such second thoughts.
    for (let row = Math.max(triggered ? firstNew : firstRow, this.topRow); row < endRow; row++) {
      const place = (row - this.topRow) / mode.height;
      for (let y = Math.ceil(place * height - 0.5); y < (place + 1 / mode.height) * height - 0.5 && y < height; y++) {
        fitted.forEach((plane, index) => {
          const levels = rowOf(plane, row - firstRow);
          for (let x = 0; x < width; x++) line[x] = levelOfByte(levels[x + shift] ?? 0);
          store.writeLine(0, index, y, line);
        });
        this.change(y, y + 1);
        const latest = lastRowSeconds - (endRow - 1 - row) * rowSeconds;
        if (row >= firstNew) this.passes[y] = { latest, before: this.passes[y].latest };
      }
    }
  }

  /** The lines that differ from when this was last asked, if any do. */
  takeChanges(nowSeconds: number): MonitorLines | undefined {
    const { first, end } = this.changed;
    this.changed = { first: Infinity, end: 0 };
    return first < end ? linesOf(this.memory(), nowSeconds, first, Math.min(end, this.passes.length)) : undefined;
  }

  screen(nowSeconds: number): Picture {
    return screenOf(this.memory(), this.settings, nowSeconds);
  }

  /** The screen at fast-scan size, with its lines repeated or interpolated. */
  screenAt(size: Size, nowSeconds: number): Frame {
    const law = this.settings.lines === "doubled" ? "nearest" : "lanczos";
    return scaleFrame(rgbPlanes(this.screen(nowSeconds)), blankFrame(planesOf(size, 3)), law);
  }

  private memory(): MonitorMemory {
    return { modeId: this.mode.id, aspect: this.aspect, frame: this.store.read(0), passes: this.passes };
  }

  private change(first: number, end: number): void {
    this.changed = { first: Math.min(first, this.changed.first), end: Math.max(end, this.changed.end) };
  }

  private wantedMemory() {
    return this.settings.memory === "full" ? { shape: planesOf(this.mode, 3), coding: PLAIN } : CLASSIC_MEMORY;
  }

  /** A change of mode or memory keeps the held picture, for the next one to wipe over. */
  private refit(): void {
    if (this.aspect !== this.mode.aspect) this.change(0, Infinity);
    this.aspect = this.mode.aspect;
    const { shape, coding } = this.wantedMemory();
    if (JSON.stringify([shape, coding]) === JSON.stringify([this.store.shape, this.store.coding])) return;
    this.change(0, Infinity);
    const before = pictureOf(this.store.read(0));
    const planes = shape.length === 1 ? [greyPlane(before)] : rgbPlanes(before);
    this.store = new FrameStore(shape, 1, coding);
    this.store.write(scaleFrame(planes, blankFrame(shape)));
    const { passes } = this;
    const { height } = shape[0];
    this.passes = Array.from({ length: height }, (_, y) => passes[Math.floor((y * passes.length) / height)]);
  }
}

const scanMs = (mode: Mode): number => mode.cycle[0].find(({ kind }) => kind === "scan")?.ms ?? lineMs(mode);
