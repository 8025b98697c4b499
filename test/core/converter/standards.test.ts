import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lineSampling } from "../../../core/converter/standards/raster-mapping.ts";
import { parseStandard } from "../../../core/converter/standards/standards.ts";
import { displayAspect } from "../../../core/converter/video/format.ts";
import { sceneVideo } from "../../../core/converter/video/scene.ts";
import { clipPsnrDb, convert, format525, format625, painted } from "./video.ts";

const NARROW = { width: 16, chroma: "mono" };
const METHODS = ["cadence", "blend", "motion"];

/** Which input field each output field came from, when every input field is flat and numbered by its level. */
function fieldsUsed(format, frames, to) {
  const output = convert(
    format,
    painted(format, frames, ({ field }) => field % 256),
    to,
    "cadence",
  );
  return output.frames.flatMap(([{ samples, stride }]) => [samples[0], samples[stride]]);
}

const gaps = (places) => places.slice(1).map((place, index) => place - places[index]);
const placesWhere = (values, test) =>
  values.flatMap((value, index) => (index > 0 && test(value, values[index - 1]) ? [index] : []));

describe("cadence", () => {
  it("drops one field in six from 525/60", () => {
    const used = fieldsUsed(format525(NARROW), 30, "625/50");
    const dropped = Array.from({ length: 60 }, (_, field) => field).filter((field) => !used.includes(field));
    expect(used).toHaveLength(50);
    expect(gaps(dropped)).toEqual(Array(9).fill(6));
  });

  it("makes one field in six by repeating, for 525/60", () => {
    const used = fieldsUsed(format625(NARROW), 25, "525/60");
    expect(new Set(used).size).toBe(50);
    expect(gaps(placesWhere(used, (field, before) => field === before))).toEqual(Array(9).fill(6));
  });

  it("slips the pattern to keep time with an unlocked rate", () => {
    const used = fieldsUsed(format625({ width: 4, chroma: "mono" }), 500, "525/59.94");
    expect(used).toHaveLength(1198);
    expect(new Set(gaps(placesWhere(used, (field, before) => field === before)))).toEqual(new Set([6, 7]));
    expect(used.at(-1)).toBe(Math.round((1197 * 50) / (60_000 / 1001)) % 256);
  });

  it.each([
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ])("adds lines after 5, 5, 5, 6 and omits them after 6, 6, 6, 7, from field %i to field %i", (from, to) => {
    const linesUsed = (inputRows, outputRows, pitch) => {
      const { first, step } = lineSampling({ inputRows, outputRows, pitch }, from, to);
      return Array.from({ length: outputRows / 2 }, (_, line) => Math.floor(first + line * step + 1e-9));
    };
    const up = linesUsed(480, 576, 525 / 625);
    const doubled = placesWhere(up, (line, before) => line === before).map((place) => up[place]);
    expect(gaps(doubled).join("")).toMatch(/^5{0,3}6(5556){9,}5{0,3}$/);
    const down = linesUsed(576, 480, 625 / 525);
    const omitted = placesWhere(down, (line, before) => line === before + 2).map((place) => down[place] - 1);
    expect(gaps(omitted).join("")).toMatch(/^6{0,3}7(6667){9,}6{0,3}$/);
  });

  it("makes 25 lines from every 21 on the true raster, and 6 from 5 otherwise", () => {
    const input = format525(NARROW);
    const stripes = painted(input, 1, ({ y }) => 128 + 100 * Math.sin((2 * Math.PI * y * 480) / 42));
    const repeatsEvery = (rows, more) => {
      const [{ samples, stride }] = convert(input, stripes, "625/50", "cadence", more).frames[0];
      return Array.from(
        { length: 200 },
        (_, y) => samples[(y + 20) * stride] - samples[(y + 20 + rows) * stride],
      ).every((difference) => difference === 0);
    };
    expect([repeatsEvery(50, { trueRaster: true }), repeatsEvery(50, {}), repeatsEvery(252, {})]).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe.each(METHODS)("%s", (method) => {
  const still = ({ x, y, plane }) => 128 + 90 * Math.sin(2 * Math.PI * (12 * y + x + plane / 3));

  it.each(["top-first", "bottom-first"])("keeps the interlace of a still picture right, %s", (scan) => {
    for (const [from, to, name] of [
      [format625, format525, "525/60"],
      [format525, format625, "625/50"],
    ]) {
      const { format, frames } = convert(
        from({ width: 32, scan }),
        painted(from({ width: 32, scan }), 6, still),
        name,
        method,
      );
      expect(format.scan).toBe(scan);
      // Half a line's error in either field scores under 34 dB.
      expect(clipPsnrDb(frames, painted(to({ width: 32, scan }), frames.length, still))).toBeGreaterThan(39);
    }
  });

  it("passes a standard through to itself untouched", () => {
    const format = format625({ width: 48 });
    const input = [...sceneVideo(format, 3, { pan: true, ball: false })];
    expect(clipPsnrDb(convert(format, input, "625/50", method).frames, input)).toBe(99);
  });

  it("keeps a flat colour flat, and the length and shape, for any video", () => {
    const anyFormat = fc.record({
      width: fc.integer({ min: 4, max: 70 }),
      height: fc.oneof(fc.integer({ min: 4, max: 70 }), fc.constantFrom(486, 575)),
      rate: fc.constantFrom([24, 1], [30_000, 1001], [50, 1]),
      scan: fc.constantFrom("progressive", "top-first", "bottom-first"),
      chroma: fc.constantFrom("420", "422", "411", "444", "mono"),
    });
    const keepsFlat = (changes, count) => {
      const input = format625({ ...changes, pixelAspect: [1, 1] });
      const { format, frames } = convert(
        input,
        painted(input, count, ({ plane }) => 60 + 50 * plane),
        "625/50",
        method,
      );
      expect(Math.abs(frames.length - (count * 25 * input.rate[1]) / input.rate[0])).toBeLessThanOrEqual(0.5);
      expect(displayAspect(format) / displayAspect(input)).toBeCloseTo(1, 1);
      expect(
        frames.every((frame) =>
          frame.every(({ samples }, plane) => samples.every((level) => level === 60 + 50 * plane)),
        ),
      ).toBe(true);
    };
    fc.assert(fc.property(anyFormat, fc.integer({ min: 1, max: 3 }), keepsFlat), { seed: 8, numRuns: 14 });
  });
});

describe("movement", () => {
  it("is worst with cadence, better blended, and over 10 dB better with motion", () => {
    const action = { pan: true, ball: true };
    const input = [...sceneVideo(format625({ width: 360 }), 5, action)];
    const truth = [...sceneVideo(format525({ width: 360 }), 6, action)];
    const [cadence, blend, motion] = METHODS.map((method) =>
      clipPsnrDb(convert(format625({ width: 360 }), input, "525/60", method).frames, truth, 1),
    );
    expect(blend).toBeGreaterThan(cadence);
    expect(motion).toBeGreaterThan(blend + 10);
  });

  it.each([
    [24, 4],
    [18, 2.7],
    [37, 6.2],
  ])("is not taken for a whole period more, in a pattern %i pixels wide that moves %f a field", (period, speed) => {
    const wave = (pixels) => Math.tanh(2 * Math.sin((2 * Math.PI * pixels) / period));
    const checks = ({ x, y, seconds }) => 128 + 80 * wave(240 * x + 50 * speed * seconds) * wave(576 * y);
    const size = { width: 240, chroma: "mono" };
    const { frames } = convert(format625(size), painted(format625(size), 5, checks), "525/60", "motion");
    expect(clipPsnrDb(frames, painted(format525(size), 6, checks))).toBeGreaterThan(35);
  });

  it("is not invented across a cut", () => {
    const format = format625({ width: 64, chroma: "mono" });
    const input = painted(
      format,
      5,
      ({ x, field }) => (field < 5 ? 50 : 190) + 20 * Math.sin(x * (field < 5 ? 20 : 33)),
    );
    const levels = convert(format, input, "525/60", "motion").frames.flatMap(([{ samples }]) => [...new Set(samples)]);
    expect(levels.filter((level) => level > 80 && level < 160)).toEqual([]);
  });
});

describe("a standard's name", () => {
  it("takes 59.94 to mean 60000/1001, with a point or a comma", () => {
    expect(parseStandard("525/59.94").fieldRate).toEqual([60_000, 1001]);
    expect(parseStandard("525 / 59,94").fieldRate).toEqual([60_000, 1001]);
    expect(parseStandard("625/49.8").fieldRate).toEqual([249, 5]);
  });

  it("refuses a rate out of reach and does not know other rasters", () => {
    expect(() => parseStandard("625/5000")).toThrow(/10 to 120/);
    expect(parseStandard("405/50")).toBeUndefined();
  });
});
