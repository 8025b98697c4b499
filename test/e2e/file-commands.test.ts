/** The built commands, as a script would run them. */

import { execFile } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { RESTORATION } from "../../core/sstv/receive/restore/identifier.ts";
import { programPath } from "../../drivers/process/child.ts";
import { encodePng } from "../../electron/media/png.ts";
import { wavBytes } from "../../electron/media/wav-writer.ts";
import { imagePackets, scene, vcdus } from "../core/weather/support/lrpt-signals.ts";
import { ffmpeg, scratchFolder, sox } from "../electron/media/tools.ts";
import { AIR_RATE_HZ, blocksPicture, difference, overTheAir } from "../support/air.ts";
import { pictureInPng } from "../support/png.ts";

const scratch = scratchFolder();
const picture = blocksPicture("bw-8");
const pixelsOf = (file) => pictureInPng(readFileSync(scratch(file)));

// npm names the Node that it runs on, which is the system's and may be as old as 20; the tests run on the pinned one.
const usersNode = process.env.npm_node_execpath ?? process.execPath;

const afterglow = (...args) =>
  new Promise((resolve) => {
    execFile(usersNode, [programPath("afterglow.js"), ...args, "--json"], { cwd: scratch() }, (error, stdout, stderr) =>
      resolve({
        code: error?.code ?? 0,
        stderr,
        lines: stdout
          .split("\n")
          .filter(Boolean)
          .map((line) => JSON.parse(line)),
      }),
    );
  });

function record(name, ...blocks) {
  const length = blocks.reduce((sum, block) => sum + block.length, 0);
  writeFileSync(scratch(name), Buffer.concat([...wavBytes(blocks, length, AIR_RATE_HZ)]));
}

beforeAll(async () => {
  writeFileSync(scratch("card.png"), encodePng(picture));
  const encoded = await afterglow(
    "encode",
    "card.png",
    "--mode",
    "BW 8",
    "--out",
    "card.wav",
    "--rate",
    "44.1k",
    "--fsk-id",
    "n0call",
  );
  expect(encoded.lines).toMatchObject([{ mode: "bw-8", sampleRateHz: 44_100, seconds: expect.closeTo(10.65, 1) }]);
});

test("writes each channel of a Meteor pass on request", async () => {
  writeFileSync(scratch("pass.vcdu"), Buffer.concat(vcdus(imagePackets(scene, 1))));
  const [{ file, shown, channelFiles }] = (await afterglow("decode", "pass.vcdu", "--channels", "--out", "pass")).lines;
  expect([shown, ...Object.keys(channelFiles)]).toEqual(["colour-221", "channel-1", "channel-2", "channel-3"]);
  const blue = (path) => pixelsOf(path).rgb.filter((_, at) => at % 3 === 2);
  expect(blue(channelFiles["channel-1"])).toEqual(blue(file));
  expect(blue(channelFiles["channel-2"])).not.toEqual(blue(file));
});

test("lists every mode with its size and length", async () => {
  const { lines } = await afterglow("modes");
  expect(lines).toContainEqual({ id: "martin-1", name: "Martin 1", width: 320, height: 256, seconds: 114.29 });
  expect(new Set(lines.map(({ id }) => id)).size).toBe(lines.length);
});

test("decodes several files in the order named, past a bad one, with the time and frequency in their names", async () => {
  const satellite = "gqrx_20240131_183000_145800000.m4a";
  ffmpeg("-i", scratch("card.wav"), "-af", "pan=stereo|c0=c0|c1=-1*c0", scratch(satellite));
  ffmpeg("-i", scratch("card.wav"), "-af", "pan=stereo|c1=c0", "-ar", "8000", "-f", "mp3", scratch("right, é.wav"));
  const { code, lines, stderr } = await afterglow("decode", satellite, "card.png", "right, é.wav", "--out", "a/b");

  expect([code, stderr]).toEqual([2, "card.png is a picture, not a recording. Choose the audio.\n"]);
  const common = { mode: "bw-8", width: 160, height: 120, complete: true, callsign: "N0CALL" };
  expect(lines).toMatchObject([
    { ...common, source: satellite, frequencyHz: 145_800_000, time: expect.stringMatching(/^2024-01-31T18:30:00\.9/) },
    { ...common, source: "right, é.wav", time: null },
  ]);
  expect(readdirSync(scratch("a/b")).sort()).toEqual(lines.map(({ file }) => basename(file)));
  for (const { file } of lines) expect(difference(pixelsOf(file), picture)).toBeLessThan(8);
});

test("never overwrites an earlier picture", async () => {
  await afterglow("decode", "card.wav", "--quick", "--out", "again");
  await afterglow("decode", "card.wav", "card.wav", "--quick", "--out", "again");
  expect(readdirSync(scratch("again"))).toHaveLength(3);
});

