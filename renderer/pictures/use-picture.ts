import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { api, useEvent } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";

/** A stored picture's details, kept up to date. */
export function usePicture(id: string | null | undefined): StoredPicture | undefined {
  const { data, reload } = useQuery(async () => (id ? api.shell.picture(id) : undefined), [id]);
  useEvent("shell", "pictureSaved", (saved) => saved.id === id && reload());
  useEvent("shell", "pictureRemoved", (removedId) => removedId === id && reload());
  return id ? data : undefined;
}
