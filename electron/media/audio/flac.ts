import { FLACDecoder } from "@wasm-audio-decoders/flac";
import { decodeByteStream } from "./byte-stream.ts";
import type { Reader } from "./stream.ts";

export const readFlac: Reader = (file, startByte) => decodeByteStream(new FLACDecoder(), file, startByte);
