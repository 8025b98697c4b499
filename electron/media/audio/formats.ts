/** Recognises audio by its content. A decoder's code is loaded only when a file needs it. */
import { InputError } from "../../../core/input-error.ts";
import { type InputFile, readBytes } from "../input-file.ts";
import type { Reader } from "./stream.ts";
import { readWav } from "./wav.ts";

export interface AudioFormat {
  name: string;
  /** Tested on the first bytes, read as Latin-1. */
  signature: { test(head: string): boolean };
  load(): Promise<Reader>;
}

/** The file is no audio that Afterglow reads; it may still be raw I/Q or soft symbols. */
export class UnknownFormatError extends InputError {}

const MPEG1_KBPS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG1_LAYER2_KBPS = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
const MPEG2_KBPS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

/** The length of the MPEG layer II or III frame at `at`, or NaN. */
function mpegFrameBytes(head: string, at: number): number {
  const [first, second, third] = [0, 1, 2].map((offset) => head.charCodeAt(at + offset));
  const [version, layer] = [(second >> 3) & 3, 4 - ((second >> 1) & 3)];
  if (first !== 0xff || !(second >= 0xe0) || version === 1 || (layer !== 2 && layer !== 3)) return Number.NaN;
  const kbps = (version < 3 ? MPEG2_KBPS : layer === 2 ? MPEG1_LAYER2_KBPS : MPEG1_KBPS)[third >> 4] || Number.NaN;
  const rateHz = [44_100, 48_000, 32_000][(third >> 2) & 3] / [4, 0, 2, 1][version];
  return Math.floor(((version < 3 && layer === 3 ? 72_000 : 144_000) * kbps) / rateHz) + ((third >> 1) & 1);
}

/** MP3 has no signature and a capture may start in mid-frame, so look for frames that lead to one another. */
function holdsMpegFrames(head: string): boolean {
  for (let start = head.indexOf("\xff"); start >= 0; start = head.indexOf("\xff", start + 1)) {
    let at = start;
    for (let frame = 0; frame < 5 && !Number.isNaN(at); frame++) at += mpegFrameBytes(head, at);
    if (!Number.isNaN(at)) return true;
  }
  return false;
}

const packets = async (): Promise<Reader> => (await import("./container.ts")).readContainer;

const FORMATS: AudioFormat[] = [
  { name: "WAV", signature: /^(RIFF|RIFX|RF64|BW64).{4}WAVE/s, load: async () => readWav },
  { name: "AU", signature: /^(\.snd|dns\.)/, load: async () => (await import("./au.ts")).readAu },
  { name: "AIFF", signature: /^FORM.{4}AIF[FC]/s, load: async () => (await import("./aiff.ts")).readAiff },
  { name: "FLAC", signature: /^(fLaC|OggS.{25}FLAC)/s, load: async () => (await import("./flac.ts")).readFlac },
  { name: "Ogg Vorbis", signature: /^OggS.{25}vorbis/s, load: async () => (await import("./vorbis.ts")).readVorbis },
  { name: "Opus", signature: /^OggS.{24}OpusHead/s, load: packets },
  { name: "M4A", signature: /^.{4}ftyp(?!hei|mif1|avif)/s, load: packets },
  { name: "WebM", signature: /^.Eß£/s, load: packets },
  { name: "AAC", signature: /^ÿ[ðñøù]/, load: packets },
  { name: "MP3", signature: { test: holdsMpegFrames }, load: async () => (await import("./mp3.ts")).readMp3 },
];

const CONVERT = "Convert it to WAV or FLAC.";
const NOT_AUDIO: [RegExp, string][] = [
  [
    /^(.PNG|ÿØÿ|GIF8|BM.{4}\0\0|II\*\0|MM\0\*|RIFF.{4}WEBP|.{4}ftyp)/s,
    "is a picture, not a recording. Choose the audio.",
  ],
  [/^(PK[^ -~]{2}|7z¼¯|Rar!|[^ -~]{2}[\b])/, "is a compressed archive. Unpack it first."],
  [/^#!AMR/, `is AMR speech audio, which Afterglow does not read. ${CONVERT}`],
  [/^0&²u/, `is Windows Media audio, which Afterglow does not read. ${CONVERT}`],
  [/^(caff|riff|wvpk|MAC |OggS|RIFF)/, `is a kind of media file that Afterglow does not read. ${CONVERT}`],
  [/^[\t\n\r -~]{4}[\t\n\r -ÿ]*$/, "holds text, not audio. If it was downloaded, the download may have failed."],
];
const UNKNOWN =
  "is not audio that Afterglow recognises (WAV, FLAC, MP3, Ogg Vorbis, Opus, M4A, AIFF or AU). " +
  "If it holds raw I/Q samples, decode it with --iq and --rate.";

/** An ID3 tag, often with a cover picture, may stand before any format. */
const tagBytes = (head: Buffer): number =>
  head.length >= 10 && head.toString("latin1", 0, 3) === "ID3"
    ? (head[5] & 0x10 ? 20 : 10) + head.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 127), 0)
    : 0;

export async function recogniseAudio(file: InputFile): Promise<{ format: AudioFormat; startByte: number }> {
  let { head } = file;
  let startByte = 0;
  for (let tags = 0; tags < 4 && tagBytes(head) > 0; tags++) {
    startByte += tagBytes(head);
    head = await readBytes(file.path, startByte, file.head.length);
  }
  const text = head.toString("latin1");
  const format = FORMATS.find(({ signature }) => signature.test(text));
  if (format) return { format, startByte };
  throw new UnknownFormatError(`${file.path} ${NOT_AUDIO.find(([signature]) => signature.test(text))?.[1] ?? UNKNOWN}`);
}
