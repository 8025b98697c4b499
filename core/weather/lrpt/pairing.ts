/**
 * A demodulator may lock a quarter turn out, swap I and Q, or pair an I with its neighbour's Q. Whatever happened,
 * the two code bits of a symbol are still every second soft value, each with some sign, a small odd distance apart.
 */
export interface Pairing {
  /** From the first code bit to the second. */
  distance: number;
  firstSign: number;
  secondSign: number;
}

export interface PairingMatch extends Pairing {
  at: number;
  score: number;
}

export const MAX_DISTANCE = 3;
const DISTANCES = [1, -1, 3, -3];

/**
 * The best place and pairing, given each place's correlation with the first bits and with the second bits of a
 * known pattern. The outer `MAX_DISTANCE` places serve only as partners.
 */
export function bestPairing(first: Int32Array, second: Int32Array): PairingMatch {
  let score = -1;
  let at = MAX_DISTANCE;
  let distance = 1;
  for (const tried of DISTANCES) {
    for (let place = MAX_DISTANCE; place < first.length - MAX_DISTANCE; place++) {
      const sum = Math.abs(first[place]) + Math.abs(second[place + tried]);
      if (sum <= score) continue;
      score = sum;
      at = place;
      distance = tried;
    }
  }
  return { at, score, distance, firstSign: first[at] < 0 ? -1 : 1, secondSign: second[at + distance] < 0 ? -1 : 1 };
}

/** Fills `out` with code bits in their true order and polarity, from place `at` on. */
export function unpair(soft: Int8Array, at: number, pairing: Pairing, out: Int8Array): void {
  const { distance, firstSign, secondSign } = pairing;
  for (let index = 0; index < out.length; index += 2) {
    out[index] = Math.min(127, soft[at + index] * firstSign);
    out[index + 1] = Math.min(127, soft[at + index + distance] * secondSign);
  }
}
