import { IQ_AUDIO_RATE_HZ } from "../../../core/iq/audio-demodulator.ts";
import type { Picture } from "../../../core/picture.ts";
import { AnalogueReceiver, type FormatChoice } from "../../../core/weather/analogue/receiver.ts";
import type { WeatherEvent, WeatherPicture } from "../../../core/weather/picture.ts";
import { denoised, hasVisibleNoise } from "../../../core/weather/products/denoise.ts";
import { usualPicture } from "../../../core/weather/products/products.ts";
import { stackPlanes } from "../../../core/weather/stacked-planes.ts";
import { openAudioFile } from "../../media/audio-file.ts";
import { inspectFile } from "../../media/input-file.ts";
import type { JobContext } from "../job.ts";
import { ListenerBank } from "../listener-bank.ts";
import type { Heard } from "../messages.ts";
import type { DecodeOptions } from "../recordings/decoder.ts";
import { identify } from "../recordings/weather/identify.ts";
import { play } from "../recordings/weather/play.ts";

export interface RecordingOrder extends Omit<DecodeOptions, "modeId"> {
  path: string;
  fileName: string;
  choice?: FormatChoice;
}

/** Any recording, I/Q and frames too. Unless a format is named, every listener hears its audio, SSTV's included. */
export async function decodeRecording(
  { path, fileName, choice, ...options }: RecordingOrder,
  job: JobContext<{ heard: Heard[]; sampleRateHz: number }>,
): Promise<void> {
  const source = await identify(await inspectFile(path), { ...options, modeId: choice?.formatId });
  const audio = source ? undefined : await openAudioFile(path, options);
  const sampleRateHz = audio?.sampleRateHz ?? IQ_AUDIO_RATE_HZ;
  const heard: Heard[] = [];
  const emit = (event: WeatherEvent) => void heard.push({ listener: "weather", firstSample: 0, event });
  const isDigital = choice?.formatId === "lrpt";
  const named = choice && !isDigital ? new AnalogueReceiver(sampleRateHz, emit, choice) : undefined;
  const bank = choice ? undefined : new ListenerBank({ sampleRateHz, fileName, standingOrders: [] });
  const report = () => {
    heard.push(...(bank?.report().heard ?? []));
    if (heard.length > 0) job.emit({ heard: heard.splice(0), sampleRateHz });
  };

  const tuning = { offsetHz: options.offsetHz, demodulation: isDigital ? ("lrpt" as const) : options.demodulation };
  const blocks = source ? play(source, tuning, { emit, onProgress: job.progress }) : audio?.blocks(job.progress);
  try {
    for await (const block of blocks ?? []) {
      job.signal.throwIfAborted();
      (named ?? bank)?.push(block);
      report();
    }
  } finally {
    // A file that breaks part of the way through still gives what came before the break.
    if (!job.signal.aborted) {
      named?.end();
      bank?.flush();
      report();
    }
  }
}

/** The picture for the archive, and the channels as received if that picture does not hold them. */
export function develop(received: WeatherPicture): { picture: Picture; channels: Picture | null } {
  const noisy = hasVisibleNoise(received);
  const keepChannels = noisy || received.planes.length > 1;
  return {
    picture: usualPicture(noisy ? denoised(received) : received),
    channels: keepChannels ? stackPlanes(received) : null,
  };
}
