/** The tones around a picture: headers and the FSK ID. The receiver matches against the same sequences. */

import { InputError } from "../input-error.ts";
import { lineMs, type Mode, syncOf } from "./mode.ts";

export interface Tone {
  hz: number;
  ms: number;
}

export const LEADER_HZ = 1900;
export const VIS_BIT_MS = 30;
export const VIS_ONE_HZ = 1100;
export const VIS_ZERO_HZ = 1300;
export const FSK_BIT_MS = 22;
export const FSK_ONE_HZ = 1900;
export const FSK_ZERO_HZ = 2100;
export const FSK_ID_START = 0x2a;
export const FSK_ID_END = 0x01;
export const FRAME_SYNC_MS = 30;
export const FAX_PHASING_LINES = 20;
const AVT_BIT_MS = 1000 / 102.4;

export const durationMs = (tones: readonly Tone[]): number => tones.reduce((sum, tone) => sum + tone.ms, 0);

const lowBitsFirst = (value: number, count: number): number[] =>
  Array.from({ length: count }, (_, bit) => (value >> bit) & 1);

export function visTones(code: number, bits: number): Tone[] {
  return [
    { hz: LEADER_HZ, ms: 300 },
    { hz: 1200, ms: 10 },
    { hz: LEADER_HZ, ms: 300 },
    { hz: 1200, ms: VIS_BIT_MS },
    ...lowBitsFirst(code, bits).map((bit) => ({ hz: bit ? VIS_ONE_HZ : VIS_ZERO_HZ, ms: VIS_BIT_MS })),
    { hz: 1200, ms: VIS_BIT_MS },
  ];
}

/** A guard tone, a start bit and six-bit symbols. */
export function fskTones(symbols: number[]): Tone[] {
  const bits = [1, ...symbols.flatMap((symbol) => lowBitsFirst(symbol, 6))];
  return [{ hz: FSK_ZERO_HZ, ms: 100 }, ...bits.map((bit) => ({ hz: bit ? FSK_ONE_HZ : FSK_ZERO_HZ, ms: FSK_BIT_MS }))];
}

/** 32 words: a start pulse, the mode's bits and a count, then the same byte inverted. */
export function avtCountdownTones(modeBits: number): Tone[] {
  return Array.from({ length: 32 }, (_, count) => {
    const byte = (modeBits << 5) | count;
    const bits = lowBitsFirst((byte << 8) | (byte ^ 0xff), 16).reverse();
    return [LEADER_HZ, ...bits.map((bit) => (bit ? 2200 : 1600))].map((hz) => ({ hz, ms: AVT_BIT_MS }));
  }).flat();
}

/** Five seconds of black and white in turn at 244 Hz, then white phasing lines. */
function faxTones(mode: Mode): Tone[] {
  const { syncHz, blackHz, whiteHz } = mode.band;
  const syncMs = syncOf(mode)?.ms ?? 0;
  const start = Array.from({ length: 2440 }, (_, index) => ({ hz: index % 2 ? blackHz : whiteHz, ms: 2.048 }));
  const phasing = Array.from({ length: FAX_PHASING_LINES }, () => [
    { hz: syncHz, ms: syncMs },
    { hz: whiteHz, ms: lineMs(mode) - syncMs },
  ]);
  return [...start, ...phasing.flat()];
}

/** Everything that precedes the first line, except a mode's lead sync. */
export function headerTones(mode: Mode): Tone[] {
  const { header } = mode;
  switch (header.kind) {
    case "vis":
      return visTones(header.code, header.bits);
    case "narrow":
      return [{ hz: LEADER_HZ, ms: 300 }, ...fskTones([0x2d, 0x15, header.code, header.code ^ 0x15])];
    case "avt":
      return [...[0, 1, 2].flatMap(() => visTones(header.code, 8)), ...avtCountdownTones(header.modeBits)];
    case "fax":
      return faxTones(mode);
    case "frame-sync":
      return [{ hz: mode.band.syncHz, ms: FRAME_SYNC_MS }];
  }
}

/** The station ID that follows a picture. Six bits cover space to underscore, less the "!" that ends it. */
export function fskIdTones(mode: Mode, callsign: string): Tone[] {
  const symbols = [...callsign.toUpperCase()].map((character) => character.charCodeAt(0) - 0x20);
  if (symbols.some((symbol) => symbol < 0 || symbol > 0x3f || symbol === FSK_ID_END)) {
    throw new InputError(`"${callsign}" cannot be sent as an FSK ID. Use plain letters, digits and "/".`);
  }
  const checksum = symbols.reduce((sum, symbol) => sum ^ symbol, 0);
  return [
    { hz: mode.header.kind === "narrow" ? LEADER_HZ : 1500, ms: 300 },
    ...fskTones([FSK_ID_START, ...symbols, FSK_ID_END, checksum]),
    { hz: FSK_ZERO_HZ, ms: 100 },
  ];
}
