/** Limits that the command line meets. Large files are sparse where their content does not matter. */
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { expect } from "vitest";
import { packLabel, putPacket } from "../../core/camera/burst/stream-format.ts";
import { readout } from "../core/camera/bursts.ts";
import { STATION_LIKE, toOmm } from "../core/orbit/fixtures.ts";
import { ffmpeg, scratchFolder } from "../electron/media/tools.ts";
import { adi } from "../support/log-files.ts";
import { afterglow, refusalOf } from "./capped.ts";

export const scratch = scratchFolder();

export function file(name, content, sizeBytes?) {
  writeFileSync(scratch(name), content);
  if (sizeBytes) truncateSync(scratch(name), sizeBytes);
  return scratch(name);
}

function wav(rateHz, channelCount, sizeBytes = 100_000) {
  const header = Buffer.from("RIFF\0\0\0\0WAVEfmt \x10\0\0\0\x01\0............\x10\0data\0\0\0\0", "latin1");
  header.writeUInt16LE(channelCount, 22);
  header.writeUInt32LE(rateHz, 24);
  return file("a.wav", header, sizeBytes);
}

/** Run-length coded, so that a few bytes stand for any number of pixels. */
function bmp(width, height) {
  const bytes = Buffer.alloc(1080);
  bytes.write("BM");
  for (const [at, value] of [
    [10, 1078],
    [14, 40],
    [18, width],
    [22, height],
    [26, 0x80001],
    [30, 1],
  ])
    bytes.writeUInt32LE(value, at);
  return file("a.bmp", bytes);
}

/** Labels alone, each for a frame of 4096 by 4096 bytes. */
function burstOfLabels(frameCount) {
  const label = { readout: readout({ subframe: { width: 4096, height: 4096 }, colour: false }), framesPerSecond: 25 };
  const stream = new Uint8Array(60 * frameCount);
  for (let frame = 0; frame < frameCount; frame++) {
    const ancillary = { frameNumber: frame, timeMs: 0, x: 0, y: 0, marks: 0 };
    putPacket(stream, 60 * frame, frame, 0, packLabel({ ...label, ancillary }));
  }
  return file("a.burst", stream);
}

function silence(name, layout, seconds, ...options) {
  ffmpeg("-f", "lavfi", "-i", `anullsrc=r=48000:cl=${layout}:d=${seconds}`, ...options, scratch(name));
  return scratch(name);
}

const y4m = (tags, body = "") => file("a.y4m", `YUV4MPEG2 ${tags}\n${body}`);
const tinyVideo = (rate, frames) => y4m(`W8 H8 F${rate} Cmono`, `FRAME\n${"x".repeat(64)}`.repeat(frames));
const decode = (path, ...options) => refusalOf("decode", path, "--out", scratch("out"), ...options);
const encode = (path, ...options) => refusalOf("encode", path, "--mode", "bw-8", "--out", scratch("a.wav"), ...options);
const convert = (path, to = "625/50", out = "out.y4m") => refusalOf("convert", path, scratch(out), "--to", to);
const record = (path, before) =>
  refusalOf("burst", "record", path, "--out", scratch("out"), "--at", 1, "--before", before, "--after", 1);
const importLog = (path) => refusalOf("log", "import", path, "--data", scratch("log"));
const passes = (path, ...options) =>
  refusalOf("passes", "--elements", path, "--sat", 25544, "--lat", 0, "--lon", 0, ...options);
const elements = (changes = {}) => file("a.json", JSON.stringify([toOmm({ ...STATION_LIKE, ...changes })]));

