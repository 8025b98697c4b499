/** WAV in its RIFF, RIFX, RF64 and BW64 forms. Length fields are believed only where the file bears them out. */
import { type InputFile, readBytes } from "../input-file.ts";
import { type PcmLayout, readPcm } from "./pcm.ts";
import type { Reader } from "./stream.ts";

const EXTENSIBLE = 0xfffe;
const MPEG = [0x50, 0x55];
const IMA_ADPCM = 0x11;
const MS_ADPCM = 0x02;
const ENCODINGS: Record<number, PcmLayout["encoding"]> = { 1: "signed", 3: "float", 6: "a-law", 7: "mu-law" };
const OTHER_CODECS: Record<number, string> = { 49: "GSM", 100: "G.726", 353: "Windows Media" };
const MAX_CHUNKS = 256;
const TAG_CHUNK = /^(LIST|id3 |ID3 |cue |bext|iXML|smpl|JUNK|junk|PAD |auxi|_PMX|fact|PEAK)/;
const isChunkName = (bytes: Buffer): boolean => /^[\w ]{4}/.test(bytes.toString("latin1", 0, 4));

const uint = (bytes: Buffer, at: number, size: number, bigEndian: boolean): number =>
  bigEndian ? bytes.readUIntBE(at, size) : bytes.readUIntLE(at, size);

/** A recorder that crashed leaves a length that is too short, so it counts only if a chunk starts there. */
async function endOfSound(file: InputFile, start: number, claimed: number, bigEndian: boolean): Promise<number> {
  const end = start + claimed;
  if (end + 8 > file.sizeBytes) return Math.min(end, file.sizeBytes);
  const after = await readBytes(file.path, end, 9);
  const startsChunk = (bytes: Buffer): boolean =>
    TAG_CHUNK.test(bytes.toString("latin1")) ||
    (bytes.length >= 8 && isChunkName(bytes) && end + 8 + uint(bytes, 4, 4, bigEndian) <= file.sizeBytes);
  return startsChunk(after) || (claimed % 2 === 1 && startsChunk(after.subarray(1))) ? end : file.sizeBytes;
}

async function findChunks(file: InputFile, firstByte: number, bigEndian: boolean) {
  let format: Buffer | undefined;
  let sound: { startByte: number; endByte: number } | undefined;
  let longLength: number | undefined;
  for (let at = firstByte + 12, count = 0; count < MAX_CHUNKS && !(format && sound); count++) {
    const bytes = await readBytes(file.path, at, 64);
    if (bytes.length < 8) break;
    if (bytes[0] === 0) {
      at++; // The padding after a chunk of odd length, which some writers leave out.
      continue;
    }
    const name = bytes.toString("latin1", 0, 4);
    const length = uint(bytes, 4, 4, bigEndian);
    at += 8;
    if (name === "fmt " && bytes.length >= 24) format = bytes.subarray(8);
    if (name === "ds64" && bytes.length >= 24) longLength = Number(bytes.readBigUInt64LE(16));
    if (name === "data")
      sound = { startByte: at, endByte: await endOfSound(file, at, longLength ?? length, bigEndian) };
    at += length;
  }
  if (!format || !sound) throw new Error("its header is cut short or damaged");
  return { format, ...sound };
}

export const readWav: Reader = async function* (file, firstByte) {
  const bigEndian = (await readBytes(file.path, firstByte, 4)).toString("latin1") === "RIFX";
  const { format, startByte, endByte } = await findChunks(file, firstByte, bigEndian);
  const field = (at: number, size: number): number => uint(format, at, size, bigEndian);
  const tag = field(0, 2) === EXTENSIBLE && format.length >= 26 ? field(24, 2) : field(0, 2);
  const [channelCount, sampleRateHz, blockBytes, bits] = [field(2, 2), field(4, 4), field(12, 2), field(14, 2)];
  const shape = { channelCount, sampleRateHz, startByte, endByte };
  if (MPEG.includes(tag)) return yield* (await import("./mp3.ts")).readMp3(file, startByte);
  if (tag === IMA_ADPCM || tag === MS_ADPCM) {
    const { readAdpcm } = await import("./adpcm.ts");
    return yield* readAdpcm(file.path, { ...shape, blockBytes, bits, kind: tag === IMA_ADPCM ? "ima" : "microsoft" });
  }
  if (!ENCODINGS[tag]) throw new Error(`it is compressed with ${OTHER_CODECS[tag] ?? `codec number ${tag}`}`);
  const bytesPerSample = bits === 24 && blockBytes === 4 * channelCount ? 4 : Math.ceil(bits / 8);
  const encoding = tag === 1 && bytesPerSample === 1 ? "unsigned" : ENCODINGS[tag];
  yield* readPcm(file.path, { ...shape, encoding, bytesPerSample, bigEndian });
};
