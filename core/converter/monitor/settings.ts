export const MONITOR_VIEWS = ["p7", "store"] as const;
export const SWEEPS = ["flywheel", "triggered"] as const;
export const LINE_FILLS = ["doubled", "interpolated"] as const;
export const STORE_PRESETS = ["full", "128x128x16"] as const;

export interface MonitorSettings {
  /** A long-persistence tube, or a scan converter's memory read out at fast scan. */
  view: (typeof MONITOR_VIEWS)[number];
  /** From −1 to 1. */
  brightness: number;
  contrast: number;
  /** Above 1 lifts the shadows. */
  gamma: number;
  sweep: (typeof SWEEPS)[number];
  lines: (typeof LINE_FILLS)[number];
  /** The mode's own size and colour, or the memory of the W0LMD and Robot 400 converters. */
  memory: (typeof STORE_PRESETS)[number];
}

export const DEFAULT_MONITOR: MonitorSettings = {
  view: "p7",
  brightness: 0,
  contrast: 1,
  gamma: 1,
  sweep: "flywheel",
  lines: "interpolated",
  memory: "full",
};

export function toneTable({ brightness, contrast, gamma }: MonitorSettings): Uint8ClampedArray {
  return Uint8ClampedArray.from({ length: 256 }, (_, level) => {
    const drive = (level / 255 - 0.5) * contrast + 0.5 + brightness / 2;
    return 255 * Math.max(0, drive) ** (1 / gamma);
  });
}
