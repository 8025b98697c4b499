import { readBytes } from "../input-file.ts";
import { type PcmLayout, readPcm } from "./pcm.ts";
import type { Reader } from "./stream.ts";

const MAX_CHUNKS = 256;
const CODINGS: Record<string, Pick<PcmLayout, "encoding"> & Partial<PcmLayout>> = {
  none: { encoding: "signed" },
  twos: { encoding: "signed" },
  sowt: { encoding: "signed", bigEndian: false },
  fl32: { encoding: "float", bytesPerSample: 4 },
  fl64: { encoding: "float", bytesPerSample: 8 },
  ulaw: { encoding: "mu-law", bytesPerSample: 1 },
  alaw: { encoding: "a-law", bytesPerSample: 1 },
};

export const readAiff: Reader = async function* ({ path, sizeBytes }, firstByte) {
  let common: Buffer | undefined;
  let sound: { startByte: number; endByte: number } | undefined;
  for (let at = firstByte + 12, count = 0; count < MAX_CHUNKS && !(common && sound); count++) {
    const bytes = await readBytes(path, at, 30);
    if (bytes.length < 30) break;
    const name = bytes.toString("latin1", 0, 4);
    const length = bytes.readUInt32BE(4);
    if (name === "COMM") common = bytes.subarray(8, 8 + Math.max(18, length));
    if (name === "SSND") {
      const endByte = length > 8 ? Math.min(at + 8 + length, sizeBytes) : sizeBytes;
      sound = { startByte: Math.min(at + 16 + bytes.readUInt32BE(8), endByte), endByte };
    }
    at += 8 + length + (length % 2);
  }
  if (!common || !sound) throw new Error("its header is cut short or damaged");
  const codingName = common.toString("latin1", 18, 22).toLowerCase() || "none";
  if (!Object.hasOwn(CODINGS, codingName)) throw new Error(`it is compressed with ${JSON.stringify(codingName)}`);
  yield* readPcm(path, {
    channelCount: common.readUInt16BE(0),
    bytesPerSample: Math.ceil(common.readUInt16BE(6) / 8),
    // An 80-bit float.
    sampleRateHz: Math.round(common.readUInt32BE(10) * 2 ** (common.readUInt16BE(8) - 16_383 - 31)),
    bigEndian: true,
    ...sound,
    ...CODINGS[codingName],
  });
};
