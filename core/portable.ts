/**
 * The one rule for what may cross between processes. Node's IPC, Electron's and CBOR each carry some things that the
 * others refuse, change or drop in silence, so a message holds only what all of them carry alike.
 */

const TYPED_ARRAYS = [
  ...[Int8Array, Int16Array, Int32Array, Float32Array, Float64Array],
  ...[Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array],
];
/** Deeper than any message, so this is how one that holds itself is found. */
const MOST_LEVELS = 64;

type Path = (string | number)[];

export class UnportableMessage extends Error {
  override name = "UnportableMessage";

  constructor(what: string, path: Path) {
    super(`A message cannot carry ${what} between processes (at ${["message", ...path.slice(0, 8)].join(".")}).`);
  }
}

/** Electron refuses shared memory, sends the whole buffer under a view, and makes a Buffer a plain array of bytes. */
function ownArray(view: ArrayBufferView, path: Path): ArrayBufferView {
  const Kind = TYPED_ARRAYS.find((kind) => view instanceof kind);
  if (!Kind) throw new UnportableMessage(`a ${view.constructor.name}`, path);
  const { buffer, byteLength, byteOffset } = view;
  const isOwn = buffer instanceof ArrayBuffer && byteLength === buffer.byteLength;
  return new Kind(isOwn ? buffer : new Uint8Array(buffer, byteOffset, byteLength).slice().buffer);
}

function copyAt(value: unknown, path: Path, key: string | number): unknown {
  path.push(key);
  const copied = copy(value, path);
  path.pop();
  return copied;
}

function copy(value: unknown, path: Path): unknown {
  const type = typeof value;
  if (type === "function" || type === "symbol" || type === "bigint") throw new UnportableMessage(`a ${type}`, path);
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (path.length > MOST_LEVELS) throw new UnportableMessage("an object that holds itself", path);
  if (ArrayBuffer.isView(value)) return ownArray(value, path);
  if (Array.isArray(value)) return value.map((member, index) => copyAt(member, path, index));
  if (value instanceof Map) return new Map(copy([...value], path) as [unknown, unknown][]);
  if (value instanceof Set) return new Set(copy([...value], path) as unknown[]);
  const prototype = Object.getPrototypeOf(value);
  if (prototype && prototype !== Object.prototype) {
    throw new UnportableMessage(`an instance of ${value.constructor.name}`, path);
  }
  const plain: Record<string, unknown> = { ...value };
  for (const key in plain) plain[key] = copyAt(plain[key], path, key);
  return plain;
}

/** Gives the message in a form that every host carries, or throws. Only the contents of typed arrays are not copied. */
export const portable = <Message>(message: Message): Message => copy(message, []) as Message;
