/** The converter's speed and quality, each figure beside its target. Times are CPU time, so a busy machine matters less. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { GCProfiler, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { PretriggerRing } from "../../core/camera/burst/ring.ts";
import { DEFAULT_CAPTURE, DEFAULT_FRAMING } from "../../core/camera/camera-settings.ts";
import { wheelCameraVideo } from "../../core/converter/colour/wheel-camera.ts";
import { WheelConverter } from "../../core/converter/colour/wheel-converter.ts";
import { DEFAULT_WHEEL, WHEEL_METHODS } from "../../core/converter/colour/wheel-settings.ts";
import { blankFrame, copyFrame } from "../../core/converter/frame.ts";
import { METHODS } from "../../core/converter/standards/methods.ts";
import { codingName } from "../../core/converter/store/line-coding.ts";
import { sceneAt, scenePicture, sceneVideo } from "../../core/converter/video/scene.ts";
import { runStage } from "../../core/converter/video/stage.ts";
import { Y4mReader, y4mFrame, y4mHeader } from "../../core/converter/video/y4m.ts";
import { programPath } from "../../drivers/process/child.ts";
import { createConverterResident } from "../../electron/core-process/residents/converter.ts";
import { greySteps, relativeResponse, signalToNoiseDb, throughStore } from "../core/converter/store-figures.ts";
import { clipPsnrDb, format525, format625 } from "../core/converter/video.ts";

const PAN = { pan: true, ball: false };
const SECONDS = 1;
const folder = mkdtempSync(join(tmpdir(), "afterglow-bench-"));

function show(name, figure, target = "", met = true) {
  console.log(`${name.padEnd(58)}${figure.padStart(12)}   ${target}${met ? "" : "   MISSED"}`);
  if (!met) process.exitCode = 1;
}

function cpuSeconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** A whole program's CPU time, start-up included, where the shell can say; otherwise the time on the clock. */
function programSeconds(...command) {
  const startMs = performance.now();
  if (process.platform === "win32") {
    spawnSync(command[0], command.slice(1), { cwd: folder });
    return (performance.now() - startMs) / 1000;
  }
  const { stdout } = spawnSync("sh", ["-c", '"$@" && times', "sh", ...command], { cwd: folder, encoding: "utf8" });
  return [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds),
    0,
  );
}

/** Luma, without the first frame or the last two, which ffmpeg cannot interpolate. */
function scoreOf(name, truth) {
  const frames = Array.from(new Y4mReader(name).push(readFileSync(join(folder, name))), (frame) =>
    copyFrame(frame, blankFrame(frame)),
  );
  return clipPsnrDb(frames.slice(1, truth.length - 2), truth.slice(1), 1);
}

function standards(from, to, name) {
  const input = Array.from(sceneVideo(from, SECONDS * from.rate[0], PAN), y4mFrame);
  const truth = [...sceneVideo(to, SECONDS * to.rate[0], PAN)];
  writeFileSync(join(folder, "in.y4m"), Buffer.concat([y4mHeader(from), ...input]));
  const ours = METHODS.map((method) => {
    const seconds = programSeconds(
      process.execPath,
      programPath("afterglow.js"),
      "convert",
      "in.y4m",
      "out.y4m",
      "--to",
      name,
      "--method",
      method,
    );
    const db = scoreOf("out.y4m", truth);
    const paced = method !== "motion";
    show(`To ${name}, ${method}: PSNR`, `${db.toFixed(1)} dB`);
    show(
      `To ${name}, ${method}: times real time`,
      (SECONDS / seconds).toFixed(2),
      paced ? "over 1" : "",
      !paced || seconds < SECONDS,
    );
    return { db, seconds };
  }).at(-1);
  if (spawnSync("ffmpeg", ["-version"]).error)
    return show(`To ${name}, ffmpeg`, "not run", "install ffmpeg to compare");
  const filters = `bwdif=1,minterpolate=fps=${2 * to.rate[0]}:mi_mode=mci,scale=720:${to.height}:flags=lanczos,tinterlace=interleave_top`;
  const seconds = programSeconds("ffmpeg", "-v", "error", "-y", "-i", "in.y4m", "-vf", filters, "peer.y4m");
  const db = scoreOf("peer.y4m", truth);
  show(`To ${name}, bwdif and minterpolate: PSNR`, `${db.toFixed(1)} dB`, "motion within 1 dB", ours.db > db - 1);
  show(
    `To ${name}, motion: times their speed`,
    (seconds / ours.seconds).toFixed(1),
    "at least 2",
    seconds >= 2 * ours.seconds,
  );
}

