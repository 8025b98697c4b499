import { constants, copyFile, mkdir, readdir, rename, rm, stat } from "node:fs/promises";
import { join, parse } from "node:path";
import { expecting, hasCode } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { explainWriteError } from "../../store/durable-file.ts";
import type { ShelvedBurst } from "./contract.ts";
import { burstName } from "./schemas.ts";

/** The station's saved bursts. A deleted one can be brought back until the station next starts. */
export class BurstShelf {
  readonly folder: string;
  private readonly bin: string;

  constructor(stationFolder: string) {
    this.folder = join(stationFolder, "bursts");
    this.bin = join(this.folder, ".bin");
  }

  pathOf(name: string): string {
    return join(this.folder, name);
  }

  emptyBin(): Promise<void> {
    return rm(this.bin, { recursive: true, force: true });
  }

  async list(): Promise<ShelvedBurst[]> {
    const everything = (await readdir(this.folder).catch(expecting("ENOENT"))) ?? [];
    const names = everything.filter((name) => burstName.safeParse(name).success);
    const found = await Promise.all(
      names.map(async (name) => ({ name, file: await stat(this.pathOf(name)).catch(expecting("ENOENT")) })),
    );
    return found
      .flatMap(({ name, file }) => (file?.isFile() ? [{ name, bytes: file.size, timeMs: file.mtimeMs }] : []))
      .sort((a, b) => b.timeMs - a.timeMs || b.name.localeCompare(a.name))
      .map(({ name, bytes }) => ({ name, bytes }));
  }

  /** Copies a file in, under its own name or a numbered one. */
  async add(path: string): Promise<string> {
    await mkdir(this.folder, { recursive: true });
    for (let copy = 1; ; copy++) {
      const name = `${parse(path).name}${copy > 1 ? `-${copy}` : ""}.burst`;
      try {
        await copyFile(path, this.pathOf(name), constants.COPYFILE_EXCL);
        return name;
      } catch (error) {
        if (!hasCode(error, "EEXIST")) throw explainWriteError(error, this.pathOf(name));
      }
    }
  }

  async delete(name: string): Promise<void> {
    await mkdir(this.bin, { recursive: true });
    await this.move(this.pathOf(name), join(this.bin, name));
  }

  async restore(name: string): Promise<void> {
    const binned = join(this.bin, name);
    if (!(await stat(this.pathOf(name)).catch(expecting("ENOENT")))) return this.move(binned, this.pathOf(name));
    await this.add(binned);
  }

  private move(from: string, to: string): Promise<void> {
    return rename(from, to).catch((error) => {
      throw error.code === "ENOENT" ? new InputError("That burst is no longer there.") : explainWriteError(error, to);
    });
  }
}
