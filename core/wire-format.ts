import { Encoder } from "cbor-x";

/** CBOR keeps what JSON loses and Electron's IPC keeps: typed arrays, dates, maps, undefined and NaN. */
const codec = new Encoder({ useRecords: false, mapsAsObjects: true, tagUint8Array: true, copyBuffers: true });

export const toWire = (message: unknown): Uint8Array<ArrayBuffer> => codec.encode(message) as Uint8Array<ArrayBuffer>;

export const fromWire = (bytes: Uint8Array): unknown => codec.decode(bytes);
