/** Keeps the results last asked for. A failure is forgotten, so it is tried again. */
export function remembered<Value>(size: number): (key: string, make: () => Promise<Value>) => Promise<Value> {
  const kept = new Map<string, Promise<Value>>();
  return (key, make) => {
    const value =
      kept.get(key) ??
      make().catch((error) => {
        kept.delete(key);
        throw error;
      });
    kept.delete(key);
    kept.set(key, value);
    for (const oldest of [...kept.keys()].slice(0, -size)) kept.delete(oldest);
    return value;
  };
}
