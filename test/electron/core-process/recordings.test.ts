import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, it } from "vitest";
import { modulateAll } from "../../../core/sstv/transmit/modulator.ts";
import { finish } from "../../../electron/core-process/recordings/finish-each.ts";
import { hear } from "../../../electron/core-process/recordings/hear.ts";
import { findPictures, picturesAmong } from "../../../electron/core-process/recordings/hear-recording.ts";
import { aptPicture, chart, joined, onRadio, onSubcarrier, scan } from "../../core/weather/support/analogue-signals.ts";
import {
  asCu8,
  cadu,
  codeBits,
  imagePackets,
  modulate,
  scene,
  vcdus,
} from "../../core/weather/support/lrpt-signals.ts";
import { describeWithReference, referencePath } from "../../support/reference.ts";

const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function decode(path, options = {}, notices = []) {
  const all = findPictures(path, options, { onNotice: (text) => notices.push(text) });
  return Array.fromAsync(all, (found) => finish({ found, quick: true }));
}

function decodeBytes(name, bytes, options) {
  writeFileSync(join(folder, name), bytes);
  return decode(join(folder, name), options);
}

function interleaved(blocks) {
  const [re, im] = ["re", "im"].map((part) => joined(...blocks.map((block) => block[part])));
  return new Float32Array(2 * re.length).map((_, n) => (n % 2 ? im : re)[n >> 1]);
}

const frames = vcdus(imagePackets(scene, 1));
const lrpt = [...modulate(codeBits([frames[0], ...frames]), { rateHz: 150_000, ebN0Db: 12 })];
const floats = interleaved(lrpt);
const cu8 = Buffer.concat(lrpt.map(asCu8));
const cs16 = Int16Array.from(floats, (value) => 4000 * value);
const ONE_BAND = [{ modeId: "lrpt", picture: { width: 1568, height: 8 }, fields: { channels: [1, 2, 3] } }];

describe("recordings", () => {
  it.each([
    ["pass.cu8", cu8, { sampleRateHz: 150_000 }],
    ["PASS.CU8.GZ", gzipSync(cu8), { sampleRateHz: 150_000 }],
    ["2024-06-30_10-00-00_150000SPS_137900000Hz.s16", cs16, {}],
    ["gqrx_20240630_100000_137900000_150000_fc.raw", floats, {}],
    ["floats.dat", floats, { iq: true, sampleRateHz: 150_000 }],
    ["shorts.dat", cs16, { iq: true, sampleRateHz: 150_000 }],
    ["bytes.dat", cu8, { iq: true, sampleRateHz: 150_000 }],
    ["misnamed.cf32", cs16, { iq: "CS16", sampleRateHz: 150_000 }],
    ["pass.s", codeBits(frames).map((bit) => 50 * bit), {}],
    ["frames.bin", Buffer.concat(frames.map((frame) => cadu(frame))), {}],
  ])("%s gives its LRPT picture", async (name, bytes, options) => {
    expect(await decodeBytes(name, bytes, options)).toMatchObject(ONE_BAND);
  });

  it("passes over samples that are not numbers", async () => {
    const spoiled = floats.map((value, n) => (n % 9973 === 0 ? Number.NaN : value));
    expect(await decodeBytes("spoiled.cf32", spoiled, { sampleRateHz: 150_000 })).toMatchObject(ONE_BAND);
  });

  it("finds APT in FM I/Q that is off centre and drifting", async () => {
    const audio = onSubcarrier(scan(aptPicture(14), 120), 48_000);
    const iq = onRadio(audio, 48_000, { rateHz: 250_000, carrierHz: (t) => -60_000 - 40 * t, deviationHz: 24_000 });
    const found = await decodeBytes("noaa.cu8", Buffer.concat([...iq].map(asCu8)), { sampleRateHz: 250_000 });
    expect(found).toMatchObject([{ modeId: "apt", picture: { height: expect.closeTo(14, -0.5) } }]);
    expect(found[0].snrDb).toBeGreaterThan(25);
  });

  it("hears SSTV again, at its true time, after an APT pass", async () => {
    const picture = { width: 160, height: 120, rgb: new Uint8Array(3 * 160 * 120).fill(200) };
    const sstv = modulateAll({ parts: [{ kind: "picture", modeId: "bw-8", picture }] }, { sampleRateHz: 11_025 });
    const audio = joined(onSubcarrier(scan(aptPicture(20), 120), 11_025), new Float32Array(10 * 11_025), sstv);
    const facts = { name: "", source: "file", form: "audio", sampleRateHz: 11_025 };
    async function* blocks() {
      for (let at = 0; at < audio.length; at += 4096) yield { samples: audio.subarray(at, at + 4096), position: at };
    }
    const found = await Array.fromAsync(picturesAmong(hear({ facts, blocks: blocks() }, {})));
    const starts = Object.fromEntries(found.map(({ modeId, startSeconds }) => [modeId, Math.round(startSeconds)]));
    expect(starts).toEqual({ apt: 0, "bw-8": 21 });
  });

  it("takes HF fax from SSB I/Q at the offset given", async () => {
    const source = scan(chart(1809, 40), 120);
    const tones = Float32Array.from({ length: 12_000 * source.seconds }, (_, n) => 1500 + 800 * source.at(n / 12_000));
    const iq = interleaved([...onRadio(tones, 12_000, { rateHz: 48_000, carrierHz: () => 7000 })]);
    const found = await decodeBytes("chart.cf32", iq, { sampleRateHz: 48_000, demodulation: "usb", offsetHz: 7000 });
    expect(found).toMatchObject([{ modeId: "hf-fax", offsetHz: expect.closeTo(0, -1.3) }]);
  });

  it.each([
    [{}, /Give the rate with --rate/],
    [{ sampleRateHz: 150_000, iq: "cs24" }, /no I\/Q format called "cs24"/],
    [{ sampleRateHz: 90e6 }, /8 kHz to 20 MHz/],
    [{ sampleRateHz: 150_000, offsetHz: 80_000 }, /smaller offset/],
  ])("says what is wrong with %o", async (options, message) => {
    await expect(decodeBytes("raw.cu8", cu8, options)).rejects.toThrow(message);
  });

  it("finds nothing in text that is named like soft symbols or frames", async () => {
    for (const name of ["start.s", "notes.cadu"])
      expect(await decodeBytes(name, "mov eax, 1\n".repeat(9000))).toEqual([]);
  });
});

describeWithReference("real I/Q", () => {
  const real = (name) => referencePath("recordings/weather", name);

  it("is told from sound without being asked", async () => {
    expect(await decode(real("apt-iq-4s.wav"))).toMatchObject([{ modeId: "apt", picture: { width: 2080, height: 7 } }]);
    expect(await decode(real("lrpt-iq-1s.wav"))).toMatchObject([{ modeId: "lrpt" }]);
  });

  it("locks although its rate is misstated, and says the true one", async () => {
    const notices = [];
    expect(await decode(real("lrpt-m2-iq.cu8.gz"), { sampleRateHz: 288_000 }, notices)).toMatchObject([
      { modeId: "lrpt" },
    ]);
    expect(notices).toEqual([expect.stringContaining("300000")]);
  });
});
