import { FLACDecoder } from "@wasm-audio-decoders/flac";
import { clamp } from "../../../core/dsp/statistics.ts";
import { readBytes } from "../input-file.ts";
import { decodeByteStream, USUAL_FEED_BYTES } from "./byte-stream.ts";
import type { Reader } from "./stream.ts";

const MOST_SAMPLES_AT_ONCE = 8e6;

/** A frame of silence takes eight bytes and three for each channel, and may unpack to half a million samples. */
function feedBytesFor(head: Buffer): number {
  const info = head.subarray(head.indexOf("fLaC") + 8);
  const [longestBlock, channelCount] = [256 * info[2] + info[3], ((info[12] >> 1) & 7) + 1];
  const frames = MOST_SAMPLES_AT_ONCE / ((longestBlock || 65_535) * channelCount);
  return clamp(Math.round(frames * (8 + 3 * channelCount)), 256, USUAL_FEED_BYTES);
}

export const readFlac: Reader = async function* (file, startByte) {
  const feedBytes = feedBytesFor(await readBytes(file.path, startByte, 128));
  yield* decodeByteStream(new FLACDecoder(), file, startByte, feedBytes);
};
