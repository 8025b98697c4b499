import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const RAW = ["--raw", "--format=float32le", "--channels=1"];

/**
 * A private PulseAudio whose only device loops output back to input. A process given `env` sees it as the
 * sound card "pulse".
 */
export async function startPulseAudio() {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-pulse-"));
  const socket = join(folder, "socket");
  const script = join(folder, "default.pa");
  writeFileSync(
    script,
    `load-module module-null-sink sink_name=air rate=48000 format=float32le norewinds=1
     set-default-sink air
     set-default-source air.monitor
     load-module module-native-protocol-unix socket=${socket} auth-anonymous=1`.replace(/^ +/gm, ""),
  );
  const env = { PULSE_SERVER: `unix:${socket}`, PULSE_COOKIE: join(folder, "cookie") };
  const toolEnv = { ...process.env, ...env };
  const pactl = async (...words) => (await promisify(execFile)("pactl", words, { env: toolEnv })).stdout;
  let daemon;

  async function plugIn() {
    rmSync(socket, { force: true });
    daemon = spawn("pulseaudio", ["-n", "-F", script, "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm"], {
      env: { ...toolEnv, HOME: folder, XDG_RUNTIME_DIR: folder, DBUS_SESSION_BUS_ADDRESS: "disabled:" },
      stdio: "ignore",
    });
    await once(daemon, "spawn");
    while (!existsSync(socket)) {
      if (daemon.exitCode !== null) throw new Error(`pulseaudio ended with ${daemon.exitCode}.`);
      await sleep(20);
    }
  }

  async function unplug() {
    if (daemon.kill("SIGKILL")) await once(daemon, "exit");
  }

  await plugIn();
  return {
    env,
    deviceName: "pulse",
    plugIn,
    unplug,
    /** Freezes the device without closing it. */
    hang: () => daemon.kill("SIGSTOP"),

    /** Keeps what is played from whoever records, for a while, and tells them nothing: as a server that overruns does. */
    async deafen(ms) {
      const recorders = (await pactl("list", "short", "source-outputs")).match(/^\d+/gm);
      const module = await pactl("load-module", "module-null-sink", "sink_name=void", "rate=48000", "norewinds=1");
      await pactl("suspend-sink", "void", "1");
      for (const id of recorders) await pactl("move-source-output", id, "void.monitor");
      await sleep(ms);
      for (const id of recorders) await pactl("move-source-output", id, "air.monitor");
      await pactl("unload-module", module.trim());
    },

    /** Plays mono samples in real time. They come from a file, since a pipe runs dry whenever this process is held up. */
    async play(samples, sampleRateHz) {
      const path = join(mkdtempSync(join(folder, "played-")), "samples");
      writeFileSync(path, samples);
      const player = spawn("pacat", [...RAW, `--rate=${sampleRateHz}`, path], { env: toolEnv, stdio: "ignore" });
      await once(player, "exit");
      rmSync(path, { force: true });
    },

    /** Resolves once the recorder runs. `samples()` is what it has so far; `stop()` returns all of it. */
    async record(sampleRateHz = 48_000) {
      const recorder = spawn("parec", [...RAW, `--rate=${sampleRateHz}`, "--latency-msec=20"], { env: toolEnv });
      const closed = once(recorder, "close");
      const chunks = [];
      recorder.stdout.on("data", (chunk) => chunks.push(chunk));
      await once(recorder.stdout, "data");
      const samples = () => {
        const bytes = new Uint8Array(Buffer.concat(chunks));
        return new Float32Array(bytes.buffer, 0, bytes.length >> 2);
      };
      const stop = async () => {
        recorder.kill();
        await closed;
        return samples();
      };
      return { samples, stop };
    },

    async stop() {
      await unplug();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
