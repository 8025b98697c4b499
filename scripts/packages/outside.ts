/** A scratch folder away from the checkout, and the environment of a user who has only the system's Node. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

export interface Place {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export const ROOT = mkdtempSync(join(tmpdir(), "afterglow-package-"));
export const scratchFolder = (name: string): string => mkdtempSync(join(ROOT, `${name}-`));

const systemFolders = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));
const withoutNpmRun = Object.entries(process.env).filter(([name]) => !name.startsWith("npm_"));
export const USER_ENV: NodeJS.ProcessEnv = {
  ...Object.fromEntries(withoutNpmRun),
  PATH: systemFolders.join(delimiter),
};

const COMPILER = /(^|-)(cc|c\+\+|gcc|g\+\+|clang|clang\+\+|make)(-[\d.]+)?$/;

/** Every program of the system but its compilers and make. */
export function withoutCompiler(): NodeJS.ProcessEnv {
  const bin = scratchFolder("bin");
  const linked = new Set<string>();
  for (const folder of systemFolders.filter(existsSync)) {
    for (const name of readdirSync(folder)) {
      if (!COMPILER.test(name) && !linked.has(name)) symlinkSync(join(folder, name), join(bin, name));
      linked.add(name);
    }
  }
  return { ...USER_ENV, PATH: bin };
}

/** Gives stdout. A failure throws, with stderr in its message. */
export const run = (command: string, args: string[], place: Place): string =>
  execFileSync(command, args, { ...place, encoding: "utf8", stdio: "pipe" });

/** Changes a name inside a library, so that the loader cannot find what it names. */
export function misspell(library: string, name: string): void {
  const bytes = readFileSync(library, "latin1");
  if (!bytes.includes(`${name}\0`)) throw new Error(`${library} does not name ${name}.`);
  writeFileSync(library, bytes.replaceAll(`${name}\0`, `${name.slice(0, -1)}X\0`), "latin1");
}
