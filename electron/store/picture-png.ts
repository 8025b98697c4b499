/** A picture's details travel inside its PNG, as JSON in a text chunk. */

import { attempt } from "../../core/fault.ts";
import type { Picture } from "../../core/picture.ts";
import { loadSharp } from "../media/load-sharp.ts";
import { textOfPng, withText } from "../media/png.ts";
import { type PictureDetails, pictureDetails } from "./picture-details.ts";

const KEYWORD = "Afterglow";

/** Undefined if the file has none that make sense. */
export const detailsOfPng = (png: Buffer): PictureDetails | undefined =>
  pictureDetails.safeParse(attempt(() => JSON.parse(textOfPng(png, KEYWORD) ?? ""), SyntaxError)).data;

export const withDetails = (png: Buffer, details: PictureDetails): Buffer =>
  withText(png, KEYWORD, JSON.stringify(details));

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
