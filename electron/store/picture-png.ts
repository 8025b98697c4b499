/** A picture's details travel inside its PNG, as JSON in a text chunk. */
import { crc32 } from "node:zlib";
import { attempt } from "../../core/fault.ts";
import type { Picture } from "../../core/picture.ts";
import { loadSharp } from "../media/load-sharp.ts";
import { type PictureDetails, pictureDetails } from "./picture-details.ts";

/** An uncompressed iTXt chunk with the keyword "Afterglow". */
const CHUNK_START = Buffer.from("iTXtAfterglow\0\0\0\0\0");
/** The PNG signature and the header chunk, which the details follow. */
const HEAD_BYTES = 33;

function findDetails(png: Buffer): { start: number; end: number } | undefined {
  for (let start = HEAD_BYTES; start + 12 <= png.length; start += 12 + png.readUInt32BE(start)) {
    const opening = png.subarray(start + 4, start + 4 + CHUNK_START.length);
    if (opening.equals(CHUNK_START)) return { start, end: start + 12 + png.readUInt32BE(start) };
  }
}

/** Reads the details without decoding any pixels. Undefined if the file has none that make sense. */
export function detailsOfPng(png: Buffer): PictureDetails | undefined {
  const found = findDetails(png);
  if (!found) return undefined;
  const json = png.toString("utf8", found.start + 4 + CHUNK_START.length, found.end - 4);
  return pictureDetails.safeParse(attempt(() => JSON.parse(json), SyntaxError)).data;
}

export function withDetails(png: Buffer, details: PictureDetails): Buffer {
  const body = Buffer.concat([CHUNK_START, Buffer.from(JSON.stringify(details))]);
  const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length - 4);
  chunk.writeUInt32BE(crc32(body), body.length + 4);
  const { start, end } = findDetails(png) ?? { start: HEAD_BYTES, end: HEAD_BYTES };
  return Buffer.concat([png.subarray(0, start), chunk, png.subarray(end)]);
}

export async function toPng({ width, height, rgb }: Picture): Promise<Buffer> {
  const sharp = await loadSharp();
  return sharp(rgb, { raw: { width, height, channels: 3 } })
    .png({ adaptiveFiltering: true })
    .toBuffer();
}

export async function fromPng(image: Buffer): Promise<Picture> {
  const sharp = await loadSharp();
  const { data, info } = await sharp(image)
    .removeAlpha()
    .toColourspace("srgb")
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, rgb: new Uint8Array(data) };
}

export async function thumbnailOf(png: Buffer): Promise<Buffer> {
  const sharp = await loadSharp();
  return sharp(png).resize(320, 320, { fit: "inside", withoutEnlargement: true }).jpeg({ quality: 85 }).toBuffer();
}
