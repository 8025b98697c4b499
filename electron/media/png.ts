/** Writes every PNG that Afterglow makes: 8-bit RGB with text. libvips reads them, but is too slow to load for this. */
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { constants, crc32, createDeflate, deflate, deflateSync } from "node:zlib";
import { lineKernels } from "../../core/dsp/kernels/line.generated.ts";
import type { Picture } from "../../core/picture.ts";

const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const RGB_8_FORMAT = Buffer.from([8, 2, 0, 0, 0]);
/** The signature and the header chunk. */
const HEAD_BYTES = 33;
const PAETH = 4;
/** Few enough to filter in a millisecond or two. */
const SLAB_BYTES = 1 << 17;
const PLAIN_TEXT = "tEXt";
const UNICODE_TEXT = "iTXt";

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

function paethRows({ width, rgb }: Picture, first: number, end: number): Uint8Array {
  const stride = width * 3;
  const out = new Uint8Array((stride + 1) * (end - first));
  for (let y = first; y < end; y++) {
    const row = rgb.subarray(y * stride, (y + 1) * stride);
    const above = y > 0 ? rgb.subarray((y - 1) * stride) : new Uint8Array(stride);
    let to = (y - first) * (stride + 1);
    out[to++] = PAETH;
    for (let x = 0; x < 3; x++) out[to++] = row[x] - above[x];
    for (let x = 3; x < stride; x++) out[to++] = row[x] - paeth(row[x - 3], above[x], above[x - 3]);
  }
  return out;
}

/** A view of the kernels' memory. */
function averageRows({ width, height, rgb }: Picture): Uint8Array {
  const kernels = lineKernels.begin();
  const stride = width * 3;
  const rows = kernels.reserve(stride * (height + 1));
  const out = kernels.reserve((stride + 1) * height);
  kernels.bytes(rows, stride).fill(0);
  kernels.bytes(rows + stride, stride * height).set(rgb.subarray(0, stride * height));
  kernels.run.subtractAverage(rows + stride, stride, height, out);
  return kernels.bytes(out, (stride + 1) * height);
}

function fileOf({ width, height, rgb }: Picture, deflated: Buffer, texts: Buffer[] = []): Buffer {
  if (rgb.length === 0 || rgb.length !== width * height * 3) {
    throw new RangeError(`${rgb.length} bytes are no picture of ${width}×${height}.`);
  }
  const header = Buffer.concat([Buffer.alloc(8), RGB_8_FORMAT]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", header),
    ...texts,
    chunk("IDAT", deflated),
    chunk("IEND", Buffer.of()),
  ]);
}

const opening = (type: string, keyword: string) => keyword + "\0".repeat(type === PLAIN_TEXT ? 1 : 5);
const textChunk = (type: string, keyword: string, value: string) =>
  chunk(type, Buffer.from(opening(type, keyword) + value));

/** Run lengths take a third of the time of string matching, for a tenth more room in colour. */
const QUICKLY = { strategy: constants.Z_RLE, memLevel: 9 };

/** Most viewers show only plain text, so the other kind is kept for what needs it. */
const textChunks = (text: Record<string, string>): Buffer[] =>
  Object.entries(text).map(([keyword, value]) =>
    textChunk(/^[\n -~]*$/.test(value) ? PLAIN_TEXT : UNICODE_TEXT, keyword, value),
  );

/** Quickly, on this thread. */
export const encodePng = (picture: Picture, text: Record<string, string> = {}): Buffer =>
  fileOf(picture, deflateSync(averageRows(picture), QUICKLY), textChunks(text));

/** The same file, packed on another thread in one go. */
export async function encodePngAside(picture: Picture, text: Record<string, string>): Promise<Buffer> {
  const rows = averageRows(picture).slice();
  return fileOf(
    picture,
    await promisify(deflate)(rows, { ...QUICKLY, chunkSize: rows.length + 1024 }),
    textChunks(text),
  );
}

/** Small, for keeping, and without holding up this thread. */
export async function toPng(picture: Picture): Promise<Buffer> {
  const { width, height } = picture;
  const rows = Math.ceil(SLAB_BYTES / (3 * width));
  function* slabs() {
    for (let y = 0; y < height; y += rows) yield paethRows(picture, y, Math.min(height, y + rows));
  }
  const packer = createDeflate({ level: 4, chunkSize: SLAB_BYTES });
  return fileOf(picture, await buffer(Readable.from(slabs(), { highWaterMark: 1 }).pipe(packer)));
}

/** Where an uncompressed text lies, as we write them. The file may be only its beginning. */
function findText(png: Buffer, keyword: string) {
  for (let start = HEAD_BYTES; start + 12 <= png.length; start += 12 + png.readUInt32BE(start)) {
    const type = png.toString("latin1", start + 4, start + 8);
    const textStart = start + 8 + opening(type, keyword).length;
    const isText = type === PLAIN_TEXT || type === UNICODE_TEXT;
    if (isText && png.toString("latin1", start + 8, textStart) === opening(type, keyword)) {
      return { start, textStart, end: start + 12 + png.readUInt32BE(start) };
    }
  }
}

/** Read without decoding any pixels. */
export function textOfPng(png: Buffer, keyword: string): string | undefined {
  const found = findText(png, keyword);
  return found && png.toString("utf8", found.textStart, found.end - 4);
}

/** Replaces that text, or puts it first, where the beginning of the file is enough to find it. */
export function withText(png: Buffer, keyword: string, value: string): Buffer {
  const { start, end } = findText(png, keyword) ?? { start: HEAD_BYTES, end: HEAD_BYTES };
  return Buffer.concat([png.subarray(0, start), textChunk(UNICODE_TEXT, keyword, value), png.subarray(end)]);
}

/** For a PNG that has no profile yet. */
export function withColourProfile(png: Buffer, icc: Uint8Array): Buffer {
  const profile = chunk("iCCP", Buffer.concat([Buffer.from("icc\0\0"), deflateSync(icc)]));
  return Buffer.concat([png.subarray(0, HEAD_BYTES), profile, png.subarray(HEAD_BYTES)]);
}
