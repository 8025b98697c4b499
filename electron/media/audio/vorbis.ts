import { OggVorbisDecoder } from "@wasm-audio-decoders/ogg-vorbis";
import { readBytes } from "../input-file.ts";
import { decodeByteStream } from "./byte-stream.ts";
import { checkChannelCount, type Reader } from "./stream.ts";

const CHANNEL_COUNT_AT = 39;

export const readVorbis: Reader = async function* (file, startByte) {
  checkChannelCount((await readBytes(file.path, startByte + CHANNEL_COUNT_AT, 1))[0] ?? 0);
  yield* decodeByteStream(new OggVorbisDecoder(), file, startByte);
};
