/** Lets the operator save a file: one Save dialog on the desktop, a download in a browser. */
import type { Download } from "../../electron/store/transfers.ts";
import { api } from "./api.ts";
import { uploadFile } from "./files.ts";
import { desktop } from "./transport.ts";

/** Something that the page has made, or the address of something that the station has. */
type Content = Blob | string;

/** A further file that takes the chosen name, with `ending` in place of its extension. */
interface Companion {
  content: Content;
  ending: string;
}

const BLOB_KEPT_MS = 60_000;

function download(content: Content, name: string): void {
  const href = content instanceof Blob ? URL.createObjectURL(content) : content;
  Object.assign(document.createElement("a"), { href, download: name }).click();
  if (content instanceof Blob) setTimeout(() => URL.revokeObjectURL(href), BLOB_KEPT_MS);
}

/** Gives the file's name once it is saved, or null if the operator cancels. A browser tells only that it has begun. */
export async function saveFile(content: Content, name: string, companions: Companion[] = []): Promise<string | null> {
  if (!desktop) {
    download(content, name);
    for (const { content, ending } of companions) download(content, name.replace(/\.\w+$/, ending));
    return name;
  }
  const sourceOf = async (each: Content) =>
    each instanceof Blob ? { uploadId: await uploadFile(each, name) } : { url: each };
  const others = companions.map(async ({ content, ending }) => ({ source: await sourceOf(content), ending }));
  return api.shell.saveFiles({ name, source: await sourceOf(content), companions: await Promise.all(others) });
}

/** For what a call has made. There is nothing if that was cancelled. */
export const saveDownload = async (made: Download | undefined): Promise<string | null> =>
  made ? saveFile(made.url, made.name) : null;
