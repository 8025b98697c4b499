import { describe, expect, it } from "vitest";
import { combineShots, factorsFromWhite, mapLevels } from "../../../core/converter/colour/channels.ts";
import { wheelCameraVideo } from "../../../core/converter/colour/wheel-camera.ts";
import { WheelConverter } from "../../../core/converter/colour/wheel-converter.ts";
import { meanSquaredError, psnrDb } from "../../../core/converter/frame.ts";
import { videoToPicture } from "../../../core/converter/video/pictures.ts";
import { sceneAt, sceneVideo } from "../../../core/converter/video/scene.ts";
import { runStage } from "../../../core/converter/video/stage.ts";
import { clipPsnrDb, format525, painted } from "./video.ts";

const CAMERA = format525({ width: 320, height: 240, chroma: "mono", fullRange: true });
const STILL = { pan: false, ball: false };
const MOVING = { pan: true, ball: true };
const SETTINGS = {
  order: "rgb",
  phase: "flag",
  flagLine: 0,
  follow: true,
  method: "two-field",
  balance: [1, 1, 1],
  coding: { kind: "pcm", bits: 8 },
};

function colour(input, changes = {}, format = CAMERA) {
  const converter = new WheelConverter(format, { ...SETTINGS, ...changes });
  return { frames: [...runStage(converter, input)], converter };
}

/** Without the flag line, which a converter set by hand leaves in. */
const belowFlag = (frame) =>
  frame.map((plane) => ({ ...plane, height: plane.height - 4, samples: plane.samples.subarray(4 * plane.stride) }));

const films = new Map();

function filmOnce(key, film) {
  const name = JSON.stringify(key);
  if (!films.has(name)) films.set(name, [...film()]);
  return films.get(name);
}

function score(action, changes, camera = {}) {
  const { frames, converter } = colour(
    filmOnce([action, camera], () => wheelCameraVideo(CAMERA, 8, action, camera)),
    changes,
  );
  const truth = filmOnce(action, () => sceneVideo(converter.output, 8, action));
  return { db: clipPsnrDb(frames.map(belowFlag), truth.map(belowFlag)), dropped: converter.droppedFields };
}

describe("the colour wheel converter", () => {
  it("restores a still scene exactly with four fields of delay, and loses vertical detail with two", () => {
    expect(score(STILL, { method: "four-field" }).db).toBe(99);
    expect(score(STILL, { method: "two-field" }).db).toBeLessThan(45);
  });

  it("trails more with four fields than with two, and gains over 5 dB with motion compensation", () => {
    const [four, two, motion] = ["four-field", "two-field", "motion"].map((method) => score(MOVING, { method }).db);
    expect(four).toBeLessThan(two);
    expect(motion).toBeGreaterThan(two + 5);
  });

  it("takes the phase by hand, and a wrong one gives wrong colours", () => {
    expect(score(STILL, { method: "four-field", phase: "red" }).db).toBe(99);
    expect(score(STILL, { method: "four-field", phase: "blue" }).db).toBeLessThan(25);
  });

  it("turns the other way for a red, blue, green wheel", () => {
    expect(score(STILL, { method: "four-field", order: "rbg" }, { order: "rbg" }).db).toBe(99);
  });

  it.each([6, 7, 8])("follows the phase through the loss of field %i, with a flag or without", (droppedField) => {
    const undisturbed = score(MOVING, {}).db;
    for (const phase of ["flag", "red"]) {
      const { db, dropped } = score(MOVING, { phase }, { droppedField });
      expect(dropped).toBe(1);
      expect(db).toBeGreaterThan(undisturbed - 1);
    }
    expect(score(MOVING, { phase: "red", follow: false }, { droppedField }).db).toBeLessThan(undisturbed - 5);
  });

  it("sees no dropped field in a grey scene that moves", () => {
    const grey = painted(CAMERA, 8, ({ x, seconds }) => 128 + 100 * Math.sin(9 * x + 12 * seconds));
    expect(colour(grey, { phase: "red" }).converter.droppedFields).toBe(0);
  });

  it("says so when the line named is no flag", () => {
    expect(() => colour(wheelCameraVideo(CAMERA, 4, STILL), { flagLine: 9 })).toThrow(/no colour flag/);
  });

  it("matches the channels within 0.5 IRE on a grey scale through the 3-bit delta store, and balances unequal filters", () => {
    const format = { ...CAMERA, width: 640, height: 8 };
    const mismatchIre = (filters, balance) => {
      const input = painted(format, 6, ({ x, field }) => (Math.floor(x * 10) / 9) * 255 * filters[field % 3]);
      const { frames, converter } = colour(
        input,
        { phase: "red", follow: false, balance, coding: { kind: "delta", bits: 3 } },
        format,
      );
      const { rgb } = videoToPicture(frames[3], converter.output);
      const spreads = Array.from({ length: 10 }, (_, step) => {
        const tread = [...rgb.subarray((step * 64 + 16) * 3, (step + 1) * 64 * 3)];
        const means = [0, 1, 2].map(
          (channel) => tread.reduce((sum, level, at) => sum + (at % 3 === channel ? level : 0), 0) / 48,
        );
        return Math.max(...means) - Math.min(...means);
      });
      return Math.max(...spreads) / 2.55;
    };
    expect(mismatchIre([1, 1, 1], [1, 1, 1])).toBeLessThanOrEqual(0.5);
    // A gain of 1.6 also multiplies the input's rounding, and one 8-bit level is 0.39 IRE.
    expect(mismatchIre([0.8, 1, 0.625], [1.25, 1, 1.6])).toBeLessThan(0.8);
    expect(mismatchIre([0.8, 1, 0.625], [1, 1, 1])).toBeGreaterThan(30);
  });
});

describe("three shots through filters", () => {
  const scene = sceneAt({ width: 160, height: 120 }, 0, { pan: false, ball: true });
  // In sRGB, each halving of the light takes a mid grey of 188 to 137 and then to 99.
  it("multiplies light by the filter factor", () => {
    const shots = [99, 137, 188].map((level) => mapLevels(scene[0], () => level));
    for (const { samples } of combineShots(shots, [4, 2, 1])) expect(Math.abs(samples[0] - 188)).toBeLessThanOrEqual(1);
  });

  it("finds the factors from something white", () => {
    const withCard = scene.map((plane) => ({
      ...plane,
      samples: plane.samples.map((level, at) => (at < 800 ? 255 : level)),
    }));
    const shots = combineShots(withCard, [1 / 3, 1, 1 / 5]);
    const factors = factorsFromWhite(shots);
    expect(factors.map(Math.round)).toEqual([3, 1, 5]);
    expect(psnrDb(meanSquaredError(combineShots(shots, factors), withCard))).toBeGreaterThan(45);
  });
});
