/** Uniform numbers in [0, 1). */
export type Random = () => number;

/** A repeatable generator: a Weyl sequence through an integer hash. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed | 0, 0x632be5ab);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let hash = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    hash = Math.imul(hash ^ (hash >>> 15), 0x735a2d97);
    return ((hash ^ (hash >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** A normal deviate with unit variance. */
export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}
