import { FRAME_SYNC_MS } from "../signalling.ts";
import { FM_LEVEL, subcarrierOf } from "../subcarrier.ts";
import { modeOf, type Transmission, timelineOf } from "./transmission.ts";

/** Gives a function that takes a transmission's FM block after block, and adds colour under the frames that ask for it. */
export function subcarrierMixer(transmission: Transmission, rateHz: number, amplitude: number) {
  const frames = timelineOf(transmission).pictures.flatMap(({ partIndex, startSeconds, endSeconds }) => {
    const part = transmission.parts[partIndex];
    if (part.kind !== "picture" || !part.subcarrier) return [];
    const reference = part.subcarrier;
    const make = () => subcarrierOf(modeOf(part), part.picture, reference);
    return [{ first: (startSeconds - FRAME_SYNC_MS / 1000) * rateHz, end: endSeconds * rateHz, make }];
  });
  let position = 0;
  let subcarrier: ReturnType<typeof subcarrierOf> | undefined;
  return (samples: Float32Array): void => {
    for (let at = 0; at < samples.length && frames.length > 0; at++, position++) {
      const [frame] = frames;
      if (position < frame.first) continue;
      subcarrier ??= frame.make();
      samples[at] = FM_LEVEL * samples[at] + amplitude * subcarrier((position - frame.first) / rateHz);
      if (position + 1 < frame.end) continue;
      frames.shift();
      subcarrier = undefined;
    }
  };
}
