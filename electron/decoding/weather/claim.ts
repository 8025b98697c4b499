import { IQ_AUDIO_RATE_HZ } from "../../../core/weather/iq/audio-demodulator.ts";

import type { WeatherPicture } from "../../../core/weather/picture.ts";
import type { OnProgress } from "../../media/audio-file.ts";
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
  const passes: WeatherPicture[] = [];
  const demodulation = modeId === "lrpt" ? modeId : options.demodulation;
  const audio = play(
    source,
    { demodulation, offsetHz },
    { onProgress, emit: (event) => event.type === "finished" && passes.push(event.picture) },
  );
  let failure: { error: unknown } | undefined;
  try {
    yield* hearAudio(audio, { sampleRateHz: IQ_AUDIO_RATE_HZ, modeId, onNotice });
  } catch (error) {
    // A file that breaks part of the way through still gives what came before the break.
    failure = { error };
  }
  for (const pass of passes) {
    if ("rateHz" in source && Math.abs(pass.clockPpm) > WRONG_RATE_PPM) {
      const trueRateHz = Math.round((source.rateHz * (1 + pass.clockPpm / 1e6)) / 100) * 100;
      onNotice?.(`its symbol clock shows about ${trueRateHz} samples a second, not ${source.rateHz}.`);
    }
    yield asFound(pass);
  }
  if (failure) throw failure.error;
}
