import { expect, it } from "vitest";
import { IqReader } from "../../../core/iq/iq-reader.ts";
import { typedRateHz } from "../../../core/iq/typed-rate.ts";

it.each([
  ["cu8", (byte) => (byte - 127.5) / 128],
  ["cs8", (byte) => ((byte << 24) >> 24) / 128],
])("reads every %s value, from a stream cut in mid-sample", (format, level) => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const reader = new IqReader(format);
  const blocks = [bytes.subarray(0, 37), bytes.subarray(37)].map((part) => reader.push(part));
  expect(blocks.flatMap(({ re, im }) => [...re].flatMap((i, n) => [i, im[n]]))).toEqual([...bytes].map(level));
});

it("reads a sample rate however it is typed", () => {
  const typed = ["1024000", "1,024,000", "1.024.000", "1 024 000", "1'024'000", "1024k", "1,024k", "1.024e6"];
  for (const text of [...typed, "1,024 MS/s", " 1.024Msps", "1024000.000"])
    expect(typedRateHz(text), text).toBe(1_024_000);
  for (const text of ["11025.000", "11,025", "11.025 kHz"]) expect(typedRateHz(text), text).toBe(11_025);
  for (const text of ["", "fast", "1.2.3", "-48000"]) expect(typedRateHz(text), text).toBeNaN();
});
