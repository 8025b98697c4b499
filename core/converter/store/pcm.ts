import { WHITE_LEVEL } from "./levels.ts";
import type { LineCoder } from "./line-coding.ts";

/** Evenly spaced greys from black to white, packed with the most significant bit first. */
export function pcmCoder(bits: number): LineCoder {
  const top = (1 << bits) - 1;
  const codeOf = Uint16Array.from({ length: WHITE_LEVEL + 1 }, (_, level) => Math.round((level * top) / WHITE_LEVEL));
  const levelOf = Uint16Array.from({ length: top + 1 }, (_, code) => Math.round((code * WHITE_LEVEL) / top));
  return {
    lineBytes: (width) => (width * bits + 7) >> 3,
    encode(levels, width, bytes, start) {
      let at = start;
      let held = 0;
      let count = 0;
      for (let x = 0; x < width; x++) {
        held = (held << bits) | codeOf[levels[x]];
        count += bits;
        if (count < 16) continue;
        count -= 16;
        bytes[at++] = held >> (count + 8);
        bytes[at++] = held >> count;
      }
      for (held <<= 16 - count; count > 0; count -= 8, held <<= 8) bytes[at++] = held >> 8;
    },
    decode(bytes, start, width, levels) {
      let at = start;
      let held = 0;
      let count = 0;
      for (let x = 0; x < width; x++) {
        for (; count < bits; count += 8) held = (held << 8) | bytes[at++];
        count -= bits;
        levels[x] = levelOf[(held >> count) & top];
      }
    },
  };
}
