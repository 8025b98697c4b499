import { MPEGDecoder } from "mpg123-decoder";
import { decodeByteStream } from "./byte-stream.ts";
import type { Reader } from "./stream.ts";

export const readMp3: Reader = (file, startByte) => decodeByteStream(new MPEGDecoder(), file, startByte);
