/** How surely the beacon and repeater hear that a channel is in use, on real recordings. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ChannelMonitor, REPORT_MS } from "../../core/radio/channel-monitor.ts";
import { openAudioFile } from "../../electron/media/audio-file.ts";

const BEACON_WAITS_SECONDS = 20;

async function measure(path) {
  const file = await openAudioFile(path, {});
  const counts = { reports: 0, busy: 0, clearRun: 0, longestClearRun: 0 };
  const monitor = new ChannelMonitor(file.sampleRateHz, ({ busy }) => {
    counts.reports++;
    counts.busy += Number(busy);
    counts.clearRun = busy ? 0 : counts.clearRun + 1;
    counts.longestClearRun = Math.max(counts.longestClearRun, counts.clearRun);
  });
  for await (const block of file.blocks()) monitor.push(block);
  return { busyPercent: (100 * counts.busy) / counts.reports, gapSeconds: (counts.longestClearRun * REPORT_MS) / 1000 };
}

const reference = process.env.AFTERGLOW_REFERENCE;
if (reference) {
  const recordings = join(reference, "recordings");
  const offAir = readdirSync(join(recordings, "off-air")).map((name) => join("off-air", name));
  for (const name of [...offAir, "weather/noise-only.wav"]) {
    const { busyPercent, gapSeconds } = await measure(join(recordings, name));
    const target = offAir.includes(name) ? `gap under ${BEACON_WAITS_SECONDS} s` : "0 % busy";
    console.log(
      `${name.padEnd(32)} busy ${busyPercent.toFixed(0).padStart(3)} %, longest gap ${gapSeconds.toFixed(1)} s (target: ${target})`,
    );
  }
} else {
  console.log("Skipped: set AFTERGLOW_REFERENCE to a folder of recordings.");
}
