import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { InputError } from "../../../core/input-error.ts";
import { openAudioFile, readWholeAudio } from "../../../electron/media/audio-file.ts";
import { decodedByFfmpeg, ffmpeg, matchDb, scratchFolder } from "./tools.ts";

const scratch = scratchFolder();
const SIGNAL = "0.1*sin(2*PI*1900*t+40*sin(2*PI*7*t))";
const SAMPLES = 48_000;
let wav: Buffer;
let signal: Float32Array;

function made(channels, ...options) {
  ffmpeg(
    "-f",
    "lavfi",
    "-i",
    `aevalsrc='${channels}':s=12000:d=4`,
    "-bitexact",
    "-f",
    "wav",
    ...options,
    scratch("made"),
  );
  return readFileSync(scratch("made"));
}

async function read(bytes) {
  writeFileSync(scratch("pass.wav"), bytes);
  return (await readWholeAudio(scratch("pass.wav"))).samples;
}

function withField(at, value) {
  const copy = Buffer.from(wav);
  copy.writeUInt32LE(value, at);
  return copy;
}

beforeAll(() => {
  wav = made(SIGNAL);
  signal = decodedByFfmpeg(scratch("made"));
});

describe("finds the signal", () => {
  test.each([
    ["on the left", `${SIGNAL}|0`],
    ["on the right", `0|${SIGNAL}`],
    ["in antiphase", `${SIGNAL}|-${SIGNAL}`],
    ["beside louder noise", `random(0)-0.5|${SIGNAL}`],
    ["beside louder hum", `${SIGNAL}|0.5*sgn(sin(2*PI*100*t))`],
    ["on the third of four channels", `0|0|${SIGNAL}|0`],
  ])("%s", async (_, channels) => {
    const samples = await read(made(channels));
    const gain = samples.reduce((sum, sample, at) => sum + sample * signal[at], 0) / (SAMPLES * 0.005);
    expect(Math.abs(gain)).toBeGreaterThan(0.45);
    expect(
      matchDb(
        signal.map((sample) => sample * gain),
        samples,
      ),
    ).toBeGreaterThan(50);
  });
});

describe("reads a WAV", () => {
  test.each([0, 1000, 0x7fffffff, 0xffffffff])("whose length field says %i", async (length) => {
    expect(await read(withField(40, length))).toEqual(signal);
  });

  test("that is cut off in mid-sample", async () => {
    expect(await read(wav.subarray(0, 44 + 2001))).toEqual(signal.subarray(0, 1000));
  });

  test("without taking the tags after it for sound", async () => {
    expect((await read(Buffer.concat([wav, Buffer.from("LIST\x04\0\0\0INFO")]))).length).toBe(SAMPLES);
  });

  test.each(["abc\0", "abc"])("with a chunk of odd length, stored as %j", async (body) => {
    expect(
      await read(Buffer.concat([wav.subarray(0, 36), Buffer.from(`note\x03\0\0\0${body}`), wav.subarray(36)])),
    ).toEqual(signal);
  });

  test("at the rate that the operator gives", async () => {
    writeFileSync(scratch("rate.wav"), withField(24, 0));
    await expect(openAudioFile(scratch("rate.wav"))).rejects.toThrow(/claims 0 samples a second.*--rate/);
    expect((await openAudioFile(scratch("rate.wav"), { sampleRateHz: 12_000 })).sampleRateHz).toBe(12_000);
  });
});

const COMPRESSED = ["flac", "mp3", "ogg -c:a libvorbis", "opus", "adts", "ipod -movflags faststart"];

test.each(COMPRESSED)("reads a cut-off %s file as far as it goes", async (format) => {
  const bytes = made(`${SIGNAL}+0.01*random(0)`, "-ar", "24000", "-f", ...format.split(" "));
  const seconds = (await read(bytes.subarray(0, 0.8 * bytes.length))).length / 24_000;
  expect(seconds).toBeGreaterThan(1.9);
  expect(seconds).toBeLessThan(3.6);
});

test("reads an MP3 capture that starts in mid-frame", async () => {
  expect((await read(made(SIGNAL, "-f", "mp3").subarray(1001))).length).toBeGreaterThan(0.8 * SAMPLES);
});

test("reports progress that rises to the end", async () => {
  writeFileSync(scratch("pass.wav"), wav);
  const fractions = [];
  for await (const _ of (await openAudioFile(scratch("pass.wav"))).blocks((fraction) => fractions.push(fraction)));
  expect(fractions).toEqual([32_768 / SAMPLES, 1]);
});

describe("names the file and the cause", () => {
  test.each([
    [/pass\.wav is empty/, () => ""],
    [/pass\.wav holds no sound/, () => wav.subarray(0, 44)],
    [/pass\.wav .*header is cut short/, () => wav.subarray(0, 30)],
    [/pass\.wav holds text/, () => "<html>Not found</html>"],
    [/pass\.wav is a picture/, () => Buffer.from("89504e470d0a1a0a", "hex")],
    [/pass\.wav is a compressed archive/, () => Buffer.from("1f8b080000000000", "hex")],
    [/pass\.wav .*raw I\/Q.*--iq/, () => wav.subarray(44)],
    [/pass\.wav holds I\/Q samples at 2\.4 MHz/, () => withField(24, 2_400_000)],
    [/pass\.wav .*0 channels/, () => withField(20, 1)],
    [/pass\.wav .*GSM/, () => withField(20, 0x10031)],
    [/pass\.wav .*cut off before its index/, () => made(SIGNAL, "-f", "ipod").subarray(0, 9000)],
  ])("%s", async (message, bytes) => {
    const error = await read(bytes()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test("for a folder or a missing file", async () => {
    mkdirSync(scratch("folder"));
    await expect(openAudioFile(scratch("folder"))).rejects.toThrow(/folder is a folder/);
    await expect(openAudioFile(scratch("missing"))).rejects.toThrow(/missing does not exist/);
  });
});

test.each(["wav", "au", "aiff", "ipod -c:a alac", ...COMPRESSED])(
  "gives sound or a clear error for damaged %s",
  async (format) => {
    const bytes = made(SIGNAL, "-t", "1", "-f", ...format.split(" "));
    const place = fc.oneof(fc.nat(63), fc.nat(bytes.length - 1));
    const survives = fc.asyncProperty(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1 }), async (changes) => {
      const damaged = Buffer.from(bytes);
      for (const [at, value] of changes) damaged[at] = value;
      const result = await read(damaged).catch((error) => error);
      expect(result instanceof InputError || result.every(Number.isFinite)).toBe(true);
    });
    await fc.assert(survives, { seed: 1, numRuns: 25 });
  },
);
