import { describe, expect, it } from "vitest";
import { DEFAULT_LOOK } from "../../../core/camera/camera-settings.ts";
import { Developer } from "../../../core/camera/develop.ts";
import { posterise } from "../../../core/camera/effects.ts";
import { WAVEFORM_WIDTH, waveformOf } from "../../../core/camera/levels.ts";
import { rgbPlanes } from "../../../core/converter/video/pictures.ts";
import { modeById } from "../../../core/sstv/modes.ts";

const MODE = modeById("classic-128");
const grey = (levelAt, width = 128) => ({
  width,
  height: 128,
  rgb: Uint8Array.from({ length: width * 128 * 3 }, (_, at) => levelAt(Math.floor(at / 3) % width)),
});
const develop = (picture, look, background) =>
  new Developer(MODE, "none", { ...DEFAULT_LOOK, ...look }, background).develop(rgbPlanes(picture));
const levelsIn = ({ rgb }) => [...new Set(rgb)].sort((a, b) => a - b);

describe("developing a frame", () => {
  it("cuts a wide frame to the mode's shape, without squeezing it", () => {
    expect(
      develop(
        grey((x) => x, 256),
        { autoLevel: false },
      ).rgb,
    ).toEqual(grey((x) => x + 64).rgb);
  });

  it("stretches a dull picture from black to white, and leaves a lens cap dark", () => {
    const levels = levelsIn(develop(grey((x) => 60 + x * 0.8)));
    expect([levels[0], levels.at(-1)]).toEqual([0, 255]);
    expect(levelsIn(develop(grey((x) => 4 + (x % 5)))).at(-1)).toBeLessThan(20);
  });

  it("keys the bright or the dark part over a background", () => {
    const keyed = (keep) =>
      levelsIn(
        develop(
          grey((x) => (x < 64 ? 20 : 240)),
          { autoLevel: false, key: { keep, level: 128 } },
          grey(() => 99),
        ),
      );
    expect([keyed("bright"), keyed("dark")]).toEqual([
      [99, 240],
      [20, 99],
    ]);
  });

  it("posterises to evenly spaced levels", () => {
    expect(
      levelsIn(
        develop(
          grey((x) => 2 * x),
          { posterise: 4 },
        ),
      ),
    ).toEqual([0, 85, 170, 255]);
  });

  it.each(["ordered", "diffusion"])("keeps the mean level with %s dither", (dither) => {
    const picture = posterise(
      grey(() => 80),
      2,
      dither,
    );
    expect(levelsIn(picture)).toEqual([0, 255]);
    expect(Math.abs(picture.rgb.reduce((sum, level) => sum + level, 0) / picture.rgb.length - 80)).toBeLessThan(2);
  });
});

it("draws a ramp's waveform rising from left to right", () => {
  const waveform = waveformOf(grey((x) => 2 * x));
  const litRow = (column) =>
    Math.floor(waveform.findIndex((light, at) => light > 0 && at % WAVEFORM_WIDTH === column) / WAVEFORM_WIDTH);
  expect([0, 64, 127].map(litRow)).toEqual([63, 31, 0]);
});
