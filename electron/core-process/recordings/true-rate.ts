/** Notices a file whose header gives the wrong sample rate, by listening to its start at the other usual rates. */
import { isFreeRunning } from "../../../core/sstv/mode.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import type { AudioFile } from "../../media/audio-file.ts";
import type { FoundPicture } from "./decoder.ts";
import { hearAudio } from "./hear.ts";

const USUAL_RATES_HZ = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];
const TRIAL_SECONDS = 15;
const SURE_SNR_DB = 6;

/** Only a VIS code or APT's sync words prove the rate: bare lines at a wrong one may fit another mode by chance. */
export function provesRate({ modeId, details }: FoundPicture): boolean {
  const mode = findMode(modeId);
  return mode ? details?.startedBy === "header" && !isFreeRunning(mode) : modeId === "apt";
}

async function* opening(audio: AudioFile, sampleCount: number): AsyncGenerator<Float32Array> {
  let left = sampleCount;
  for await (const block of audio.blocks()) {
    yield block.subarray(0, left);
    left -= block.length;
    if (left <= 0) return;
  }
}

export async function otherTrueRate(audio: AudioFile): Promise<number | undefined> {
  for (const sampleRateHz of USUAL_RATES_HZ.filter((rateHz) => rateHz !== audio.sampleRateHz)) {
    for await (const found of hearAudio(opening(audio, TRIAL_SECONDS * sampleRateHz), { sampleRateHz })) {
      if (provesRate(found) && (found.snrDb ?? 0) >= SURE_SNR_DB) return sampleRateHz;
    }
  }
  return undefined;
}
