import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { wheelCameraVideo } from "../../../core/converter/colour/wheel-camera.ts";
import { blankFrame, copyFrame } from "../../../core/converter/frame.ts";
import { pictureOf } from "../../../core/converter/video/pictures.ts";
import { sceneAt, sceneVideo } from "../../../core/converter/video/scene.ts";
import { Y4mReader, y4mFrame, y4mHeader } from "../../../core/converter/video/y4m.ts";
import { programPath } from "../../../drivers/process/child.ts";
import { encodePng } from "../../../electron/media/png.ts";
import { clipPsnrDb, format525, format625, painted } from "../../core/converter/video.ts";
import { pictureInPng } from "../../support/png.ts";

const folder = mkdtempSync(join(tmpdir(), "afterglow-convert-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const bytesOf = (name) => readFileSync(join(folder, name));
const y4m = (format, frames) => Buffer.concat([y4mHeader(format), ...Array.from(frames, y4mFrame)]);
const save = (name, bytes) => writeFileSync(join(folder, name), bytes);
const pictureIn = (name) => pictureInPng(bytesOf(name));
const levelAt = ({ rgb, width }, x, y) => rgb[(y * width + x) * 3];

function afterglow(line, options = {}) {
  const args = [programPath("afterglow.js"), ...line.split(" ")];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, maxBuffer: 1e8, ...options });
  const json = line.includes("--json")
    ? String(stdout)
        .split("\n")
        .filter(Boolean)
        .map((text) => JSON.parse(text))
    : [];
  return { status, stdout, json, stderr: String(stderr) };
}

function video(bytes) {
  const reader = new Y4mReader("video");
  const frames = Array.from(reader.push(bytes), (frame) => copyFrame(frame, blankFrame(frame)));
  return { frames, format: reader.format };
}

const PAN = { pan: true, ball: false };
const pan = y4m(format625({ width: 180 }), sceneVideo(format625({ width: 180 }), 5, PAN));
save("pan.y4m", pan);
/** Ten seconds in which the whole picture goes from black to white. */
const FADE = format625({ width: 32, height: 32, rate: [5, 1], scan: "progressive", chroma: "mono", fullRange: true });
save(
  "fade.y4m",
  y4m(
    FADE,
    painted(FADE, 50, ({ seconds }) => seconds * 25),
  ),
);

