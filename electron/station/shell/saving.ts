/** Saving on the desktop, where the station writes the file itself and so knows whether it was saved. */
import { basename, extname } from "node:path";
import { InputError } from "../../../core/input-error.ts";
import { replaceFile } from "../../media/output-file.ts";
import type { StationParts } from "../feature.ts";
import { answerRequest } from "../web-routes.ts";
import type { FileSource, SaveOrder } from "./contract.ts";

const addressOf = (source: FileSource): string => ("url" in source ? source.url : `/downloads/${source.uploadId}`);

async function copyTo(parts: StationParts, source: FileSource, path: string): Promise<boolean> {
  const response = await answerRequest(parts, new Request(new URL(addressOf(source), "afterglow://studio")));
  if (!response.ok) throw new InputError(`${basename(path)} was not saved. ${await response.text()}`);
  const totalBytes = Number(response.headers.get("Content-Length"));
  const saved = await parts.tasks.run(`Saving ${basename(path)}`, async ({ signal, onProgress }) => {
    async function* pieces() {
      let bytes = 0;
      for await (const piece of response.body as unknown as AsyncIterable<Uint8Array>) {
        signal.throwIfAborted();
        bytes += piece.length;
        onProgress(bytes / totalBytes);
        yield piece;
      }
    }
    await replaceFile(path, pieces());
    return true;
  });
  return saved ?? false;
}

/** Asks once where to, and gives the name chosen. Null if the operator cancels. */
export async function saveFiles(parts: StationParts, { name, source, companions }: SaveOrder): Promise<string | null> {
  if (!parts.host.askWhereToSave) throw new InputError("A browser saves files by downloading them.");
  const sources = [source, ...companions.map((companion) => companion.source)];
  const pathsFor = (chosen: string) => {
    const stem = chosen.slice(0, chosen.length - extname(chosen).length);
    return [chosen, ...companions.map(({ ending }) => stem + ending)];
  };
  try {
    const paths = await parts.host.askWhereToSave(name, pathsFor);
    if (!paths) return null;
    for (const [index, path] of paths.entries()) if (!(await copyTo(parts, sources[index], path))) return null;
    return basename(paths[0]);
  } finally {
    for (const each of sources) if ("uploadId" in each) await parts.transfers.discard(each.uploadId);
  }
}
