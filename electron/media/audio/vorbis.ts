import { OggVorbisDecoder } from "@wasm-audio-decoders/ogg-vorbis";
import { decodeByteStream } from "./byte-stream.ts";
import type { Reader } from "./stream.ts";

export const readVorbis: Reader = (file, startByte) => decodeByteStream(new OggVorbisDecoder(), file, startByte);
