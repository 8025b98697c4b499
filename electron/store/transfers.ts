import { randomUUID } from "node:crypto";
import { createWriteStream, rmSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { HOUR_MS } from "../../core/clock.ts";
import { InputError } from "../../core/input-error.ts";
import { explainWriteError } from "./durable-file.ts";

/** A file that the station has ready for the studio to save. */
export interface Download {
  url: string;
  name: string;
}

export const MAX_UPLOAD_BYTES = 16 * 2 ** 30;
/** Older transfers are deleted, so that a station that runs for months does not fill its disk with them. */
const KEPT_TRANSFERS = 200;
const DOWNLOAD_KEPT_MS = HOUR_MS;

export interface TransferredFile {
  path: string;
  /** As the operator knows it. The path ends with it too, made safe for any file system. */
  name: string;
}

const MAX_NAME_BYTES = 240;

function safeName(name: string): string {
  const plain = name.replace(/[\p{Cc}/\\:*?"<>|]|^\.|[. ]$/gu, "_") || "file";
  // The end of an overlong name is kept, because it holds the extension.
  return Buffer.byteLength(plain) > MAX_NAME_BYTES ? [...plain].slice(-MAX_NAME_BYTES / 4).join("") : plain;
}

/** Files on their way from a studio (drops, imports) or to one (exports). None outlasts the station. */
export class Transfers {
  private readonly root: string;
  private readonly files = new Map<string, TransferredFile>();

  constructor(folder: string) {
    this.root = join(folder, "transfers");
    this.clear();
  }

  async receive(name: string, body: AsyncIterable<Uint8Array>): Promise<string> {
    const [id, { path }] = await this.reserve(name);
    async function* limited() {
      let bytes = 0;
      for await (const chunk of body) {
        bytes += chunk.length;
        if (bytes > MAX_UPLOAD_BYTES) throw new InputError(`${name} is over 16 GB. Use the command line for it.`);
        yield chunk;
      }
    }
    try {
      await pipeline(limited, createWriteStream(path));
      return id;
    } catch (error) {
      await this.discard(id);
      throw explainWriteError(error, path);
    }
  }

  uploaded(id: string): TransferredFile {
    const file = this.files.get(id);
    if (!file) throw new InputError("The station no longer has that file. Open it again.");
    return file;
  }

  /** Makes a file for the studio to save, from its content or by a function that writes it to the path given. */
  async offer(name: string, content: Uint8Array | string | ((path: string) => unknown)): Promise<Download> {
    const [id, { path }] = await this.reserve(name);
    try {
      await (typeof content === "function" ? content(path) : writeFile(path, content));
      setTimeout(() => this.discard(id), DOWNLOAD_KEPT_MS).unref();
      return { url: `/downloads/${id}`, name: safeName(name) };
    } catch (error) {
      await this.discard(id);
      throw explainWriteError(error, path);
    }
  }

  /** Frees the disk as soon as a feature has finished with a file. */
  async discard(id: string): Promise<void> {
    const file = this.files.get(id);
    this.files.delete(id);
    if (file) await rm(dirname(file.path), { recursive: true, force: true, maxRetries: 3 });
  }

  clear(): void {
    this.files.clear();
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }

  private async reserve(name: string): Promise<[string, TransferredFile]> {
    for (const stale of [...this.files.keys()].slice(0, -KEPT_TRANSFERS)) await this.discard(stale);
    const id = randomUUID();
    const file = { path: join(this.root, id, safeName(name)), name };
    await mkdir(dirname(file.path), { recursive: true });
    this.files.set(id, file);
    return [id, file];
  }
}
