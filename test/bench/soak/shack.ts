/** A station with a real rigctld and a studio in Chromium, whose clock runs as fast as the band can be decoded. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gaussian, seededRandom } from "../../../core/random.ts";
import { fromWire } from "../../../core/wire-format.ts";
import { SimulatedAudio } from "../../../drivers/audio/simulated-audio.ts";
import { nodeHost } from "../../../electron/server/node-host.ts";
import { serveStudio } from "../../../electron/server/server.ts";
import { openStation } from "../../../electron/station/station.ts";
import { AIR_RATE_HZ } from "../../support/air.ts";
import { launchChromium } from "../../support/chromium.ts";
import { clientOf } from "../../support/client.ts";
import { startRigctld, startTcpCable } from "../../support/hamlib.ts";
import { ManualClock } from "../../support/manual-clock.ts";

export const HOME_HZ = 14_230_000;

export async function openShack(startMs, settings) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  const rig = await startRigctld();
  const cable = await startTcpCable(rig.port);
  await rig.ask(`F ${HOME_HZ}`);
  const radio = { rig: { kind: "rigctld", port: cable.port }, ptt: { method: "cat" } };
  writeFileSync(join(folder, "settings.json"), JSON.stringify({ ...settings, radio, shell: { guideSeen: true } }));

  const clock = new ManualClock(startMs);
  const audio = new SimulatedAudio(clock);
  const station = await openStation({ folder, clock, audio, host: { ...nodeHost, keepAwake: () => () => {} } });
  const client = clientOf((bytes) => connection.receive(bytes));
  const hearsNoEvents = (bytes) => fromWire(bytes).type !== "event" && client.receive(bytes);
  const connection = station.switchboard.connect(hearsNoEvents, { mayTransmit: true });

  const rules = { address: "127.0.0.1", port: 0, token: "a-token-for-the-soak", allowedHosts: [] };
  const server = await serveStudio(station, { ...rules, remoteTransmit: false });
  const browser = await launchChromium();
  const page = await browser.newPage();
  const pageErrors = [];
  page.on("pageerror", (error) => pageErrors.push(error.message));
  await page.goto(server.url);

  const random = seededRandom(1);
  let unwaitedSeconds = 0;

  async function play(samples) {
    await clock.advance((1000 * samples.length) / AIR_RATE_HZ);
    audio.hear(samples);
    unwaitedSeconds += samples.length / AIR_RATE_HZ;
    if (unwaitedSeconds < 5) return;
    unwaitedSeconds = 0;
    await Promise.all([station.core.listening.caughtUp(), page.evaluate("0")]);
  }

  function noise(seconds) {
    const samples = new Float32Array(seconds * AIR_RATE_HZ);
    for (let at = 0; at < samples.length; at++) samples[at] = 0.05 * gaussian(random);
    return samples;
  }

  return {
    ...{ ...client, station, clock, audio, rig, cable, page, pageErrors },
    async hear(samples) {
      for (let at = 0; at < samples.length; at += AIR_RATE_HZ) await play(samples.subarray(at, at + AIR_RATE_HZ));
    },
    async idleUntil(timeMs) {
      while (clock.now() < timeMs) await play(noise(1));
    },
    /** Devices answer in real time, so the clock slows down for them. */
    async waitFor(what, condition, speed = 1) {
      for (const endMs = performance.now() + 120_000; !(await condition()); await sleep(100 / speed)) {
        if (performance.now() > endMs) throw new Error(`Waited in vain for ${what}.`);
        await play(noise(0.1));
      }
    },
    async close() {
      await browser.close();
      await server.close();
      const timer = setInterval(() => clock.advance(100), 100);
      await station.close();
      clearInterval(timer);
      const keyed = await rig.keyed();
      await Promise.all([cable.unplug(), rig.stop()]);
      rmSync(folder, { recursive: true });
      return { keyed };
    },
  };
}
