import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findPackets } from "../../../core/camera/burst/find-packets.ts";
import { readBurst } from "../../../core/camera/burst/read-stream.ts";
import { writeBurst } from "../../../core/camera/burst/write-stream.ts";
import { flipBits } from "../../../core/converter/store/bit-errors.ts";
import { InputError } from "../../../core/input-error.ts";
import { seededRandom } from "../../../core/random.ts";
import { sampleBurst } from "./bursts.ts";

const burst = sampleBurst();
const stream = Buffer.from(writeBurst(burst));
const FRAME_BYTES = stream.length / 6;
const GROUP_BYTES = 12 + 8 * 64;
const UNDAMAGED = { relocks: 0, damagedGroups: 0, lostGroups: 0, lostLabels: 0 };
const pixels = ({ frames, store }) => frames.map((_, number) => Buffer.from(store.bytes(number)).toString("base64"));
const noise = (length, random = seededRandom(5)) => Uint8Array.from({ length }, () => random() * 256);

describe("a saved burst", () => {
  it("begins as its description says", () => {
    expect(stream.toString("hex", 0, 8)).toBe("f9a8000000000030");
    expect(stream.toString("hex", 12, 60)).toBe(
      `010103000801${"0000"}00000007${"0006475ef6513900"}41c80000${"0003000200080006"}00800060${"00".repeat(12)}`,
    );
    expect(stream.toString("hex", 60, 68)).toBe("0657000000010200");
  });

  it.each([
    { coding: { kind: "pcm", bits: 1 }, colour: false, binning: 8 },
    { coding: { kind: "pcm", bits: 12 }, binning: 4 },
    { coding: { kind: "delta", bits: 3 } },
  ])("reads back whole with %j", (changes) => {
    const saved = sampleBurst(changes);
    const { burst: read, damage } = readBurst(writeBurst(saved), "a.burst");
    expect(damage).toEqual(UNDAMAGED);
    expect(read).toMatchObject({ readout: saved.readout, frames: saved.frames, framesPerSecond: 25 });
    expect(pixels(read)).toEqual(pixels(saved));
  });

  it("locks after three syncs, and not after two", () => {
    const among = (groups) => Buffer.concat([noise(99), stream.subarray(60, 60 + groups * GROUP_BYTES), noise(99)]);
    expect([...findPackets(among(2))]).toHaveLength(0);
    expect([...findPackets(among(3))]).toHaveLength(3);
  });

  it("starts anywhere, and reckons the label of the frame that it joined late", () => {
    const { burst: read, damage } = readBurst(stream.subarray(FRAME_BYTES + 777), "a.burst");
    expect(read.frames.map(({ frameNumber, timeMs }) => [frameNumber, timeMs])).toEqual(
      burst.frames.slice(1).map(({ frameNumber, timeMs }) => [frameNumber, timeMs]),
    );
    expect(pixels(read).slice(1)).toEqual(pixels(burst).slice(2));
    expect(damage).toMatchObject({ lostLabels: 1, lostGroups: 2 });
  });

  it("loses no more than the frame in which bytes are cut out, put in or overwritten", () => {
    const recovers = (offset, removed, inserted) => {
      const at = 2 * FRAME_BYTES + offset;
      const damaged = Buffer.concat([stream.subarray(0, at), noise(inserted), stream.subarray(at + removed)]);
      const { burst: read, damage } = readBurst(damaged, "a.burst");
      expect(pixels(read).toSpliced(2, 1)).toEqual(pixels(burst).toSpliced(2, 1));
      expect(damage).not.toEqual(UNDAMAGED);
      expect(damage.lostGroups + damage.damagedGroups).toBeLessThanOrEqual(5);
    };
    const lengths = fc.integer({ min: 1, max: 1500 });
    fc.assert(fc.property(fc.nat(FRAME_BYTES - 1600), lengths, lengths, recovers), { seed: 8 });
  });

  it("keeps every frame and nearly every line with one bit in 1000 wrong", () => {
    const damaged = Uint8Array.from(stream);
    flipBits(damaged, 1e-3, seededRandom(2));
    const { burst: read, damage } = readBurst(damaged, "a.burst");
    expect(read.frames.map(({ frameNumber }) => frameNumber)).toEqual([7, 8, 9, 10, 11, 12]);
    expect(damage.lostGroups).toBeLessThan(5);
    expect(damage.damagedGroups).toBeGreaterThan(90);
  });

  it("gives frames or a clear error wherever it is cut off", () => {
    const survives = (length) => {
      try {
        return readBurst(stream.subarray(0, length), "a.burst").burst.frames.length >= Math.floor(length / FRAME_BYTES);
      } catch (error) {
        return error instanceof InputError && length < 3 * GROUP_BYTES;
      }
    };
    fc.assert(fc.property(fc.nat(stream.length), survives), { seed: 8 });
    expect(() => readBurst(noise(200_000), "a.burst")).toThrow(/holds no burst/);
  });
});
