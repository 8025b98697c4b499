/** The one way that a recording is heard, whether it is named in a command or dropped on the studio. */
import type { Heard, Order } from "../../../core/signals/listener-bank.ts";
import { type FoundPicture, isFinished } from "../../../core/signals/signal.ts";
import type { StreamFacts } from "../../../core/signals/stream.ts";
import { factsInName } from "../../media/file-name.ts";
import { openRecording, type RecordingOptions } from "../../media/recording-source.ts";
import { hear } from "./hear.ts";
import { otherTrueRate } from "./true-rate.ts";

export interface DecodeOptions extends RecordingOptions {
  /** What else the operator has fixed for `modeId`. */
  modeSettings?: object;
  standingOrders?: Order[];
}

export interface Watcher {
  onProgress?(fraction: number): void;
  /** The text reads on from the file's name. */
  onNotice?(text: string): void;
  /** Called again if the file is begun afresh at its true rate. No picture has been finished by then. */
  onOpen?(facts: StreamFacts): void;
}

export async function* hearRecording(path: string, options: DecodeOptions, watcher: Watcher): AsyncGenerator<Heard> {
  const { modeId, modeSettings: settings, standingOrders } = options;
  const source = await openRecording(path, options, watcher.onProgress);
  const { facts, audio } = source;
  const checkRate = async () => (audio && options.sampleRateHz === undefined ? otherTrueRate(audio) : undefined);
  let foundAny = false;
  let sampleRateHz: number | undefined;
  watcher.onOpen?.(facts);
  for await (const heard of hear(source, { choice: modeId ? { modeId, settings } : undefined, standingOrders })) {
    if (isFinished(heard.event) && !foundAny) {
      foundAny = true;
      if (!heard.event.found.provesRate) sampleRateHz = await checkRate();
      if (sampleRateHz) break;
    }
    yield heard;
  }
  if (!foundAny) sampleRateHz = await checkRate();
  if (sampleRateHz) {
    watcher.onNotice?.(`it claims ${facts.sampleRateHz} samples a second, but was recorded at ${sampleRateHz}.`);
    yield* hearRecording(path, { ...options, sampleRateHz }, watcher);
  } else if (!foundAny && audio?.channelCount === 2 && factsInName(path).iq) {
    watcher.onNotice?.("by its name it holds I/Q samples, not audio. Decode it with --iq.");
  }
}

/** The pictures among what was heard, timed from the start of the stream. */
export async function* picturesAmong(all: AsyncIterable<Heard>, watcher?: Watcher): AsyncGenerator<FoundPicture> {
  for await (const { event, sinceSeconds } of all) {
    if ("notice" in event) watcher?.onNotice?.(String(event.notice));
    if (isFinished(event)) yield { ...event.found, startSeconds: sinceSeconds + event.found.startSeconds };
  }
}

export const findPictures = (path: string, options: DecodeOptions, watcher: Watcher = {}) =>
  picturesAmong(hearRecording(path, options, watcher), watcher);
