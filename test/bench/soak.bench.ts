/**
 * A band at speed, with transmissions keyed through a real rigctld, and the sound card and the core failing in turn.
 * SOAK_HOURS sets its length. It fails if a picture is missing or PTT is left on.
 */
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { systemClock } from "../../core/clock.ts";
import { gaussian, seededRandom } from "../../core/random.ts";
import { SimulatedAudio } from "../../drivers/audio/simulated-audio.ts";
import { nodeHost } from "../../electron/headless/node-host.ts";
import { openStation } from "../../electron/station/station.ts";
import { AIR_RATE_HZ, blocksPicture, overTheAir } from "../support/air.ts";
import { clientOf } from "../support/client.ts";
import { freePort, isListening } from "../support/hamlib.ts";

const HOURS = Number(process.env.SOAK_HOURS ?? 1);
const OVERS_AN_HOUR = 10;
const MODES = ["robot-36", "martin-2", "bw-12", "scottie-2", "pd-50"];

const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
const port = await freePort();
const rigctld = spawn("rigctld", ["-m", "1", "-P", "RIG", "-T", "127.0.0.1", "-t", String(port)], { stdio: "ignore" });
process.on("exit", () => rigctld.kill("SIGKILL"));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
while (!(await isListening(port))) await sleep(50);
const isKeyed = () =>
  execFileSync("rigctl", ["-m", "2", "-r", `127.0.0.1:${port}`, "t"], { encoding: "utf8" }).trim() !== "0";
const radio = { rig: { kind: "rigctld", port }, ptt: { method: "cat" } };
const settings = { operator: { callsign: "N0CALL" }, receiving: { source: "sound-card", audioBudgetMb: 20 }, radio };
writeFileSync(join(folder, "settings.json"), JSON.stringify(settings));
const audio = new SimulatedAudio({ now: Date.now, after: (ms, action) => systemClock.after(ms / 20, action) });
const station = await openStation({ folder, host: nodeHost, audio });
const { api, states, receive } = clientOf((message) => connection.receive(message));
const connection = station.switchboard.connect((message) => message.type !== "event" && receive(message), {
  mayTransmit: true,
});

const random = seededRandom(1);
const residentMb = (pid) =>
  Math.round(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" }) / 1024);
const countOf = (kind) =>
  station.database.prepare("SELECT count(*) FROM pictures WHERE kind = ? AND complete").pluck().get(kind);

async function until(condition) {
  while (!condition()) await sleep(20);
}

async function hear(samples) {
  await until(() => audio.listening);
  for (let at = 0; at < samples.length; at += 10 * AIR_RATE_HZ) {
    audio.hear(samples.subarray(at, at + 10 * AIR_RATE_HZ));
    await station.services.receiving.settled();
  }
}

async function transmit({ unplug }) {
  const sending = api.radio
    .send({ parts: [{ kind: "picture", modeId: "bw-8", picture: blocksPicture("bw-8") }] })
    .catch(() => {});
  if (unplug) {
    await until(() => audio.played.length > 2);
    audio.unplug();
  }
  await sending;
  audio.plugIn();
  audio.played.length = 0;
  if (isKeyed()) throw new Error("PTT was left on.");
}

for (let count = 1; count <= HOURS * OVERS_AN_HOUR; count++) {
  const path = { snrDb: 6 + 20 * random(), offsetHz: 200 * random() - 100, clockPpm: 600 * random() - 300 };
  const over = overTheAir({ modeId: MODES[count % MODES.length], pictureSeed: count, noiseSeed: count, ...path }).audio;
  await hear(over.subarray(0, over.length >> 1));
  // Only in the first hour and the last, so that one core lives long enough to show a leak.
  if (count === 3 || count === HOURS * OVERS_AN_HOUR - 3) process.kill(station.core.link.pid, "SIGKILL");
  await hear(over.subarray(over.length >> 1));
  await hear(
    Float32Array.from({ length: (3600 / OVERS_AN_HOUR) * AIR_RATE_HZ - over.length }, () => 0.05 * gaussian(random)),
  );
  if (count % 5 === 0) await transmit({ unplug: count % 10 === 0 });
  if (count % OVERS_AN_HOUR === 5) {
    await until(() => states.receiving.restoring.length === 0);
    console.log(
      `Hour ${Math.ceil(count / OVERS_AN_HOUR)}: main ${residentMb(process.pid)} MB, core ${residentMb(station.core.link.pid)} MB`,
    );
  }
}

const [archived, sent, audioMb] = [countOf("sstv"), countOf("sent"), (await api.receiving.audioBytesKept()) / 1e6];
await station.close();
const keyed = isKeyed();
console.log(`${archived} whole pictures archived in ${HOURS} h; target ${HOURS * OVERS_AN_HOUR}`);
console.log(`${sent} sent whole; ${audioMb.toFixed(1)} MB of audio kept, budget 20 MB; PTT ${keyed ? "ON" : "off"}`);
process.exitCode = archived === HOURS * OVERS_AN_HOUR && !keyed ? 0 : 1;
rigctld.unref();
rmSync(folder, { recursive: true });