function colourWheel() {
  const camera = format525({ width: 640, chroma: "mono", fullRange: true });
  const action = { pan: true, ball: true };
  const input = [...wheelCameraVideo(camera, 12, action)];
  const truth = [...sceneVideo({ ...camera, chroma: "444" }, 12, action)];
  const scores = WHEEL_METHODS.map((method) => {
    const db = clipPsnrDb([...runStage(new WheelConverter(camera, { ...DEFAULT_WHEEL, method }), input)], truth);
    show(`Colour wheel, ${method}: PSNR`, `${db.toFixed(1)} dB`);
    return db;
  });
  const gain = scores[2] - Math.max(scores[0], scores[1]);
  show("Colour wheel: gain from motion compensation", `${gain.toFixed(1)} dB`, "at least 5", gain >= 5);
}

function ring(coding, hasTarget) {
  const sensor = { width: 1024, height: 1024 };
  const frame = sceneAt(sensor, 0, PAN).slice(0, 1);
  const recorder = new PretriggerRing(
    { camera: 1, sensor, subframe: sensor, binning: 1, colour: false, coding },
    30,
    30,
  );
  const record = (frames) => {
    for (let number = 0; number < frames; number++) recorder.record(frame, 0, 0, number);
  };
  record(70);
  setFlagsFromString("--expose-gc");
  runInNewContext("gc(), gc()");
  const profiler = new GCProfiler();
  profiler.start();
  const before = process.memoryUsage();
  const rate = (100 * 1024 * 1024) / cpuSeconds(() => record(100)) / 1e6;
  const after = process.memoryUsage();
  const collections = profiler.stop().statistics.length;
  const grown = after.heapUsed + after.arrayBuffers - before.heapUsed - before.arrayBuffers;
  show(
    `Ring, ${codingName(coding)}: million pixels a second`,
    rate.toFixed(0),
    hasTarget ? "at least 80" : "",
    !hasTarget || rate >= 80,
  );
  // Measuring takes a few kilobytes itself. One object for each line would be over a megabyte.
  const quiet = collections === 0 && grown < 20_000;
  show(`Ring, ${codingName(coding)}: bytes allocated in 100 frames`, String(grown), "none but the meter's", quiet);
}

function deltaModulator(bits) {
  const coding = { kind: "delta", bits };
  const scene = sceneAt({ width: 640, height: 480 }, 0, { pan: false, ball: true });
  const target = (text, met) => (bits === 3 ? [text, met] : []);
  const [steps, response, noiseDb] = [greySteps(coding), relativeResponse(coding, 440), signalToNoiseDb(coding)];
  const [cleanDb, damagedDb] = [0, 1e-3].map((rate) => throughStore(scene, coding, rate).psnrDb);
  show(`${bits}-bit delta: grey steps, of 64 tried`, String(steps), ...target("over 15", steps > 15));
  show(
    `${bits}-bit delta: response at 440 lines against 220`,
    `${(100 * response).toFixed(0)} %`,
    ...target("over 60", response > 0.6),
  );
  show(`${bits}-bit delta: signal to noise`, `${noiseDb.toFixed(1)} dB`, ...target("at least 48", noiseDb >= 48));
  show(`${bits}-bit delta: PSNR`, `${cleanDb.toFixed(1)} dB`);
  show(
    `${bits}-bit delta: PSNR with one bit in 1000 wrong`,
    `${damagedDb.toFixed(1)} dB`,
    ...target("over 25", damagedDb > 25),
  );
}

function camera() {
  const { expose } = createConverterResident(() => {});
  const picture = scenePicture({ width: 640, height: 480 }, 0, PAN);
  const exposure = {
    picture,
    timeMs: 0,
    folder,
    capture: { ...DEFAULT_CAPTURE, motionShare: 0.5 },
    framing: { ...DEFAULT_FRAMING, modeId: "martin-1" },
  };
  const exposeMany = () => Array.from({ length: 40 }, () => expose(exposure).recording);
  exposeMany();
  show(
    "Camera, 640×480 in colour to Martin 1: time a frame",
    `${((1000 * cpuSeconds(exposeMany)) / 40).toFixed(1)} ms`,
  );
}

try {
  ring({ kind: "pcm", bits: 8 }, true);
  ring({ kind: "pcm", bits: 12 }, true);
  ring({ kind: "delta", bits: 3 }, false);
  camera();
  for (const bits of [1, 2, 3]) deltaModulator(bits);
  colourWheel();
  standards(format625(), format525(), "525/60");
  standards(format525(), format625(), "625/50");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
