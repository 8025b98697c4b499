/** Tells the files that are not audio: soft symbols, frames and I/Q. */

import { basename } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { attempt } from "../../../../core/fault.ts";
import { InputError } from "../../../../core/input-error.ts";
import { guessIqFormat } from "../../../../core/iq/iq-reader.ts";
import { IQ_FORMAT_IDS, type IqFormat, iqFormatNamed } from "../../../../core/iq/sample-formats.ts";
import { kindByName } from "../../../../core/weather/file-kinds.ts";
import { CADU_BYTES } from "../../../../core/weather/lrpt/frame.ts";
import { type AudioFile, openAudioFile, UnknownFormatError } from "../../../media/audio-file.ts";
import { factsInName } from "../../../media/file-name.ts";
import type { InputFile } from "../../../media/input-file.ts";
import type { DecodeOptions } from "../decoder.ts";

export type SignalFile =
  | { kind: "soft" | "frames"; file: InputFile }
  | { kind: "raw-iq"; file: InputFile; format: IqFormat; rateHz: number }
  | { kind: "stereo-iq"; audio: AudioFile; rateHz: number };

const IQ_RATES_HZ = { lowest: 8000, highest: 20e6 };
const HIGHEST_SOUND_CARD_HZ = 96_000;
const CADU_SYNC = Buffer.from("1acffc1d", "hex");

export const DAMAGED_GZIP = ["Z_DATA_ERROR", "Z_BUF_ERROR"];

export const isGzipped = ({ head }: InputFile): boolean => head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
const isWave = ({ head }: InputFile) => /^(RIFF|RF64|BW64|riff)/.test(head.toString("latin1", 0, 4));

function plainHead(file: InputFile): Buffer {
  if (!isGzipped(file)) return file.head;
  // Damage is named when the file is played.
  const plain = attempt(() => gunzipSync(file.head, { finishFlush: constants.Z_SYNC_FLUSH }), DAMAGED_GZIP);
  return plain?.subarray(0, file.head.length) ?? file.head;
}

function holdsCadus(head: Buffer): boolean {
  const first = head.indexOf(CADU_SYNC);
  return first >= 0 && head.indexOf(CADU_SYNC, first + 1) === first + CADU_BYTES;
}

function checkedRate(path: string, rateHz: number | undefined): number {
  if (rateHz === undefined) {
    throw new InputError(
      `${path} holds raw I/Q samples and does not say how many a second. Give the rate with --rate.`,
    );
  }
  if (rateHz >= IQ_RATES_HZ.lowest && rateHz <= IQ_RATES_HZ.highest) return rateHz;
  throw new InputError(
    `${path} is said to hold ${rateHz} samples a second, and I/Q is read from 8 kHz to 20 MHz. Check the rate.`,
  );
}

/** I and Q are equally strong and unrelated, which the two sides of a sound recording seldom are. */
async function looksLikeIq(audio: AudioFile, expected: boolean): Promise<boolean> {
  let [count, left, right, together, envelope] = [0, 0, 0, 0, 0];
  for await (const [i, q] of audio.channelBlocks()) {
    for (let index = 1; index < i.length; index++, count++) {
      // Differences, because a receiver's DC offset is common to both.
      const [a, b] = [i[index] - i[index - 1], q[index] - q[index - 1]];
      left += a * a;
      right += b * b;
      together += a * b;
      envelope += Math.abs(Math.hypot(i[index], q[index]) - Math.hypot(i[index - 1], q[index - 1])) ** 2;
    }
    if (left > 0 && count > 16_384) break;
    if (count > 2 * audio.sampleRateHz) return expected;
  }
  const unrelated = Math.abs(together) < 0.3 * Math.sqrt(left * right) && left < 3 * right && right < 3 * left;
  const turnsSteadily = envelope < 0.03 * (left + right);
  return unrelated && (expected || turnsSteadily);
}

async function stereoIq(file: InputFile, options: DecodeOptions): Promise<SignalFile | undefined> {
  const audio = await openAudioFile(file.path, options);
  if (audio.channelCount !== 2) {
    if (options.iq) throw new InputError(`${file.path} does not have two channels, so it is not I/Q. Leave out --iq.`);
    return undefined;
  }
  const expected = factsInName(file.path).iq || audio.sampleRateHz > HIGHEST_SOUND_CARD_HZ || options.modeId === "lrpt";
  if (!options.iq && !(await looksLikeIq(audio, expected))) return undefined;
  return { kind: "stereo-iq", audio, rateHz: checkedRate(file.path, audio.sampleRateHz) };
}

function rawIq(file: InputFile, options: DecodeOptions, named?: IqFormat): SignalFile {
  const given = typeof options.iq === "string" ? iqFormatNamed(options.iq.toLowerCase()) : undefined;
  if (typeof options.iq === "string" && !given) {
    throw new InputError(`There is no I/Q format called "${options.iq}". Use ${IQ_FORMAT_IDS.join(", ")}.`);
  }
  const rateHz = checkedRate(file.path, options.sampleRateHz ?? factsInName(file.path).sampleRateHz);
  return { kind: "raw-iq", file, rateHz, format: given ?? named ?? guessIqFormat(plainHead(file)) };
}

/** Undefined for ordinary audio. */
export async function identify(file: InputFile, options: DecodeOptions): Promise<SignalFile | undefined> {
  if (isWave(file)) return stereoIq(file, options);
  const named = kindByName(basename(file.path));
  if (named?.kind === "iq" || (named && options.iq)) return rawIq(file, options, named.iqFormat);
  if (holdsCadus(plainHead(file))) return { kind: "frames", file };
  if (named) return { kind: named.kind, file };
  if (!options.iq && options.modeId !== "lrpt" && !factsInName(file.path).iq) return undefined;
  try {
    return await stereoIq(file, options);
  } catch (error) {
    if (!(error instanceof UnknownFormatError)) throw error;
    return options.iq || options.modeId !== "lrpt" || options.sampleRateHz
      ? rawIq(file, options)
      : { kind: "soft", file };
  }
}
