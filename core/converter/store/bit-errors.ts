import type { Random } from "../../random.ts";

/** Flips each bit with probability `rate`, as a noisy link would. Returns how many it flipped. */
export function flipBits(bytes: Uint8Array, rate: number, random: Random): number {
  if (rate <= 0) return 0;
  const gap = (): number => Math.floor(Math.log(1 - random()) / Math.log1p(-rate));
  let flipped = 0;
  for (let bit = gap(); bit < bytes.length * 8; bit += 1 + gap()) {
    bytes[Math.floor(bit / 8)] ^= 0x80 >> (bit % 8);
    flipped++;
  }
  return flipped;
}