test("keeps the part of a picture before a file is cut off", async () => {
  writeFileSync(scratch("cut.wav"), readFileSync(scratch("card.wav")).subarray(0, 500_001));
  expect(await afterglow("decode", "cut.wav", "--out", "cut")).toMatchObject({
    code: 0,
    lines: [{ mode: "bw-8", complete: false }],
  });
});

test.each([48_000, 22_050])("notices a recording at 44100 Hz whose header says %i", async (claimed) => {
  sox("-r", `${claimed}`, scratch("card.wav"), scratch("wrong.wav"));
  const { lines, stderr } = await afterglow("decode", "wrong.wav", "--quick", "--out", "wrong");
  expect(lines).toMatchObject([{ mode: "bw-8", complete: true, callsign: "N0CALL" }]);
  expect(stderr).toContain(`claims ${claimed} samples a second, but was recorded at 44100`);
});

test("exits with 1 when there is no picture", async () => {
  sox("-n", "-r", "11025", scratch("noise.wav"), "synth", "5", "whitenoise");
  expect(await afterglow("decode", "noise.wav", "--out", "none")).toEqual({
    code: 1,
    lines: [],
    stderr: "noise.wav: no picture found.\n",
  });
});

test.each([
  ["decode card.wav --out x --mode martin-9", /no mode called "martin-9"/],
  ["decode card.wav --out card.png", /card\.png cannot be written: a file stands where a folder is needed/],
  ["encode card.wav --mode bw-8 --out x.wav", /card\.wav is not a picture/],
  ["encode card.png --mode bw-8 --out card.png", /card\.png is also an input/],
  ["encode card.png --mode bw-8 --out x.wav --rate 100", /8000 to 192000/],
  ["encode card.png --mode bw-8 --out card.wav --fsk-id Ä1", /cannot be sent as an FSK ID/],
  ["encode card.png --mode bw-8 --out card.wav --repeat 100 --pause 3600", /more sound than a WAV file holds/],
])("refuses %s, and leaves the files as they were", async (command, message) => {
  const before = ["card.png", "card.wav"].map((name) => readFileSync(scratch(name), "base64"));
  expect(await afterglow(...command.split(" "))).toEqual({
    code: 2,
    lines: [],
    stderr: expect.stringMatching(message),
  });
  expect(["card.png", "card.wav"].every((name, at) => readFileSync(scratch(name), "base64") === before[at])).toBe(true);
  expect(readdirSync(scratch()).filter((name) => name.endsWith(".part"))).toEqual([]);
});

test("restores a file's pictures on several threads, in order", async () => {
  const sent = [1, 2, 3, 4].map((seed) => overTheAir({ pictureSeed: seed, noiseSeed: seed, snrDb: 6 }));
  record("four.wav", ...sent.map(({ audio }) => audio));
  const [best, quick] = [
    await afterglow("decode", "four.wav", "--out", "best"),
    await afterglow("decode", "four.wav", "--quick", "--out", "quick"),
  ];
  expect([best.lines.length, quick.lines.length]).toEqual([4, 4]);
  expect([best.lines[0].restoration, quick.lines[0].restoration]).toEqual([RESTORATION, null]);
  sent.forEach(({ picture }, at) => {
    expect(difference(pixelsOf(best.lines[at].file), picture)).toBeLessThan(
      difference(pixelsOf(quick.lines[at].file), picture),
    );
  });
});

test("stacks receptions of one picture, leaves another out, and never merges two different ones", async () => {
  for (const seed of [1, 2, 3])
    record(`pass${seed}.wav`, overTheAir({ pictureSeed: seed < 3 ? 1 : 9, noiseSeed: seed, snrDb: 6 }).audio);
  const { lines, stderr } = await afterglow("stack", "pass1.wav", "pass3.wav", "pass2.wav", "--out", "stacked.png");
  expect(lines).toMatchObject([
    { mode: "bw-8", stacked: 2, restoration: RESTORATION, sources: [{ used: true }, { used: false }, { used: true }] },
  ]);
  expect(stderr).toMatch(/^pass3\.wav: .* left out/);
  expect(difference(pixelsOf("stacked.png"), picture)).toBeLessThan(8);

  const plain = [
    await afterglow("stack", "pass1.wav", "pass2.wav", "--no-neural", "--out", "plain.png"),
    await afterglow("decode", "pass1.wav", "--no-neural", "--out", "plain"),
  ];
  expect(plain.map(({ lines }) => lines[0].restoration)).toEqual([`${RESTORATION}-plain`, `${RESTORATION}-plain`]);
  expect(difference(pixelsOf("plain.png"), pixelsOf("stacked.png"))).toBeGreaterThan(0.2);

  expect(await afterglow("stack", "pass1.wav", "pass3.wav", "--out", "mixed.png")).toMatchObject({
    code: 1,
    lines: [],
  });
  expect(readdirSync(scratch())).not.toContain("mixed.png");
});
