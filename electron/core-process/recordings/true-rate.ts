/** Notices a file whose header gives the wrong sample rate, by listening to its start at the other usual rates. */
import { isFinished } from "../../../core/signals/signal.ts";
import type { Block } from "../../../core/signals/stream.ts";
import type { AudioFile } from "../../media/audio-file.ts";
import { hear } from "./hear.ts";

const USUAL_RATES_HZ = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];
const TRIAL_SECONDS = 15;
const SURE_SNR_DB = 6;

async function* opening(audio: AudioFile, sampleCount: number): AsyncGenerator<Block> {
  let position = 0;
  for await (const block of audio.blocks()) {
    yield { samples: block.subarray(0, sampleCount - position), position };
    position += block.length;
    if (position >= sampleCount) return;
  }
}

export async function otherTrueRate(audio: AudioFile): Promise<number | undefined> {
  for (const sampleRateHz of USUAL_RATES_HZ.filter((rateHz) => rateHz !== audio.sampleRateHz)) {
    const facts = { name: audio.path, source: "file", form: "audio", sampleRateHz } as const;
    for await (const { event } of hear({ facts, blocks: opening(audio, TRIAL_SECONDS * sampleRateHz) }, {})) {
      if (isFinished(event) && event.found.provesRate && (event.found.snrDb ?? 0) >= SURE_SNR_DB) return sampleRateHz;
    }
  }
  return undefined;
}
