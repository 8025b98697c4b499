import { z } from "zod";
import { BINNINGS } from "../../../core/camera/burst/burst.ts";
import {
  COLOUR_SYSTEMS,
  DEFAULT_CAPTURE,
  DEFAULT_FRAMING,
  FRAME_SHARES,
  type FrameShare,
} from "../../../core/camera/camera-settings.ts";
import { DITHERS } from "../../../core/camera/effects.ts";
import { COLOURS, WHEEL_METHODS } from "../../../core/converter/colour/wheel-settings.ts";
import {
  DEFAULT_MONITOR,
  LINE_FILLS,
  MONITOR_VIEWS,
  STORE_PRESETS,
  SWEEPS,
} from "../../../core/converter/monitor/settings.ts";
import { METHODS } from "../../../core/converter/standards/methods.ts";
import { MOST_BITS } from "../../../core/converter/store/line-coding.ts";
import { LARGEST_SIDE } from "../../../core/converter/video/y4m.ts";
import { modeId, picture } from "../api/schemas.ts";

const within = (low: number, high: number) => z.number().min(low).max(high);
const whole = (low: number, high: number) => z.int().min(low).max(high);
const pixels = whole(0, LARGEST_SIDE);
const region = z.object({ x: pixels, y: pixels, width: pixels, height: pixels }).nullable();

export const frame = picture.refine(
  ({ width, height }) => Math.max(width, height) <= LARGEST_SIDE,
  "The picture is too large.",
);
export const errorRate = within(0, 0.5);
export const triple = z.tuple([within(0.01, 100), within(0.01, 100), within(0.01, 100)]);
export const colourSystem = z.enum(COLOUR_SYSTEMS);
export const frameShare = z.enum(Object.keys(FRAME_SHARES) as FrameShare[]);
export const burstName = z.string().regex(/^[^./\\:][^/\\:]*\.burst$/);

export const coding = z
  .object({ kind: z.enum(["pcm", "delta"]), bits: whole(1, MOST_BITS.pcm) })
  .refine(({ kind, bits }) => bits <= MOST_BITS[kind], "Delta modulation takes 1 to 3 bits.");

export const conversion = z.object({ to: z.string().max(20), method: z.enum(METHODS), trueRaster: z.boolean() });

export const wheel = z.object({
  method: z.enum(WHEEL_METHODS),
  order: z.enum(["rgb", "rbg"]),
  phase: z.enum(["flag", ...COLOURS]),
  flagLine: pixels,
  follow: z.boolean(),
  balance: triple,
  coding,
});

const capture = z.object({
  camera: whole(0, 255),
  colour: z.boolean(),
  subframe: region,
  follow: z.boolean(),
  binning: z.number().refine((value) => BINNINGS.some((allowed) => allowed === value), "Bin by 1, 2, 4 or 8."),
  coding,
  framesBefore: whole(0, 1000),
  framesAfter: whole(0, 1000),
  timerSeconds: within(0, 86_400),
  motionShare: within(0, 1),
  motionRegion: region,
});

const framing = z.object({
  modeId,
  colour: colourSystem,
  share: frameShare,
  backgroundId: z.string().max(40),
  look: z.object({
    autoLevel: z.boolean(),
    key: z.object({ keep: z.enum(["bright", "dark"]), level: within(0, 255) }).nullable(),
    posterise: whole(0, 64).refine((levels) => levels !== 1, "Keep at least two levels."),
    dither: z.enum(DITHERS),
  }),
});

const monitor = z.object({
  view: z.enum(MONITOR_VIEWS),
  brightness: within(-1, 1),
  contrast: within(0.25, 3),
  gamma: within(0.4, 2.5),
  sweep: z.enum(SWEEPS),
  lines: z.enum(LINE_FILLS),
  memory: z.enum(STORE_PRESETS),
});

export const settings = z.object({
  capture: capture.default(DEFAULT_CAPTURE),
  framing: framing.default(DEFAULT_FRAMING),
  monitor: monitor.default(DEFAULT_MONITOR),
});
