import { create } from "zustand";
import type { FormatChoice } from "../../core/weather/analogue/receiver.ts";
import type { WindowPlace } from "../../core/weather/products/memory-window.ts";

export interface WeatherView {
  /** The stored picture on show; null follows what is arriving, and otherwise shows the latest. */
  pictureId: string | null;
  tab: "receive" | "picture" | "map";
  view: "pass" | "window" | "map";
  held: boolean;
  /** By format. */
  productIds: Record<string, string>;
  equalise: boolean;
  negative: boolean;
  reduceNoise: boolean;
  /** Null until the operator chooses, so that a known orbit can put north at the top. */
  upward: boolean | null;
  leftward: boolean | null;
  window: WindowPlace;
  overlays: { coast: boolean; border: boolean; grid: boolean };
  /** Phasing of the picture that is arriving; it goes with the picture into the archive. */
  liveTrim: { key: string; phase: number; slantPpm: number } | null;
  /** Null leaves the format to be recognised. */
  choice: FormatChoice | null;
  /** Raw I/Q files that wait to be told their sample rate. */
  rawFiles: File[];
  /** Counts the files of orbital elements loaded from here, so that the map looks again. */
  elementImports: number;
}

export const useWeatherView = create<WeatherView>(() => ({
  pictureId: null,
  tab: "receive",
  view: "pass",
  held: false,
  productIds: {},
  equalise: false,
  negative: false,
  reduceNoise: true,
  upward: null,
  leftward: null,
  window: { zoom: 1, across: 0.5, along: 1 },
  overlays: { coast: true, border: true, grid: true },
  liveTrim: null,
  choice: null,
  rawFiles: [],
  elementImports: 0,
}));

export const setView = useWeatherView.setState;

export const showPicture = (pictureId: string | null): void =>
  setView({ pictureId, held: false, upward: null, leftward: null });
