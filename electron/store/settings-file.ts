import { copyFileSync, existsSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { decodeText } from "../../core/decode-text.ts";
import { messageOf } from "../../core/fault.ts";
import { writePieces } from "./durable-file.ts";

const settingsFile = z.record(z.string(), z.record(z.string(), z.unknown()));
export type SettingsFile = z.output<typeof settingsFile>;

const FILE = "settings.json";
const MAX_SETTINGS_BYTES = 16e6;

const unreadable = (cause: string) => ({
  sections: {},
  problems: [`${FILE} cannot be read (${cause}), so the defaults are used. A copy is in ${FILE}.unreadable.`],
});

export function readSettingsFile(folder: string): { sections: SettingsFile; problems: string[] } {
  const path = join(folder, FILE);
  if (!existsSync(path)) return { sections: {}, problems: [] };
  if (statSync(path).size > MAX_SETTINGS_BYTES) {
    renameSync(path, `${path}.unreadable`);
    return unreadable(`it is over the limit of ${MAX_SETTINGS_BYTES / 1e6} MB`);
  }
  const bytes = readFileSync(path);
  try {
    // People edit this file by hand, so it is read however their editor saved it.
    const { text } = decodeText(bytes);
    return { sections: settingsFile.parse(JSON.parse(text.trim() || "{}")), problems: [] };
  } catch (error) {
    copyFileSync(path, `${path}.unreadable`);
    const cause = error instanceof z.ZodError ? "it does not hold one object for each section" : messageOf(error);
    return unreadable(cause);
  }
}

export function writeSettingsFile(folder: string, sections: SettingsFile): void {
  writePieces(join(folder, FILE), [`${JSON.stringify(sections, null, 2)}\n`]);
}
