/** The built `decode` command: speed beside sox, and memory. `BENCH_NODE` names another Node to run it on. */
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
const node = process.env.BENCH_NODE ?? process.execPath;
const REPORT_MEMORY = `data:text/javascript,import { writeFileSync } from "node:fs";
  process.on("exit", () => writeFileSync(${JSON.stringify(path("memory"))}, String(process.resourceUsage().maxRSS)));`;

/** The shell's `times` gives the CPU time of any program, all its threads included. */
function timed(program, args) {
  const began = performance.now();
  const shell = ["-c", '"$@" && times', "bash", program, ...args];
  const { status, stdout } = spawnSync("bash", shell, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${status}.`);
  const lines = stdout.trimEnd().split("\n");
  const [user, system] = [...lines.at(-1).matchAll(/(\d+)m(\d+)[.,](\d+)s/g)].map(
    ([, minutes, whole, part]) => 60 * Number(minutes) + Number(`${whole}.${part}`),
  );
  return { seconds, cpuSeconds: user + system, lineCount: lines.length - 2 };
}

function decode(name, expectedPictures, ...options) {
  const command = [programPath("afterglow.js"), "decode", path(name), "--out", path("out"), "--json", ...options];
  const { lineCount, ...times } = timed(node, ["--import", REPORT_MEMORY, ...command]);
  if (lineCount !== expectedPictures) throw new Error(`${name} gave ${lineCount} pictures, not ${expectedPictures}.`);
  rmSync(path("out"), { recursive: true });
  return { ...times, megabytes: Number(readFileSync(path("memory"), "utf8")) / 1024 };
}

/** The least of each time, and the most memory. */
function bestOf(count, run) {
  const runs = Array.from({ length: count }, run);
  const each = (field) => runs.map((one) => one[field]);
  return {
    seconds: Math.min(...each("seconds")),
    cpuSeconds: Math.min(...each("cpuSeconds")),
    megabytes: Math.max(...each("megabytes")),
  };
}

const sox = (...args) => timed("sox", ["-V1", "-R", ...args]);

/** `target` may hold `seconds`, `megabytes`, and `times` as long as `beside`, which is called `besideName`. */
function show(what, run, { beside, besideName, times, seconds, megabytes } = {}) {
  const against = (met, limit) => `(${met ? "meets" : "MISSES"} ${limit})`;
  const ratio = (field) => {
    const value = run[field] / beside[field];
    return `${value.toFixed(1)} × ${besideName} ${against(value <= times, times)}`;
  };
  const wall = [
    `${run.seconds.toFixed(2)} s`,
    beside && ratio("seconds"),
    seconds && against(run.seconds <= seconds, `${seconds} s`),
  ];
  const cpu = [`CPU ${run.cpuSeconds.toFixed(2)} s`, beside && ratio("cpuSeconds")];
  const memory = run.megabytes
    ? [
        `${Math.round(run.megabytes)} MB`,
        megabytes && against(run.megabytes < megabytes, `${Math.round(megabytes)} MB`),
      ]
    : [];
  const [first, second, third] = [wall, cpu, memory].map((parts) => parts.filter(Boolean).join("  "));
  console.log(`${what.padEnd(34)}${first.padEnd(38)}${second.padEnd(42)}${third}`.trimEnd());
}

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
  // A room: echoes 7, 19 and 43 ms late.
  sox(path("clean.wav"), path("room.wav"), "echo", "1", "0.7", "7", "0.4", "19", "0.25", "43", "0.15");
  sox("-m", "-v", "0.5", path("room.wav"), "-v", "0.15", path("noise.wav"), path("echoes.wav"));

  console.log(`On Node ${execFileSync(node, ["--version"], { encoding: "utf8" }).trim()}, PD 120 pictures at 48 kHz:`);
  const yardstick = bestOf(5, () => sox(path("ten.wav"), "-n", "rate", "-v", "11025"));
  const besideSox = { beside: yardstick, besideName: "sox" };
  show("ten, sox rate -v 11025", yardstick);
  const quick = bestOf(5, () => decode("ten.wav", 10, "--quick"));
  show("ten, --quick", quick, { ...besideSox, times: 2, megabytes: 200 });
  show("ten, restored", decode("ten.wav", 10), { ...besideSox, times: 20, megabytes: 450 });
  show(
    "one, restored",
    bestOf(2, () => decode("one.wav", 1)),
    { seconds: 3 },
  );
  show(
    "one with echoes, restored",
    bestOf(2, () => decode("echoes.wav", 1)),
    { seconds: 4.5 },
  );

  sox(path("ten.wav"), path("hundred.wav"), "repeat", "9");
  // The same memory is taken to mean within a tenth.
  const tenfold = { beside: quick, besideName: "ten", times: 10.5, megabytes: 1.1 * quick.megabytes };
  show("a hundred, --quick", decode("hundred.wav", 100, "--quick"), tenfold);
  rmSync(path("hundred.wav"));

  for (const extension of ["flac", "mp3", "ogg", "opus", "m4a"]) {
    execFileSync("ffmpeg", ["-v", "error", "-i", path("one.wav"), path(`one.${extension}`)]);
    show(`one in ${extension}, --quick`, decode(`one.${extension}`, 1, "--quick"));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
