/** The PNG files that Afterglow writes: 8-bit RGB with text. Other people's pictures go through picture-file.ts. */
import { constants, crc32, deflateSync, inflateSync } from "node:zlib";
import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { blankPicture, type Picture } from "../../core/picture.ts";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const RGB_8_FORMAT = Buffer.from([8, 2, 0, 0, 0]);
const AVERAGE_FILTER = 3;
const MAX_PIXELS = 100e6;
const MAX_TEXT_BYTES = 1 << 20;

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** Most viewers show only tEXt, which cannot hold UTF-8, so iTXt is kept for text that needs it. */
function textChunk([keyword, value]: [string, string]): Buffer {
  if (!/^[ -~]{1,79}$/.test(keyword)) throw new Error(`"${keyword}" is not a PNG keyword.`);
  const plain = /^[\n -~]*$/.test(value);
  return chunk(plain ? "tEXt" : "iTXt", Buffer.from(`${keyword}${"\0".repeat(plain ? 1 : 5)}${value}`));
}

function filterRows({ width, height, rgb }: Picture): Uint8Array {
  const stride = width * 3;
  const out = new Uint8Array((stride + 1) * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    out[to++] = AVERAGE_FILTER;
    for (let x = 0; x < stride; x++, from++) {
      out[to++] = rgb[from] - (((x >= 3 ? rgb[from - 3] : 0) + (y > 0 ? rgb[from - stride] : 0)) >> 1);
    }
  }
  return out;
}

export function encodePng(picture: Picture, text: Record<string, string> = {}): Uint8Array {
  const header = Buffer.concat([Buffer.alloc(8), RGB_8_FORMAT]);
  header.writeUInt32BE(picture.width);
  header.writeUInt32BE(picture.height, 4);
  // Received pictures are too noisy for string matching to pay; run lengths are as small and far quicker.
  const pixels = deflateSync(filterRows(picture), { strategy: constants.Z_RLE });
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", header),
    ...Object.entries(text).map(textChunk),
    chunk("IDAT", pixels),
    chunk("IEND", new Uint8Array()),
  ]);
}

function predict(filter: number, left: number, up: number, corner: number): number {
  if (filter === AVERAGE_FILTER) return (left + up) >> 1;
  if (filter < AVERAGE_FILTER) return filter === 0 ? 0 : filter === 1 ? left : up;
  const [fromLeft, fromUp, fromCorner] = [up - corner, left - corner, left + up - 2 * corner].map(Math.abs);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

function unfilterRows(filtered: Uint8Array, { width, height, rgb }: Picture): void {
  const stride = width * 3;
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    const filter = filtered[from++];
    for (let x = 0; x < stride; x++, to++) {
      const corner = x >= 3 && y > 0 ? rgb[to - stride - 3] : 0;
      rgb[to] = filtered[from++] + predict(filter, x >= 3 ? rgb[to - 3] : 0, y > 0 ? rgb[to - stride] : 0, corner);
    }
  }
}

function* chunksOf(file: Buffer): Generator<{ type: string; data: Buffer }> {
  if (!file.subarray(0, 8).equals(SIGNATURE)) throw new Error("it is not a PNG file");
  for (let at = 8; at < file.length; ) {
    const end = at + 12 > file.length ? Number.POSITIVE_INFINITY : at + 8 + file.readUInt32BE(at);
    if (end + 4 > file.length) throw new Error("it is cut short");
    if (crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end)) throw new Error("it is damaged");
    yield { type: file.toString("latin1", at + 4, at + 8), data: file.subarray(at + 8, end) };
    at = end + 4;
  }
}

function readText(type: string, data: Buffer): [string, string] {
  const keywordEnd = data.indexOf(0);
  const keyword = data.toString("latin1", 0, keywordEnd);
  if (type === "tEXt") return [keyword, data.toString("latin1", keywordEnd + 1)];
  const value = data.subarray(data.indexOf(0, data.indexOf(0, keywordEnd + 3) + 1) + 1);
  const compressed = data[keywordEnd + 1] === 1;
  return [keyword, (compressed ? inflateSync(value, { maxOutputLength: MAX_TEXT_BYTES }) : value).toString()];
}

export function decodePng(bytes: Uint8Array): { picture: Picture; text: Record<string, string> } {
  try {
    const chunks = [...chunksOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))];
    const header = chunks[0]?.data;
    if (!header?.subarray(8).equals(RGB_8_FORMAT)) throw new Error("it is not plain 8-bit RGB");
    const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
    if (width * height > MAX_PIXELS) throw new Error(`it is too large at ${width}×${height}`);
    const size = (width * 3 + 1) * height;
    const packed = Buffer.concat(chunks.filter(({ type }) => type === "IDAT").map(({ data }) => data));
    const filtered = inflateSync(packed, { maxOutputLength: size });
    if (filtered.length < size) throw new Error("it is cut short");
    const picture = blankPicture(width, height);
    unfilterRows(filtered, picture);
    const texts = chunks.filter(({ type }) => type === "tEXt" || type === "iTXt");
    return { picture, text: Object.fromEntries(texts.map(({ type, data }) => readText(type, data))) };
  } catch (cause) {
    throw new InputError(`The picture cannot be read: ${messageOf(cause)}. Decode it again from its audio.`, { cause });
  }
}
