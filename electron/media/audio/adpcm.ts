/** The two 4-bit ADPCM codings that voice recorders and scanners put in WAV files. */
import { clamp } from "../../../core/dsp/statistics.ts";
import { readPieces } from "../input-file.ts";
import type { Chunk } from "./stream.ts";

export interface AdpcmLayout {
  kind: "ima" | "microsoft";
  bits: number;
  blockBytes: number;
  channelCount: number;
  sampleRateHz: number;
  startByte: number;
  endByte: number;
}

// biome-ignore format: a table
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const MS_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
const MS_LAST_WEIGHT = [256, 512, 0, 192, 240, 460, 392];
const MS_EARLIER_WEIGHT = [0, -256, 0, 64, 0, -208, -232];

function imaBlock(block: Buffer, channel: number, channelCount: number, out: number[]): void {
  let sample = block.readInt16LE(4 * channel);
  let index = Math.min(block[4 * channel + 2], IMA_STEPS.length - 1);
  out.push(sample);
  for (let group = 4 * channelCount; group + 4 * channelCount <= block.length; group += 4 * channelCount) {
    for (let nibble = 0; nibble < 8; nibble++) {
      const code = block.readUInt32LE(group + 4 * channel) >>> (4 * nibble);
      const size = code & 7;
      const change = ((2 * size + 1) * IMA_STEPS[index]) >> 3;
      sample = clamp(sample + (code & 8 ? -change : change), -32_768, 32_767);
      index = clamp(index + (size < 4 ? -1 : 2 * (size - 3)), 0, IMA_STEPS.length - 1);
      out.push(sample);
    }
  }
}

function microsoftBlock(block: Buffer, channel: number, channelCount: number, out: number[]): void {
  const predictor = Math.min(block[channel], MS_LAST_WEIGHT.length - 1);
  let [step, last, earlier] = [1, 3, 5].map((field) => block.readInt16LE(field * channelCount + 2 * channel));
  out.push(earlier, last);
  for (let nibble = 14 * channelCount + channel; nibble < 2 * block.length; nibble += channelCount) {
    const code = (block[nibble >> 1] >> (nibble & 1 ? 0 : 4)) & 15;
    const guess = Math.trunc((last * MS_LAST_WEIGHT[predictor] + earlier * MS_EARLIER_WEIGHT[predictor]) / 256);
    earlier = last;
    last = clamp(guess + ((code << 28) >> 28) * step, -32_768, 32_767);
    step = clamp((MS_ADAPTATION[code] * step) >> 8, 16, 1 << 20);
    out.push(last);
  }
}

export async function* readAdpcm(path: string, layout: AdpcmLayout): AsyncGenerator<Chunk> {
  const { kind, bits, blockBytes, channelCount, sampleRateHz, startByte, endByte } = layout;
  const headerBytes = channelCount * (kind === "ima" ? 4 : 7);
  if (bits !== 4) throw new Error(`it is compressed with ${bits}-bit ADPCM`);
  if (channelCount < 1 || channelCount > 2 || blockBytes <= headerBytes) throw new Error("its header is damaged");
  const decodeBlock = kind === "ima" ? imaBlock : microsoftBlock;
  for await (const { bytes, fraction } of readPieces(path, startByte, endByte, 32 * blockBytes)) {
    const channels = Array.from({ length: channelCount }, (_, channel) => {
      const samples: number[] = [];
      for (let at = 0; at + headerBytes <= bytes.length; at += blockBytes) {
        decodeBlock(bytes.subarray(at, at + blockBytes), channel, channelCount, samples);
      }
      return new Float32Array(samples).map((sample) => sample / 32_768);
    });
    yield { channels, sampleRateHz, fraction };
  }
}