describe("convert", () => {
  it("turns 625/50 into 525/60, by motion unless told otherwise", () => {
    const { json } = afterglow("convert pan.y4m out.y4m --to 525/60 --json");
    expect(json).toEqual([{ file: "out.y4m", width: 180, height: 480, framesPerSecond: 30, frames: 6 }]);
    const truth = [...sceneVideo(format525({ width: 180 }), 6, PAN)];
    expect(clipPsnrDb(video(bytesOf("out.y4m")).frames, truth)).toBeGreaterThan(35);
  });

  it("streams from standard input to standard output, and keeps what comes before a cut", () => {
    const { stdout, stderr, status } = afterglow("convert - - --to 525/59.94 --method cadence", {
      input: pan.subarray(0, -9),
    });
    expect(video(stdout)).toMatchObject({ format: { rate: [30_000, 1001], scan: "top-first" }, frames: { length: 5 } });
    expect([status, stderr]).toEqual([0, expect.stringContaining("part-way through frame 5")]);
  });

  it("goes to slow scan and back, a frame for each 8.5 seconds", () => {
    expect(afterglow("convert fade.y4m slow.wav --to classic-128 --json").json[0].pictures).toBe(2);
    afterglow("convert slow.wav back.y4m --to 525/10");
    const { frames } = video(bytesOf("back.y4m"));
    const wiping = frames[frames.length - 27][0].samples;
    // The second frame, grabbed at 8.4 s, is half-way down over the black first. A square picture leaves black at the sides.
    expect(wiping[100 * 720 + 360]).toBeCloseTo(16 + (210 * 219) / 255, -1);
    expect([wiping[400 * 720 + 360], wiping[100 * 720 + 40]].map((level) => Math.round(level / 8))).toEqual([2, 2]);
  });

  it.each([
    ["convert pan.y4m x.y4m --to 405/50", /is no standard/],
    ["convert missing.y4m x.y4m --to 625/50", /does not exist/],
    ["convert pan.y4m pan.y4m --to 625/50", /also an input/],
    ["convert pan.y4m x.y4m --to martin-1", /Name a .wav file/],
    ["burst record pan.y4m --out x", /Nothing would trigger/],
    ["burst info pan.y4m", /holds no burst/],
  ])("refuses: %s", (line, message) => {
    expect(afterglow(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  it("leaves an earlier output alone when the input turns out to be damaged", () => {
    save("damaged.y4m", Buffer.concat([pan, Buffer.from("rubbish\n")]));
    save("precious.y4m", "earlier");
    expect(afterglow("convert damaged.y4m precious.y4m --to 525/60 --method blend").stderr).toMatch(
      /damaged after frame 5/,
    );
    expect([String(bytesOf("precious.y4m")), readdirSync(folder).filter((name) => name.startsWith("."))]).toEqual([
      "earlier",
      [],
    ]);
  });

  it("says what to install when a container needs ffmpeg and there is none", () => {
    const { status, stderr } = afterglow("convert pan.y4m out.mp4 --to 525/60", {
      env: { ...process.env, PATH: folder },
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("out.mp4 needs ffmpeg")]);
  });

  it.skipIf(spawnSync("ffmpeg", ["-version"]).error)(
    "reads and writes other containers, with their sound and field order",
    () => {
      const run = (program, line) =>
        String(execFileSync(program, ["-v", "error", ...line.split(" ")], { cwd: folder }));
      run(
        "ffmpeg",
        "-f lavfi -i testsrc=s=96x576:r=50:d=0.4 -f lavfi -i sine=d=0.4 -vf interlace=bff -c:v ffv1 -c:a flac in.mkv",
      );
      expect(afterglow("convert in.mkv out.mpg --to 525/60 --method blend").status).toBe(0);
      expect(afterglow("convert in.mkv out.mkv --to 525/60 --method blend").status).toBe(0);
      const streams = run("ffprobe", "-show_entries stream=codec_type,height,field_order -of csv out.mkv");
      expect(streams).toMatch(/video,480,b[bt][\s\S]*audio/);
    },
  );
});

describe("grab", () => {
  it("takes one moment, or each line at its own moment", () => {
    afterglow("grab fade.y4m grabbed.png --at 1 --no-auto-level");
    afterglow("grab fade.y4m live.png --at 1 --no-auto-level --live --frame three-quarter");
    const column = (name) => [0, 60, 95, 96].map((y) => levelAt(pictureIn(name), 9, y));
    expect([column("grabbed.png"), column("live.png")]).toEqual([
      [25, 25, 25, 25],
      [25, 125, 180, 0],
    ]);
  });

  it("sends quarter frames in about two seconds each", () => {
    expect(afterglow("grab fade.y4m quarters.wav --frame quarter --count 3 --json").json[0].seconds).toBeCloseTo(
      3 * (32 / 15 + 0.03),
      1,
    );
  });
});

describe("monitor", () => {
  it("photographs the tube in mid-frame, and finds nothing in silence", () => {
    afterglow("grab fade.y4m bright.wav --at 9 --no-auto-level");
    afterglow("monitor bright.wav tube.png --at 5");
    const { rgb } = pictureIn("tube.png");
    const [red, , blue] = rgb.subarray((150 * 768 + 384) * 3);
    expect([red > 120, blue < 60, levelAt(pictureIn("tube.png"), 384, 500) < 20]).toEqual([true, true, true]);
    save("silence.wav", bytesOf("bright.wav").fill(0, 44));
    expect(afterglow("monitor silence.wav none.y4m").status).toBe(1);
    expect(readdirSync(folder)).not.toContain("none.y4m");
  });
});

describe("burst", () => {
  it("records round a trigger, lists the frames and exports one", () => {
    const line =
      "burst record fade.y4m --out bursts --at 4 --before 2 --after 1 --subframe 7,9,16,16 --binning 2 --coding 12 --json";
    const [{ file, ...recorded }] = afterglow(line).json;
    expect(recorded).toEqual({ frames: 4, triggerSeconds: 4, events: ["key"] });
    const [info] = afterglow(`burst info ${file} --json`).json;
    expect(info).toMatchObject({ framesPerSecond: 5, subframe: { width: 16 }, coding: { bits: 12 } });
    expect(info.frames[2]).toMatchObject({ frameNumber: 20, x: 8, y: 8, events: ["key"] });
    afterglow(`burst export ${file} frame.png --frame 19`);
    expect([pictureIn("frame.png").width, levelAt(pictureIn("frame.png"), 3, 3)]).toEqual([8, 95]);
    expect(afterglow(`burst export ${file} burst.y4m --json`).json[0].frames).toBe(4);
  });

  it("plans", () => {
    const [plan] = afterglow("burst plan --recorder phase-1-ram --size 64x64 --bits 1 --json").json;
    expect(plan).toMatchObject({ framesPerSecond: 9765.625, framesStored: 250_000 });
  });
});

describe("colour and store", () => {
  const scene = sceneAt({ width: 128, height: 128 }, 0, PAN);
  save("scene.png", encodePng(pictureOf(scene)));

  it("converts a colour-wheel film, and counts its dropped field", () => {
    const format = format525({ width: 96, height: 96, chroma: "mono", fullRange: true });
    save("wheel.y4m", y4m(format, wheelCameraVideo(format, 6, PAN, { droppedField: 7 })));
    expect(afterglow("colour wheel wheel.y4m colour.y4m --json").json[0]).toMatchObject({
      frames: 6,
      droppedFields: 1,
    });
  });

  it("combines three shots", () => {
    for (const [channel, plane] of scene.entries()) save(`shot${channel}.png`, encodePng(pictureOf([plane])));
    afterglow("colour filters shot0.png shot1.png shot2.png --out all.png --factors 1,1,1");
    expect(Buffer.from(pictureIn("all.png").rgb).equals(pictureOf(scene).rgb)).toBe(true);
  });

  it("encodes and decodes W9NTP colour", () => {
    afterglow("colour encode scene.png --out w9ntp.wav");
    const [{ file, system }] = afterglow("colour decode w9ntp.wav --out found --json").json;
    const [red, , blue] = pictureIn(file).rgb.subarray((4 * 128 + 64) * 3);
    expect([system, blue - red > 50]).toEqual(["subcarrier", true]);
  });

  it("shows bit errors in a delta-coded picture", () => {
    const [clean, damaged] = ["0", "1e-2"].map(
      (rate) => afterglow(`store scene.png s.png --error-rate ${rate} --json`).json[0],
    );
    expect(clean).toMatchObject({ bytes: 3 * 128 * 50, bitsFlipped: 0 });
    expect(damaged.psnrDb).toBeLessThan(clean.psnrDb - 3);
  });
});
