import type { StoredPicture } from "../../electron/store/picture-details.ts";

/** The archive's part of the picture viewer: star, tags, notes and the bin. */
export function PictureNotes(_props: { picture: StoredPicture; onClose(): void }) {
  return null;
}
