import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { blankRaster, fieldOf } from "../../../core/converter/frame.ts";
import { flipBits } from "../../../core/converter/store/bit-errors.ts";
import { codedFrameBytes, FrameStore } from "../../../core/converter/store/frame-store.ts";
import { sceneAt } from "../../../core/converter/video/scene.ts";
import { seededRandom } from "../../../core/random.ts";
import { greySteps, relativeResponse, signalToNoiseDb, staircase, throughStore } from "./store-figures.ts";

const delta = (bits) => ({ kind: "delta", bits });
const scene = sceneAt({ width: 640, height: 240 }, 0, { pan: false, ball: true });
const flat = (level) => [{ ...blankRaster({ width: 5, height: 3 }), samples: new Uint8Array(15).fill(level) }];

describe("the frame store", () => {
  it("keeps the newest frames and refuses the overwritten", () => {
    const store = new FrameStore([{ width: 5, height: 3 }], 3);
    for (let level = 0; level < 7; level++) store.write(flat(level));
    expect([4, 5, 6].map((number) => store.read(number)[0].samples[14])).toEqual([4, 5, 6]);
    expect(() => store.read(3)).toThrow(/not in the store/);
    expect(() => store.read(7)).toThrow(/not in the store/);
  });

  it("takes a field straight from a frame", () => {
    const store = new FrameStore([{ width: 2, height: 2 }], 1);
    store.write(fieldOf([{ width: 2, height: 4, stride: 2, samples: Uint8Array.of(0, 0, 1, 1, 2, 2, 3, 3) }], 1));
    expect([...store.read(0)[0].samples]).toEqual([1, 1, 3, 3]);
  });

  it("holds any line at 1 to 12 bits to within half a step", () => {
    const holds = (bits, line) => {
      const store = new FrameStore([{ width: line.length, height: 2 }], 1, { kind: "pcm", bits });
      const read = new Uint16Array(line.length);
      store.writeLine(store.advance(), 0, 1, line);
      store.writeLine(0, 0, 0, new Uint16Array(line.length).fill(4095));
      store.readLine(0, 0, 1, read);
      expect(store.frameBytes).toBe(2 * Math.ceil((line.length * bits) / 8));
      return read.every((level, x) => Math.abs(level - line[x]) <= 4095 / (2 ** bits - 1) / 2 + 0.5);
    };
    const line = fc.uint16Array({ minLength: 1, maxLength: 40, max: 4095 });
    fc.assert(fc.property(fc.integer({ min: 1, max: 12 }), line, holds), { seed: 8 });
  });

  it("refuses a depth that it cannot hold", () => {
    expect(() => new FrameStore(scene, 1, { kind: "pcm", bits: 13 })).toThrow(/1 to 12/);
    expect(() => new FrameStore(scene, 1, delta(4))).toThrow(/1 to 3/);
  });
});

describe("the delta modulator", () => {
  it.each([1, 2, 3])("resolves more than 15 grey steps at %i bits", (bits) => {
    expect(greySteps(delta(bits))).toBeGreaterThan(15);
  });

  it("is measured by a staircase that three plain bits fail", () => {
    expect(greySteps({ kind: "pcm", bits: 3 })).toBe(8);
  });

  it("responds at 440 lines with over 60 % of its response at 220", () => {
    expect(relativeResponse(delta(3), 440)).toBeGreaterThan(0.6);
  });

  it("keeps noise 48 dB below peak video", () => {
    expect(signalToNoiseDb(delta(3))).toBeGreaterThan(48);
  });

  it("spends under 3 % more on update words", () => {
    expect(codedFrameBytes([{ width: 640, height: 1 }], delta(3)) / 240).toBeLessThan(1.03);
  });

  it("gives a better picture with each bit", () => {
    const scores = [1, 2, 3].map((bits) => throughStore(scene, delta(bits), 0).psnrDb);
    expect(scores[1]).toBeGreaterThan(scores[0] + 3);
    expect(scores[2]).toBeGreaterThan(Math.max(scores[1] + 3, 33));
  });

  it("gives a usable picture with one bit in 1000 wrong, and shows the damage", () => {
    const [clean, damaged, ruined] = [0, 1e-3, 3e-2].map((rate) => throughStore(scene, delta(3), rate));
    expect(damaged.bitsFlipped / (damaged.bytes * 8)).toBeCloseTo(1e-3, 4);
    expect(damaged.psnrDb).toBeGreaterThan(25);
    expect(damaged.psnrDb).toBeLessThan(clean.psnrDb - 3);
    expect(ruined.psnrDb).toBeLessThan(18);
  });

  it("keeps a wrong bit's damage to its own line", () => {
    const confined = (bits, share) => {
      const store = new FrameStore([{ width: 640, height: 3 }], 1, delta(bits));
      const bytes = store.bytes(store.write([staircase(10, 3)]));
      const before = store.read(0)[0].samples;
      bytes[Math.floor(((1 + share) * bytes.length) / 3)] ^= 0x80;
      return store.read(0)[0].samples.every((level, at) => level === before[at] || Math.floor(at / 640) === 1);
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 3 }), fc.double({ min: 0, max: 0.999, noNaN: true }), confined), {
      seed: 8,
    });
  });
});

it("flips no bits at a rate of 0", () => {
  expect(flipBits(new Uint8Array(100), 0, seededRandom(1))).toBe(0);
});
