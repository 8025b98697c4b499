import { openViewer } from "../pictures/open-viewer.ts";
import { api } from "../station/api.ts";
import { stationNow } from "../station/clock.ts";
import { uploadFile } from "../station/files.ts";
import { toast } from "../ui/index.ts";
import { importPictureFiles } from "./folder-import.tsx";

/** A browser calls pixels from the clipboard image.png. Copied files keep their own names. */
const isUnnamed = ({ name }: File) => /^image\.\w+$/.test(name);

/** The picture opens, so that it can be given its call and its time. */
export async function pastePictures(files: File[]): Promise<void> {
  if (files.length > 1 || !isUnnamed(files[0])) return importPictureFiles(files);
  const uploadId = await uploadFile(files[0], "Pasted picture");
  const { ids, rejections } = await api.archive.importPicture({ uploadId, modifiedMs: stationNow() });
  if (ids.length > 0) openViewer(ids[0]);
  else toast(rejections[0] ?? "That picture is in the archive already.", { level: "warning" });
}
