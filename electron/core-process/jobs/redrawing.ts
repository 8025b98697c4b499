/** Making a picture again from its kept audio. */
import { availableParallelism } from "node:os";
import { isSstv } from "../../../core/signals/sstv.ts";
import { RECORDING_RATE_HZ, type Recording, type Rendering, type Track } from "../../../core/sstv/receive/reception.ts";
import { renderQuick } from "../../../core/sstv/receive/render-quick.ts";
import { restorationName } from "../../../core/sstv/receive/restore/identifier.ts";
import { restore } from "../../../core/sstv/receive/restore/restore.ts";
import { fingerprint } from "../../../core/sstv/receive/stack/fingerprint.ts";
import { stack } from "../../../core/sstv/receive/stack/stack.ts";
import { trimTrack } from "../../../core/sstv/receive/trim.ts";
import { JobPool } from "../../../drivers/process/job-pool.ts";
import { readWholeAudio } from "../../media/audio-file.ts";
import { type NetworkJobs, spreadOver } from "../network-threads.ts";
import { findPictures } from "../recordings/hear-recording.ts";

interface Kept {
  path: string;
  track: Track;
  trim?: { slantPpm: number; phaseMs: number } | null;
}

const OTHER_CORES = availableParallelism() - 1;
const spread = spreadOver(new JobPool<NetworkJobs>("job.worker.js", OTHER_CORES), OTHER_CORES);

async function load({ path, track, trim }: Kept): Promise<Recording> {
  return { samples: (await readWholeAudio(path)).samples, track: trim ? trimTrack(track, trim) : track };
}

export const drawQuick = async (kept: Kept): Promise<Rendering> => renderQuick(await load(kept));

export async function drawRestored({
  neural,
  ...kept
}: Kept & { neural: boolean }): Promise<Rendering & { fingerprint: string; restoration: string }> {
  const restored = await restore(await load(kept), { neural, spread });
  const grid = Buffer.from(fingerprint(restored.picture, restored.lostRows));
  return { ...restored, fingerprint: grid.toString("base64"), restoration: restorationName(neural) };
}

export const drawStacked = async ({ kept, neural }: { kept: Kept[]; neural: boolean }) =>
  stack(await Promise.all(kept.map(load)), { neural, spread });

/** The longest picture that the receiver finds in the audio now. */
export async function receiveAgain({ path, modeId }: { path: string; modeId?: string }) {
  const found = await Array.fromAsync(findPictures(path, { modeId, sampleRateHz: RECORDING_RATE_HZ }));
  return found
    .filter(isSstv)
    .sort((a, b) => b.raw.recording.samples.length - a.raw.recording.samples.length)
    .at(0);
}
