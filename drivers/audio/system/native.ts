/** What the bindings of the three systems share. Electron forbids views of native memory, so samples are copied. */
import koffi, { type KoffiFunc } from "koffi";

export type Pointer = bigint;

/** The value that `call` has a native function put in an output argument. */
export function fetchValue<Value>(call: (out: [Value | null]) => unknown): Value {
  const out: [Value | null] = [null];
  call(out);
  return out[0] as Value;
}

/** The same for a handle that may be refused, with a status below 0. */
export function tryOpening(open: (out: [Pointer | null]) => number): Pointer | null {
  const out: [Pointer | null] = [null];
  return open(out) < 0 ? null : out[0];
}

/** Calls on another thread, so that a helper whose card hangs still hears that its parent has gone. */
export const inBackground = (native: KoffiFunc<(...args: unknown[]) => number>, ...args: unknown[]): Promise<number> =>
  new Promise((resolve, reject) => native.async(...args, (error, result) => (error ? reject(error) : resolve(result))));

export const readFloats = (address: Pointer, bytes: number): Float32Array =>
  koffi.decode(address, "float", bytes / Float32Array.BYTES_PER_ELEMENT);

export const writeFloats = (address: Pointer, samples: Float32Array): void =>
  koffi.encode(address, "float", samples, samples.length);
