/** What reading costs a running station: memory, and any delay to reception and restoration. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import sharp from "sharp";
import { systemClock } from "../../../core/clock.ts";
import { median, quantile } from "../../../core/dsp/statistics.ts";
import { SimulatedAudio } from "../../../drivers/audio/simulated-audio.ts";
import { FedSource } from "../../../drivers/source.ts";
import { READER_IDLE_MS } from "../../../electron/core-process/reading/idle.ts";
import { nodeHost } from "../../../electron/server/node-host.ts";
import { openStation } from "../../../electron/station/station.ts";
import { AIR_RATE_HZ, overTheAir } from "../../support/air.ts";
import { drawCard } from "../../support/cards.ts";

const BLOCK = AIR_RATE_HZ / 10;

/** Plays a picture at its true pace. Gives how long the core took over each block, and then over the restoration. */
async function receive({ core, pictures }, source) {
  const { audio } = overTheAir({ snrDb: 10 });
  const saved = {};
  const stop = pictures.saved.subscribe(({ rendering }) => {
    saved[rendering] ??= performance.now();
  });
  const delaysMs = [];
  for (let at = 0; at < audio.length || !saved.restored; at += BLOCK) {
    const startMs = performance.now();
    source.push(at < audio.length ? audio.slice(at, at + BLOCK) : new Float32Array(BLOCK));
    await sleep(0);
    await core.listening.caughtUp();
    delaysMs.push(performance.now() - startMs);
    await sleep(Math.max(0, startMs + 100 - performance.now()));
  }
  stop();
  const [usual, worst] = [median(delaysMs), quantile(delaysMs, 0.99)].map(Math.round);
  return `a block is decoded in ${usual} ms (99 %: ${worst} ms), and the picture restored in ${Math.round(saved.restored - saved.quick)} ms`;
}

export async function measureInStation() {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  const settings = { receiving: { source: "off" }, reading: { readNew: false, readOld: false } };
  writeFileSync(join(folder, "settings.json"), JSON.stringify(settings));
  const path = join(folder, "card.png");
  await sharp(Buffer.from(drawCard(1, undefined, { layout: "corners" }).svg)).toFile(path);
  const host = { ...nodeHost, keepAwake: () => () => {} };
  const station = await openStation({ folder, host, audio: new SimulatedAudio(systemClock) });
  const source = new FedSource({ name: "Bench", source: "radio", form: "audio", sampleRateHz: AIR_RATE_HZ });
  station.services.receiving.takeInput(source);
  const coreMb = () =>
    Math.round(execFileSync("ps", ["-o", "rss=", "-p", `${station.core.link.pid}`], { encoding: "utf8" }) / 1024);
  async function timedRead() {
    const startMs = performance.now();
    await station.core.run("reading", "readFile", { path });
    return Math.round(performance.now() - startMs);
  }

  await receive(station, source);
  console.log(`With no reading, ${await receive(station, source)}`);
  const beforeMb = coreMb();
  console.log(`The first reading takes ${await timedRead()} ms, with loading, and the next ${await timedRead()} ms`);
  const loadedMb = coreMb();
  let isReceiving = true;
  const [whileReading] = await Promise.all([
    receive(station, source).finally(() => {
      isReceiving = false;
    }),
    (async () => {
      while (isReceiving) await timedRead();
    })(),
  ]);
  console.log(`While reading without a pause, ${whileReading} (target: no later)`);
  await sleep(READER_IDLE_MS + 30_000);
  console.log(`The core holds ${beforeMb} MB before, ${loadedMb} MB with the networks, and ${coreMb()} MB once idle`);
  await station.close();
  rmSync(folder, { recursive: true });
}
