import { InputError } from "../../../core/input-error.ts";
import { openAudioFile } from "../../media/audio-file.ts";
import { factsInName } from "../../media/file-name.ts";
import { inspectFile } from "../../media/input-file.ts";
import type { DecodeOptions, FoundPicture } from "./decoder.ts";
import { decodersFor } from "./decoder-list.ts";
import { hearAudio } from "./hear.ts";
import { otherTrueRate, provesRate } from "./true-rate.ts";

export interface Watcher {
  onProgress(fraction: number): void;
  /** The text reads on from the file's name. */
  onNotice(text: string): void;
}

async function* picturesInAudio(path: string, options: DecodeOptions, watcher: Watcher): AsyncGenerator<FoundPicture> {
  const audio = await openAudioFile(path, options);
  const listening = { sampleRateHz: audio.sampleRateHz, modeId: options.modeId, onNotice: watcher.onNotice };
  const pictures = hearAudio(audio.blocks(watcher.onProgress), listening);
  try {
    const first: FoundPicture | undefined = (await pictures.next()).value;
    const trusted = options.sampleRateHz !== undefined || (first && provesRate(first));
    const sampleRateHz = trusted ? undefined : await otherTrueRate(audio);
    if (sampleRateHz) {
      watcher.onNotice(`it claims ${audio.sampleRateHz} samples a second, but was recorded at ${sampleRateHz}.`);
      yield* picturesInAudio(path, { ...options, sampleRateHz }, watcher);
    } else if (first) {
      yield first;
      yield* pictures;
    } else if (audio.channelCount === 2 && factsInName(path).iq) {
      watcher.onNotice("by its name it holds I/Q samples, not audio. Decode it with --iq.");
    }
  } finally {
    await pictures.return(undefined);
  }
}

/** Every picture in a recording of any kind, by the quick path, in order. */
export async function* findPictures(
  path: string,
  options: DecodeOptions,
  watcher: Watcher,
): AsyncGenerator<FoundPicture> {
  const file = await inspectFile(path);
  for (const decoder of decodersFor()) {
    const claimed = await decoder.claim?.(file, options, watcher.onProgress, watcher.onNotice);
    if (claimed) return yield* claimed;
  }
  if (options.iq)
    throw new InputError(`${path} cannot be decoded as I/Q samples in that mode. Leave out --iq or --mode.`);
  yield* picturesInAudio(path, options, watcher);
}
