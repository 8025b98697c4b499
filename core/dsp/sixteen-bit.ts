import { clamp } from "./statistics.ts";

/** Samples of full scale ±1 as a sound card or a WAV file takes them. What is louder is clipped. */
export function toSixteenBits(samples: Float32Array): Int16Array {
  const words = new Int16Array(samples.length);
  for (let at = 0; at < samples.length; at++) words[at] = Math.round(32_767 * clamp(samples[at], -1, 1));
  return words;
}
