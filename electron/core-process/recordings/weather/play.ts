/** Streams a file of soft symbols, frames or I/Q through the decoders. */

import { createReadStream } from "node:fs";
import { constants, createGunzip } from "node:zlib";
import type { ComplexSignal } from "../../../../core/dsp/complex.ts";
import { hasCode, messageOf } from "../../../../core/fault.ts";
import { InputError } from "../../../../core/input-error.ts";
import { IqReader } from "../../../../core/iq/iq-reader.ts";
import { IqRecordingDecoder, type IqRecordingOptions } from "../../../../core/signals/iq-channel.ts";
import { LrptDecoder } from "../../../../core/weather/lrpt/decoder.ts";
import { CADU_BYTES } from "../../../../core/weather/lrpt/frame.ts";
import type { EmitWeather } from "../../../../core/weather/picture.ts";
import type { OnProgress } from "../../../media/audio-file.ts";
import { type InputFile, readPieces, unreadable } from "../../../media/input-file.ts";
import { DAMAGED_GZIP, isGzipped, type SignalFile } from "./identify.ts";

const PIECE_BYTES = 1 << 17;

async function* bytesOf(file: InputFile, onProgress: OnProgress): AsyncGenerator<Uint8Array> {
  if (!isGzipped(file)) {
    for await (const { bytes, fraction } of readPieces(file.path, 0, file.sizeBytes, PIECE_BYTES)) {
      yield bytes;
      onProgress(fraction);
    }
    return;
  }
  const packed = createReadStream(file.path);
  const plain = packed.pipe(createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: PIECE_BYTES }));
  packed.on("error", (error) => plain.destroy(unreadable(file.path, error)));
  try {
    for await (const bytes of plain) {
      yield bytes;
      onProgress(packed.bytesRead / file.sizeBytes);
    }
  } catch (error) {
    if (!hasCode(error, ...DAMAGED_GZIP)) throw error;
    throw new InputError(`${file.path} cannot be unpacked (${messageOf(error)}). Copy it again.`, { cause: error });
  } finally {
    packed.destroy();
  }
}

async function* samplesOf(source: Extract<SignalFile, { rateHz: number }>, onProgress: OnProgress) {
  if (source.kind === "stereo-iq") {
    for await (const [re, im] of source.audio.channelBlocks(onProgress)) yield { re, im } satisfies ComplexSignal;
    return;
  }
  const reader = new IqReader(source.format);
  for await (const bytes of bytesOf(source.file, onProgress)) yield reader.push(bytes);
}

/**
 * LRPT goes to `emit`. Anything else in I/Q is yielded as audio at `IQ_AUDIO_RATE_HZ`; there is a block, perhaps
 * empty, for each piece read, so that the caller can stop at any time.
 */
export async function* play(
  source: SignalFile,
  options: IqRecordingOptions,
  { emit, onProgress }: { emit: EmitWeather; onProgress: OnProgress },
): AsyncGenerator<Float32Array> {
  const silence = new Float32Array(0);
  if ("rateHz" in source) {
    if (Math.abs(options.offsetHz ?? 0) >= source.rateHz / 2) {
      throw new InputError(
        `This recording reaches only ${source.rateHz / 2} Hz from its centre. Give a smaller offset.`,
      );
    }
    const decoder = new IqRecordingDecoder(source.rateHz, emit, options);
    try {
      for await (const signal of samplesOf(source, onProgress)) yield decoder.push(signal);
    } finally {
      decoder.end();
    }
    return;
  }
  const decoder = new LrptDecoder(emit);
  try {
    for await (const bytes of bytesOf(source.file, onProgress)) {
      if (source.kind === "soft") decoder.pushSoft(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length));
      // Frames come singly, because any of them may end a pass, which the caller should take before the next.
      for (let at = 0; source.kind === "frames" && at < bytes.length; at += CADU_BYTES) {
        decoder.pushFrames(bytes.subarray(at, at + CADU_BYTES));
        yield silence;
      }
      yield silence;
    }
  } finally {
    decoder.end();
  }
}
