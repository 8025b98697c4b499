function histogram(grey: Uint8Array): Float64Array {
  const counts = new Float64Array(256);
  for (let index = 0; index < grey.length; index++) counts[grey[index]]++;
  return counts;
}

/** The grey level that this share of the pixels lie below. */
export function levelAt(grey: Uint8Array, share: number): number {
  const counts = histogram(grey);
  let level = 0;
  for (let below = counts[0]; below < share * grey.length; below += counts[level]) level++;
  return level;
}

export function lookUp(keys: Uint8Array | Uint16Array, table: Uint8Array): Uint8Array {
  const out = new Uint8Array(keys.length);
  for (let index = 0; index < out.length; index++) out[index] = table[keys[index]];
  return out;
}

/** Pure black is left out of the count and stays black: it is where packets were lost. */
export function equalised(grey: Uint8Array): Uint8Array {
  const counts = histogram(grey);
  const total = grey.length - counts[0];
  const table = new Uint8Array(256);
  for (let level = 1, below = 0; level < 256; below += counts[level++]) {
    table[level] = Math.max(1, Math.round((255 * (below + counts[level] / 2)) / total));
  }
  return lookUp(grey, table);
}
