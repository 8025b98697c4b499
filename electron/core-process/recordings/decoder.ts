/** What a kind of signal provides so that recordings of it are recognised and decoded. */
import type { Picture } from "../../../core/picture.ts";
import type { Recording } from "../../../core/sstv/receive/reception.ts";
import type { InputFile } from "../../media/input-file.ts";

export interface DecodeOptions {
  /** Listen for this mode alone. */
  modeId?: string;
  /** Overrides the rate that the file claims. */
  sampleRateHz?: number;
  /** The file holds I/Q samples, in this format if it is named. */
  iq?: true | string;
  /** For I/Q: how to turn it into audio, and how far the signal lies above the centre. */
  demodulation?: "fm" | "wide-fm" | "usb" | "lsb";
  offsetHz?: number;
}

export interface ListenOptions {
  sampleRateHz: number;
  modeId?: string;
  /** Something the operator should know that is not a picture. It reads on from the file's name. */
  onNotice?(text: string): void;
}

export interface ModeRow {
  id: string;
  name: string;
  width: number;
  /** Null where a picture lasts as long as its signal. */
  height: number | null;
  seconds: number | null;
}

export interface FoundPicture {
  modeId: string;
  /** Left out where there is a `recording` to draw it from. */
  picture?: Picture;
  startSeconds: number;
  complete: boolean;
  /** Null where the signal has no such measure. */
  snrDb: number | null;
  offsetHz: number | null;
  clockPpm: number | null;
  callsign: string | null;
  /** More fields for the JSON line. */
  details?: Record<string, unknown>;
  /** An SSTV picture's audio. */
  recording?: Recording;
  /** A better picture that takes longer, for a signal that restores itself. */
  cleaned?(): Picture;
}

/** Hears a whole recording, in blocks whose memory is reused. It must cost little while its signal is absent. */
export interface Listener {
  push(samples: Float32Array): void;
  flush(): void;
  /** True while its own sync is being heard, so that nothing else can be in this audio. */
  holdsChannel?(): boolean;
}

export interface Decoder {
  modes: ModeRow[];
  /** For a signal that is heard as audio. Every decoder listens to each recording at once. */
  listen?(options: ListenOptions, onPicture: (found: FoundPicture) => void): Listener;
  /** Asked first, for files that are not audio: the pictures in this one, or undefined if it is not this kind. */
  claim?(
    file: InputFile,
    options: DecodeOptions,
    onProgress: (fraction: number) => void,
    onNotice: (text: string) => void,
  ): Promise<AsyncIterable<FoundPicture> | undefined>;
}