export const FILE_CASES = {
  async "A recording's length"() {
    const stoppedDownload = file("a.mp3", readFileSync(silence("s.mp3", "mono", 1)), 300e6);
    const tightlyPacked = silence("a.flac", "7.1", 500, "-frame_size", "65535", "-compression_level", "0");
    for (const path of [wav(48_000, 32, 1e9), stoppedDownload, tightlyPacked]) {
      const { said } = await afterglow("decode", path, "--out", scratch("out"), "--rate", 48_000);
      expect(said).toBe(`${path}: no picture found.\n`);
    }
  },
  "Sample rate of audio": async (low, high) => [await decode(wav(low - 1, 1)), await decode(wav(high + 1, 1))],
  "Sample rate of I/Q": async (low, high) => [
    await decode(wav(low - 1, 2), "--iq"),
    await decode(wav(high + 1, 2), "--iq"),
  ],
  async "Channels in a recording"(most) {
    const vorbis = readFileSync(silence("s.ogg", "mono", 1, "-c:a", "libvorbis")).with(39, most + 1);
    return [await decode(wav(8000, most + 1)), await decode(file("a.ogg", vorbis))];
  },
  async "Pictures in the recordings given to `stack`"(most) {
    const out = scratch("many.wav");
    await afterglow(
      "encode",
      bmp(8, 8),
      "--mode",
      "bw-8",
      "--rate",
      8000,
      "--repeat",
      most + 1,
      "--pause",
      1,
      "--out",
      out,
    );
    return refusalOf("stack", out, "--out", scratch("a.png"));
  },

  "A picture file": (most) => encode(file("a.png", Buffer.from("89504e470d0a1a0a", "hex"), most + 1)),
  "A picture's pixels": (most) => encode(bmp(10_000, most / 10_000 + 1)),
  "A picture's side": (most) => encode(bmp(most + 1, 1)),

  "A video's side": async (low, high) => [
    await convert(y4m(`W${low - 1} H8 F25:1`)),
    await convert(y4m(`W8 H${high + 1} F25:1`)),
  ],
  "A video's frame rate": async (low, high) => [
    await convert(tinyVideo(`1:${1 / low + 1}`, 1)),
    await convert(tinyVideo(`${high + 1}:1`, 1)),
  ],
  "A Y4M header": (most) => convert(file("a.y4m", "YUV4MPEG2 W8 H8 F25:1 ".padEnd(most + 1, "X"), 1e9)),
  "A burst file": (most) => refusalOf("burst", "info", file("a.burst", "", most + 1)),
  "The coded frames of a burst or ring": (most) =>
    refusalOf("burst", "info", burstOfLabels(Math.ceil(most / 4096 ** 2))),
  "Frames in a burst or ring": (most) => record(tinyVideo("25:1", 1), most - 1),

  "An FSK ID": (most) => encode(bmp(8, 8), "--fsk-id", "N0CALL".padEnd(most + 1, "L")),
  async "A WAV file that is written"(most) {
    // The format's own "4 GB" is 2³² bytes.
    const hours = Math.ceil((1.08 * most) / (2 * 48_000 * 3600));
    const slides = tinyVideo("1:100", 36 * hours);
    return [await encode(bmp(8, 8), "--repeat", hours + 1, "--pause", 3600), await convert(slides, "bw-8", "a.wav")];
  },

  "A log file": (most) => importLog(file("a.adi", adi([{}]), most + 1)),
  "A field of a log": (most) => importLog(file("a.adi", adi([{ NOTES: "x".repeat(most + 1) }]))),
  "A CSV row or an ADX record": async (most) => [
    await importLog(file("a.csv", `CALL,QSO_DATE\n${",".repeat(most + 1)}`)),
    await importLog(file("a.adx", `<ADX><RECORD>${"<A>".repeat(most / 3)}</RECORD>`)),
  ],
  "ADI fields between one `<EOR>` and the next": (most) => importLog(file("a.adi", "<A:1>b".repeat(most + 1))),
  "CSV rows with a stray quotation mark": (most) =>
    importLog(file("a.csv", `CALL,QSO_DATE\n${'"N0"CALL,20240131\n'.repeat(most + 1)}`)),

  "An element file or download": async (most) => [await passes(file("a.txt", "", most + 1)), await passes("/dev/zero")],
  "Element sets in it": async (most) => [
    await passes(file("a.json", `[${"{},".repeat(most)}{}]`)),
    await passes(file("a.json", `[{},${"[".repeat(60e6)}`)),
  ],
  "The span of `passes`": (most) => passes(elements(), "--hours", most + 1),
  "A pass planned with `--rotor`"(most) {
    const overhead = elements({ revolutionsPerDay: 1.0027, inclinationDeg: 0, ascendingNodeDeg: 34, bstar: 0 });
    return passes(overhead, "--from", "2026-04-26", "--hours", most + 1, "--rotor", "0:360:90");
  },

  async "A compressed station backup"(ratio) {
    const header = new Header({ path: "pictures/a.png", type: "File", size: 100 * 2 ** 24 });
    header.encode();
    const zeros = gzipSync(Buffer.alloc(2 ** 24), { level: 9 });
    expect(2 ** 24 / zeros.length).toBeGreaterThan(ratio);
    const path = file("a.tar.gz", Buffer.concat([gzipSync(header.block), ...Array(100).fill(zeros)]));
    return refusalOf("backup", "restore", path, "--data", scratch("restored"));
  },
};
