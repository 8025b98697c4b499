import { codingKernels } from "../dsp/kernels/coding.generated.ts";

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

/** The two code bits that leave each low state on a 0; its three sister branches follow by symmetry. */
const SIGNS = Int16Array.from({ length: STATES }, (_, index) =>
  codeBit((index % BUTTERFLIES) << 1, index < BUTTERFLIES ? 0 : 1),
);

/** The likeliest data, a byte for each bit, behind soft code bits (positive for 1, zero for unknown). */
export function viterbiDecode(soft: Int8Array): Uint8Array {
  const steps = soft.length >> 1;
  const kernels = codingKernels.begin();
  const [scratch, bits] = [kernels.reserve(256 + 8 * steps), kernels.reserve(steps)];
  kernels.run.viterbi(kernels.put(soft), steps, kernels.put(SIGNS), scratch, bits);
  return kernels.bytes(bits, steps).slice();
}
