/** What a source hands to the listeners. */
import type { ComplexSignal } from "../dsp/complex.ts";
import type { Demodulation } from "../iq/audio-demodulator.ts";
import { IQ_FORMATS, type IqFormat } from "../iq/sample-formats.ts";

/** Mono audio, full scale ±1; I/Q; or the bytes of a file that a signal has recognised as its own. */
export type Form = "audio" | "iq" | "bytes";

export interface Satellite {
  catalogNumber: number;
  name: string;
}

/** All that a source knows of its stream. */
export interface StreamFacts {
  /** The device's or the file's name. */
  name: string;
  /** Goes into the details of each picture. */
  source: "radio" | "file" | "simulated";
  form: Form;
  sampleRateHz: number;
  /** UTC of a recording's first sample, where it is known. A live stream is dated by the clock. */
  startMs?: number;
  frequencyHz?: number;
  satellite?: Satellite;
  /** Set when I/Q comes as bytes. */
  iqFormat?: IqFormat;
  /** How to make audio of I/Q; judged from the signal when left out. */
  demodulation?: Demodulation;
  /** For bytes: what the signal's `recognise` called them. */
  content?: string;
}

/** A block's memory may be reused for the next, so copy what you keep. */
export interface Block {
  samples: Float32Array | ComplexSignal | Uint8Array;
  /** Of the first sample, counted from the start of the stream. */
  position: number;
  /** For I/Q: how far the wanted signal lies above the centre just now, where that is known. */
  offsetHz?: number;
}

export function sampleCount(samples: Block["samples"], iqFormat?: IqFormat): number {
  if ("re" in samples) return samples.re.length;
  return samples instanceof Uint8Array && iqFormat ? samples.length / IQ_FORMATS[iqFormat].sampleBytes : samples.length;
}
