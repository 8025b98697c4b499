import type { InputAudioTrack } from "mediabunny";
import { Tape } from "../../../core/dsp/tape.ts";
import { type InputFile, readBytes } from "../input-file.ts";
import { AacDecoder } from "./aac/decoder.ts";
import { RATES } from "./aac/frame-shape.ts";
import { AlacDecoder } from "./alac.ts";
import { quietly } from "./quietly.ts";
import { type Chunk, checkChannelCount, silenceWildSamples, withChannelCount } from "./stream.ts";

export interface PacketDecoder {
  decode(packets: Uint8Array[]): Omit<Chunk, "fraction">;
  free(): void;
}

/** Opus has no rate of its own, and this one holds every picture signal at half the work of 48 kHz. */
const OPUS_RATE_HZ = 24_000;

async function opus(head: Buffer): Promise<PacketDecoder> {
  checkChannelCount(head[9]);
  const { OpusDecoder } = await import("opus-decoder");
  const mapping = { streamCount: head[19], coupledStreamCount: head[20], channelMappingTable: [...head.subarray(21)] };
  const decoder = new OpusDecoder({
    sampleRate: OPUS_RATE_HZ,
    channels: head[9],
    preSkip: Math.round((head.readUInt16LE(10) * OPUS_RATE_HZ) / 48_000),
    ...(head[18] ? mapping : {}),
  });
  await decoder.ready;
  let lastLength = 0;
  const frames = frameByFrame({
    sampleRateHz: OPUS_RATE_HZ,
    decode(packet) {
      const { channelData, errors } = quietly(() => decoder.decodeFrame(packet));
      if (errors.length > 0) throw new RangeError(errors[0].message);
      lastLength = channelData[0].length;
      return channelData;
    },
    silence: () => Array.from({ length: head[9] }, () => new Float32Array(lastLength)),
  });
  return { ...frames, free: () => decoder.free() };
}

interface FrameDecoder {
  sampleRateHz: number;
  decode(packet: Uint8Array): Float32Array[];
  silence(): Float32Array[];
}

function frameByFrame(decoder: FrameDecoder): PacketDecoder {
  const decodeFrame = (packet: Uint8Array): Float32Array[] => {
    try {
      return decoder.decode(packet);
    } catch (error) {
      if (error instanceof RangeError) return decoder.silence();
      throw error;
    }
  };
  return {
    decode(packets) {
      const frames = packets.map(decodeFrame).filter((frame) => frame.length > 0);
      const tapes = (frames[0] ?? []).map(() => new Tape());
      for (const frame of frames) {
        for (const [index, samples] of withChannelCount(frame, tapes.length).entries()) tapes[index].append(samples);
      }
      const length = Math.min(...tapes.map((tape) => tape.length));
      const channels = tapes.map((tape) => tape.samples.subarray(0, length));
      return { channels: silenceWildSamples(channels), sampleRateHz: decoder.sampleRateHz };
    },
    free() {},
  };
}

/** Outside a container each packet has a header of its own, and the stream has none. */
function bareAac(rateHz: number): FrameDecoder {
  const rateIndex = RATES.findIndex(({ hz }) => hz === rateHz);
  const decoder = new AacDecoder(Uint8Array.of(0x10 | (rateIndex >> 1), rateIndex << 7));
  return {
    sampleRateHz: rateHz,
    decode: (packet) => decoder.decode(packet.subarray(packet[1] & 1 ? 7 : 9)),
    silence: () => decoder.silence(),
  };
}

/** The container library does not know this codec, so its settings are found by their box's header. */
async function alacCookie({ path, sizeBytes }: InputFile): Promise<Buffer> {
  const box = Buffer.from("\0\0\0\x24alac\0\0\0\0", "latin1");
  const span = 1 << 20;
  for (let done = 0; done < sizeBytes; done += span) {
    for (const start of [done, Math.max(0, sizeBytes - done - span)]) {
      const bytes = await readBytes(path, start, span + 64);
      const at = bytes.indexOf(box) + box.length;
      if (at >= box.length && at + 24 <= bytes.length) return bytes.subarray(at, at + 24);
    }
  }
  throw new Error("its header is damaged");
}

export async function packetDecoderFor(track: InputAudioTrack, file: InputFile): Promise<PacketDecoder> {
  const codec = (await track.getCodec()) ?? (await track.getInternalCodecId());
  if (codec === "alac") return frameByFrame(new AlacDecoder(await alacCookie(file)));
  if (codec !== "opus" && codec !== "aac") throw new Error(`its sound is coded as ${codec}`);
  const description = (await track.getDecoderConfig())?.description as Uint8Array | undefined;
  if (!description && codec === "aac") return frameByFrame(bareAac(await track.getSampleRate()));
  if (!description) throw new Error("its header is damaged");
  return codec === "opus" ? opus(Buffer.from(description)) : frameByFrame(new AacDecoder(description));
}
