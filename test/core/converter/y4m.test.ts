import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Y4mReader, y4mFrame, y4mHeader } from "../../../core/converter/video/y4m.ts";
import { InputError } from "../../../core/input-error.ts";
import { format625, painted } from "./video.ts";

function read(...pieces) {
  const reader = new Y4mReader("clip.y4m");
  const frames = pieces.flatMap((piece) =>
    Array.from(reader.push(Buffer.from(piece, "latin1")), (frame) => frame.map(({ samples }) => [...samples])),
  );
  return { frames, format: reader.format, cutShort: reader.cutShort };
}

describe("Y4M", () => {
  const format = format625({ width: 7, height: 5, siting: "mpeg2", scan: "bottom-first", fullRange: true });
  const frames = painted(format, 3, ({ x, field, plane }) => 10 + 20 * x + field + 60 * plane);
  const file = Buffer.concat([y4mHeader(format), ...frames.map(y4mFrame)]);

  it("reads the same however the file is split", () => {
    const whole = { format, cutShort: false, frames: frames.map((frame) => frame.map(({ samples }) => [...samples])) };
    fc.assert(
      fc.property(
        fc.nat(file.length),
        (at) => void expect(read(file.subarray(0, at), file.subarray(at))).toEqual(whole),
      ),
      { seed: 8 },
    );
  });

  it("gives the whole frames of a file that is cut short, and says so", () => {
    expect(read(file.subarray(0, -1))).toMatchObject({ frames: { length: 2 }, cutShort: true });
  });

  it("takes tags in any order, unknown tags, frame tags and CRLF", () => {
    const { format, frames } = read(`YUV4MPEG2 XFOO=1 Cmono F30000:1001 H4 W4 I?\r\nFRAME Ip\n${"a".repeat(16)}\n`);
    expect(format).toMatchObject({ width: 4, rate: [30_000, 1001], scan: "progressive", chroma: "mono" });
    expect(frames).toHaveLength(1);
  });

  it("rounds 10-bit samples to 8", () => {
    expect(read(`YUV4MPEG2 W4 H4 F25:1 Cmono10\nFRAME\n${"\xac\x03".repeat(16)}`).frames[0][0][0]).toBe(235);
  });

  it.each([
    ["RIFF\n", /not Y4M/],
    ["YUV4MPEG2 W99999 H576 F25:1\n", /4 to 4096/],
    ["YUV4MPEG2 W720 H576 F25:0\n", /frame rate/],
    ["YUV4MPEG2 W720 H576 F25:1 C444alpha\n", /colour format 444alpha/],
    ["YUV4MPEG2 W720 H576 F25:1 Im\n", /one kind of scan/],
    ["YUV4MPEG2 W720 H576 F25:1\nFRAMF\n", /damaged after frame 0/],
  ])("refuses %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it("meets any damage with frames or a clear error", () => {
    const survives = (at, byte) => {
      try {
        return read(file.with(at, byte)).frames.length <= 3;
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(fc.nat(file.length - 1), fc.nat(255), survives), { seed: 8, numRuns: 300 });
  });
});
