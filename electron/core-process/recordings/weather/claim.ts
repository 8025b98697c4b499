import { IQ_AUDIO_RATE_HZ } from "../../../../core/iq/audio-demodulator.ts";
import type { EmitWeather } from "../../../../core/weather/picture.ts";
import type { OnProgress } from "../../../media/audio-file.ts";
import type { DecodeOptions, FoundPicture } from "../decoder.ts";
import { hearAudio } from "../hear.ts";
import { asFound } from "./found.ts";
import type { SignalFile } from "./identify.ts";
import { play } from "./play.ts";

/** A crystal is never this far out. */
const WRONG_RATE_PPM = 2000;

export async function* picturesIn(
  source: SignalFile,
  options: DecodeOptions,
  onProgress: OnProgress,
  onNotice?: (text: string) => void,
): AsyncGenerator<FoundPicture> {
  const { modeId, offsetHz } = options;
  const demodulation = modeId === "lrpt" ? modeId : options.demodulation;
  const found: FoundPicture[] = [];
  const emit: EmitWeather = (event) => {
    if (event.type !== "finished") return;
    const { clockPpm } = event.picture;
    if ("rateHz" in source && Math.abs(clockPpm) > WRONG_RATE_PPM) {
      const trueRateHz = Math.round((source.rateHz * (1 + clockPpm / 1e6)) / 100) * 100;
      onNotice?.(`its symbol clock shows about ${trueRateHz} samples a second, not ${source.rateHz}.`);
    }
    found.push(asFound(event.picture));
  };
  const audio = play(source, { demodulation, offsetHz }, { onProgress, emit });
  try {
    yield* hearAudio(audio, { sampleRateHz: IQ_AUDIO_RATE_HZ, modeId, onNotice }, found);
  } catch (error) {
    // A file that breaks part of the way through still gives what came before the break.
    yield* found;
    throw error;
  }
}
