/** The CCSDS convolutional code: rate 1/2, seven bits long, newest bit lowest. */
const POLYNOMIALS = [0x4f, 0x6d];
const STATES = 64;
const BUTTERFLIES = STATES / 2;
export const MEMORY_BITS = 6;

function parity(value: number): number {
  let odd = 0;
  for (let rest = value; rest; rest >>= 1) odd ^= rest & 1;
  return odd;
}

/** The first (0) or second (1) code bit for a register of seven data bits, as ±1. */
export const codeBit = (register: number, which: number): number => 2 * parity(register & POLYNOMIALS[which]) - 1;

/** Which of the four code-bit pairs leaves each low state on a 0; its three sister branches follow by symmetry. */
const BRANCH = Uint8Array.from(
  { length: BUTTERFLIES },
  (_, state) => parity((state << 1) & POLYNOMIALS[0]) * 2 + parity((state << 1) & POLYNOMIALS[1]),
);

/** The likeliest data, a byte for each bit, behind soft code bits (positive for 1, zero for unknown). */
export function viterbiDecode(soft: Int8Array): Uint8Array {
  const steps = soft.length >> 1;
  const decisions = new Int32Array(2 * steps);
  const gains = new Int32Array(4);
  let scores = new Int32Array(STATES);
  let next = new Int32Array(STATES);
  for (let step = 0; step < steps; step++) {
    gains[3] = soft[2 * step] + soft[2 * step + 1];
    gains[2] = soft[2 * step] - soft[2 * step + 1];
    gains[1] = -gains[2];
    gains[0] = -gains[3];
    let even = 0;
    let odd = 0;
    for (let state = 0; state < BUTTERFLIES; state++) {
      const gain = gains[BRANCH[state]];
      const low = scores[state];
      const lead = low - scores[state + BUTTERFLIES];
      // Masks in place of comparisons: the branches would be unpredictable.
      const evenLead = lead + 2 * gain;
      const oddLead = lead - 2 * gain;
      next[2 * state] = low + gain - (evenLead & (evenLead >> 31));
      next[2 * state + 1] = low - gain - (oddLead & (oddLead >> 31));
      even |= (evenLead >>> 31) << state;
      odd |= (oddLead >>> 31) << state;
    }
    decisions[2 * step] = even;
    decisions[2 * step + 1] = odd;
    const spare = scores;
    scores = next;
    next = spare;
  }

  const bits = new Uint8Array(steps);
  let state = scores.indexOf(Math.max(...scores));
  for (let step = steps - 1; step >= 0; step--) {
    bits[step] = state & 1;
    const fromHigh = (decisions[2 * step + (state & 1)] >>> (state >> 1)) & 1;
    state = (state >> 1) | (fromHigh * BUTTERFLIES);
  }
  return bits;
}
