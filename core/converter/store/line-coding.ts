import { InputError } from "../../input-error.ts";
import { deltaCoder } from "./delta-modulation.ts";
import { pcmCoder } from "./pcm.ts";

/** How the frame store and saved bursts hold a sample. */
export interface Coding {
  kind: "pcm" | "delta";
  bits: number;
}

/** Codes one line at a time, so that damage never passes a line's end. Levels run from 0 to `WHITE_LEVEL`. */
export interface LineCoder {
  lineBytes(width: number): number;
  encode(levels: Uint16Array, width: number, bytes: Uint8Array, at: number): void;
  decode(bytes: Uint8Array, at: number, width: number, levels: Uint16Array): void;
}

export const PLAIN: Coding = { kind: "pcm", bits: 8 };
export const MOST_BITS = { pcm: 12, delta: 3 } as const;

export const isPlain = (coding: Coding): boolean => coding.kind === "pcm" && coding.bits === 8;

export const codingName = ({ kind, bits }: Coding): string =>
  kind === "delta" ? `${bits}-bit delta` : `${bits} ${bits === 1 ? "bit" : "bits"}`;

export function lineCoder({ kind, bits }: Coding): LineCoder {
  if (!Number.isInteger(bits) || bits < 1 || bits > MOST_BITS[kind]) {
    const name = kind === "pcm" ? "A pixel" : "A delta-modulated sample";
    throw new InputError(`${name} cannot have ${bits} bits. Choose a whole number from 1 to ${MOST_BITS[kind]}.`);
  }
  return kind === "pcm" ? pcmCoder(bits) : deltaCoder(bits);
}
