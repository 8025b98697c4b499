/** The built `decode` command: speed beside sox, and memory. `BENCH_HOURS=10` lengthens the long recording. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BACKDROPS } from "../../core/camera/backdrops.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { programPath } from "../../drivers/process/child.ts";
import { writeTransmission } from "../../electron/media/transmission-file.ts";

const folder = mkdtempSync(join(tmpdir(), "afterglow-bench-"));
const path = (name) => join(folder, name);
const hours = Number(process.env.BENCH_HOURS ?? 3);
const REPORT_USAGE = `data:text/javascript,import { writeFileSync } from "node:fs";
  process.on("exit", () => writeFileSync(${JSON.stringify(path("usage"))}, JSON.stringify(process.resourceUsage())));`;

function timed(program, args) {
  const began = performance.now();
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${status}.`);
  return { seconds: (performance.now() - began) / 1000, pictures: stdout.split("\n").length - 1 };
}

function decode(name, expectedPictures, ...options) {
  const command = [programPath("afterglow.js"), "decode", path(name), "--out", path("out"), ...options];
  const { seconds, pictures } = timed(process.execPath, ["--import", REPORT_USAGE, ...command]);
  if (pictures !== expectedPictures) throw new Error(`${name} gave ${pictures} pictures, not ${expectedPictures}.`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(path("usage"), "utf8"));
  rmSync(path("out"), { recursive: true });
  const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6;
  return { seconds, text: `${seconds.toFixed(2)} s, CPU ${cpuSeconds.toFixed(2)} s, ${Math.round(maxRSS / 1024)} MB` };
}

const bestOfThree = (run) => [run(), run(), run()].sort((a, b) => a.seconds - b.seconds)[0];
const show = (what, text, target = "") =>
  console.log(`${what.padEnd(36)}${text.padEnd(46)}${target && `target: ${target}`}`);
const sox = (...args) => timed("sox", ["-V1", "-R", ...args]);

try {
  const mode = modeById("pd-120");
  const parts = [
    { kind: "picture" as const, modeId: mode.id, picture: BACKDROPS[0].draw(mode) },
    { kind: "pause" as const, seconds: 2 },
  ];
  const seconds = await writeTransmission(path("clean.wav"), { parts }, { sampleRateHz: 48_000, level: 0.5 }, () => {});
  sox("-n", "-r", "48000", "-b", "16", path("noise.wav"), "synth", `${seconds}`, "whitenoise", "vol", "0.3");
  sox("-m", path("clean.wav"), path("noise.wav"), path("one.wav"));
  sox(path("one.wav"), path("ten.wav"), "repeat", "9");

  const yardstick = bestOfThree(() => sox(path("ten.wav"), "-n", "rate", "-v", "11025"));
  const quick = bestOfThree(() => decode("ten.wav", 10, "--quick"));
  const full = decode("ten.wav", 10);
  show("sox, ten PD 120 at 48 kHz", `${yardstick.seconds.toFixed(2)} s`);
  show("decode --quick", `${quick.text}: ${(quick.seconds / yardstick.seconds).toFixed(1)} × sox`, "3 × sox");
  show("decode", `${full.text}: ${(full.seconds / quick.seconds).toFixed(1)} × quick`, "10 × quick, 400 MB");
  show("decode, one PD 120", decode("one.wav", 1).text, "3 s");

  for (const extension of ["flac", "mp3", "ogg", "opus", "m4a"]) {
    execFileSync("ffmpeg", ["-v", "error", "-i", path("one.wav"), path(`one.${extension}`)]);
    show(`decode --quick, one PD 120 in ${extension}`, decode(`one.${extension}`, 1, "--quick").text);
  }

  sox(path("one.wav"), "-r", "8000", path("small.wav"));
  for (const length of [1, hours]) {
    const count = Math.round((3600 * length) / seconds);
    sox(path("small.wav"), path("long.wav"), "repeat", `${count - 1}`);
    show(
      `decode --quick, ${length} h at 8 kHz`,
      decode("long.wav", count, "--quick").text,
      "400 MB, the same for both",
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
