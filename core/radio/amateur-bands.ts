import { formatMegahertz } from "./frequency.ts";
import type { RigMode } from "./rig-mode.ts";

export const REGIONS = ["any", "1", "2", "3"] as const;
/** An ITU region: 1 is Europe, Africa and northern Asia, 2 the Americas, 3 the rest of Asia and the Pacific. */
export type Region = (typeof REGIONS)[number];

/** In megahertz, with the regions that have the range. National additions in wide use are included. */
const ALLOCATIONS: [low: number, high: number, regions?: string][] = [
  [0.1357, 0.1378],
  [0.472, 0.479],
  [1.81, 2, "1"],
  [1.8, 2, "23"],
  [3.5, 3.8, "1"],
  [3.5, 4, "2"],
  [3.5, 3.9, "3"],
  [5.3515, 5.3665],
  [7, 7.2, "13"],
  [7, 7.3, "2"],
  [10.1, 10.15],
  [14, 14.35],
  [18.068, 18.168],
  [21, 21.45],
  [24.89, 24.99],
  [28, 29.7],
  [50, 54],
  [70, 70.5, "1"],
  [144, 146, "1"],
  [144, 148, "23"],
  [222, 225, "2"],
  [430, 440, "1"],
  [420, 450, "23"],
  [902, 928, "2"],
  [1240, 1300],
  [2300, 2450],
  [3400, 3475, "1"],
  [3300, 3500, "23"],
  [5650, 5850, "13"],
  [5650, 5925, "2"],
  [10_000, 10_500],
  [24_000, 24_250],
  [47_000, 47_200],
  [76_000, 81_000],
];

const SIDEBAND_HZ = 2700;
const FM_HALF_WIDTH_HZ = 6000;

function occupied(hz: number, mode: RigMode | null): [low: number, high: number] {
  if (mode?.endsWith("USB")) return [hz, hz + SIDEBAND_HZ];
  if (mode?.endsWith("LSB")) return [hz - SIDEBAND_HZ, hz];
  const halfWidth = mode?.endsWith("FM") ? FM_HALF_WIDTH_HZ : SIDEBAND_HZ;
  return [hz - halfWidth, hz + halfWidth];
}

/** Why sending here would be outside the amateur bands, or null. The whole signal counts, not only the dial. */
export function outOfBandWarning(hz: number, mode: RigMode | null, region: Region): string | null {
  const ranges = ALLOCATIONS.filter(([, , regions = "123"]) => region === "any" || regions.includes(region));
  const holds = (from: number, to: number) =>
    ranges.some(([low, high]) => from >= Math.round(low * 1e6) && to <= Math.round(high * 1e6));
  if (holds(...occupied(hz, mode))) return null;
  const bands = region === "any" ? "the amateur bands" : `the amateur bands of region ${region}`;
  const dial = `${formatMegahertz(hz)} MHz`;
  return holds(hz, hz) ? `On ${dial}, part of the signal falls outside ${bands}.` : `${dial} is outside ${bands}.`;
}
