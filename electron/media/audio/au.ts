import { readBytes } from "../input-file.ts";
import { type PcmLayout, readPcm } from "./pcm.ts";
import type { Reader } from "./stream.ts";

const ENCODINGS: Record<number, [PcmLayout["encoding"], bytesPerSample: number]> = {
  1: ["mu-law", 1],
  2: ["signed", 1],
  3: ["signed", 2],
  4: ["signed", 3],
  5: ["signed", 4],
  6: ["float", 4],
  7: ["float", 8],
  27: ["a-law", 1],
};

/** Nothing follows the sound in an AU file, so its length field is not needed. */
export const readAu: Reader = async function* ({ path, sizeBytes }, firstByte) {
  const header = await readBytes(path, firstByte, 24);
  if (header.length < 24) throw new Error("its header is cut short");
  const bigEndian = header.toString("latin1", 0, 4) === ".snd";
  if (!bigEndian) header.swap32();
  const [offset, code, sampleRateHz, channelCount] = [4, 12, 16, 20].map((at) => header.readUInt32BE(at));
  if (!ENCODINGS[code]) throw new Error(`it is compressed with codec number ${code}`);
  const [encoding, bytesPerSample] = ENCODINGS[code];
  const range = { startByte: Math.min(firstByte + offset, sizeBytes), endByte: sizeBytes };
  yield* readPcm(path, { encoding, bytesPerSample, bigEndian, channelCount, sampleRateHz, ...range });
};
