import { InputError } from "../../../core/input-error.ts";
import type { StoredPicture } from "../../../electron/store/picture-details.ts";
import { api } from "../../station/api.ts";
import { pictureUrl } from "../../station/files.ts";
import { remembered } from "./remembered.ts";

const bitmaps = remembered<ImageBitmap>(24);

export const stockImage = (id: string): Promise<ImageBitmap> =>
  bitmaps(id, async () => createImageBitmap(new Blob([new Uint8Array(await api.composing.stockPng(id))])));

export const archiveImage = (picture: StoredPicture): Promise<ImageBitmap> =>
  bitmaps(pictureUrl(picture), async () => {
    const response = await fetch(pictureUrl(picture));
    if (!response.ok) throw new InputError("The picture for the inset is no longer in the archive.");
    return createImageBitmap(await response.blob());
  });
