/** Recordings as people have them, read as a stream so that their length does not matter. */

import { Tape } from "../../core/dsp/tape.ts";
import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { ChannelChooser } from "./audio/channel-chooser.ts";
import { recogniseAudio } from "./audio/formats.ts";
import { type Chunk, withChannelCount } from "./audio/stream.ts";
import { inspectFile, unreadable } from "./input-file.ts";

export { UnknownFormatError } from "./audio/formats.ts";

export type OnProgress = (fraction: number) => void;

/** Each call reads from the start. A block's memory is reused for the next, so copy what you keep. */
export interface AudioFile {
  path: string;
  format: string;
  sampleRateHz: number;
  channelCount: number;
  /** Mono, full scale ±1: the channel, sum or difference that carries the signal. */
  blocks(onProgress?: OnProgress): AsyncGenerator<Float32Array>;
  /** Every channel as it was recorded, such as I and Q. */
  channelBlocks(onProgress?: OnProgress): AsyncGenerator<Float32Array[]>;
}

const LOWEST_RATE_HZ = 6000;
const HIGHEST_AUDIO_RATE_HZ = 384_000;

/** `sampleRateHz` overrides the rate that the file claims. */
export async function openAudioFile(path: string, options: { sampleRateHz?: number } = {}): Promise<AudioFile> {
  const file = await inspectFile(path);
  const { format, startByte } = await recogniseAudio(file);
  const read = await format.load();
  const failure = (why: string, cause?: unknown): InputError =>
    new InputError(`${path} cannot be read as ${format.name}: ${why}. Save it again as plain WAV or FLAC.`, { cause });

  async function* chunks(): AsyncGenerator<Chunk> {
    try {
      for await (const chunk of read(file, startByte)) if (chunk.channels[0]?.length > 0) yield chunk;
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (error instanceof Error && "syscall" in error) throw unreadable(path, error);
      // The codecs and the container library have no class for damage, so their own words are passed on.
      throw failure(messageOf(error).replace(/\.$/, ""), error);
    }
  }

  const opening = chunks();
  const first: Chunk | undefined = (await opening.next()).value;
  await opening.return(undefined);
  if (!first) throw new InputError(`${path} holds no sound, only its ${format.name} header. Record or copy it again.`);
  const [claimedRateHz, channelCount] = [first.sampleRateHz, first.channels.length];
  const sampleRateHz = options.sampleRateHz ?? claimedRateHz;
  if (!(sampleRateHz >= LOWEST_RATE_HZ)) {
    throw new InputError(
      `${path} claims ${sampleRateHz} samples a second, and a picture needs ${LOWEST_RATE_HZ} or more. ` +
        "If its header is wrong, give the true rate with --rate.",
    );
  }

  async function* channelBlocks(onProgress?: OnProgress): AsyncGenerator<Float32Array[]> {
    for await (const chunk of chunks()) {
      if (chunk.sampleRateHz !== claimedRateHz) throw failure("its sample rate changes part of the way through");
      yield withChannelCount(chunk.channels, channelCount);
      onProgress?.(Math.min(1, chunk.fraction));
    }
  }

  async function* blocks(onProgress?: OnProgress): AsyncGenerator<Float32Array> {
    if (sampleRateHz > HIGHEST_AUDIO_RATE_HZ) {
      const rate = sampleRateHz >= 1e6 ? `${sampleRateHz / 1e6} MHz` : `${sampleRateHz / 1e3} kHz`;
      throw new InputError(
        `${path} holds I/Q samples at ${rate}, not audio, which ends at ${HIGHEST_AUDIO_RATE_HZ / 1e3} kHz. Decode it with --iq.`,
      );
    }
    const chooser = new ChannelChooser(sampleRateHz);
    for await (const channels of channelBlocks(onProgress)) yield chooser.mono(channels);
  }

  return { path, format: format.name, sampleRateHz, channelCount, blocks, channelBlocks };
}

/** All of a short file at once, such as the audio kept with a picture. */
export async function readWholeAudio(path: string): Promise<{ samples: Float32Array; sampleRateHz: number }> {
  const { blocks, sampleRateHz } = await openAudioFile(path);
  const tape = new Tape();
  for await (const block of blocks()) tape.append(block);
  return { samples: tape.samples.slice(), sampleRateHz };
}
