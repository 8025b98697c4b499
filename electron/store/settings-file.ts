import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { messageOf } from "../../core/fault.ts";
import { writeDurablySync } from "./durable-file.ts";

const settingsFile = z.record(z.string(), z.record(z.string(), z.unknown()));
export type SettingsFile = z.output<typeof settingsFile>;

const FILE = "settings.json";

/** People edit this file by hand, so it is read however their editor saved it. */
function textOf(bytes: Buffer): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function readSettingsFile(folder: string): { sections: SettingsFile; problems: string[] } {
  const path = join(folder, FILE);
  if (!existsSync(path)) return { sections: {}, problems: [] };
  const text = textOf(readFileSync(path));
  try {
    return { sections: settingsFile.parse(JSON.parse(text.trim() || "{}")), problems: [] };
  } catch (error) {
    copyFileSync(path, `${path}.unreadable`);
    const cause = error instanceof z.ZodError ? "it does not hold one object for each section" : messageOf(error);
    const problem = `${FILE} cannot be read (${cause}), so the defaults are used. A copy is in ${FILE}.unreadable.`;
    return { sections: {}, problems: [problem] };
  }
}

export function writeSettingsFile(folder: string, sections: SettingsFile): void {
  writeDurablySync(join(folder, FILE), `${JSON.stringify(sections, null, 2)}\n`);
}
