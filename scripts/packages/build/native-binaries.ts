/** Native modules come built for many systems at once. A package keeps only its own. */
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";

/** In Node's words, such as `win32` and `arm64`. */
export interface Target {
  platform: string;
  arch: string;
}

const BINARY = /\.(node|dll|dylib|so(\.\d+)*)$/;
/** Their files look like glibc's. */
const OTHER_LIBC = /musl|android/;
/** The database, serial ports and sound. sharp has its WebAssembly build to fall back on, and naudiodon has koffi. */
const ESSENTIAL = ["better-sqlite3", "@serialport", "@koromix"];

const ELF_MACHINES: Record<number, string> = { 62: "x64", 183: "arm64" };
const PE_MACHINES: Record<number, string> = { 34404: "x64", 43620: "arm64" };
const MACH_CPUS: Record<number, string> = { 16777223: "x64", 16777228: "arm64" };
const MACH_64 = 0xcffaedfe;
const MACH_UNIVERSAL = 0xcafebabe;
const UNIVERSAL_ENTRY_BYTES = 20;

/** What a library runs on, by its header. Names are no guide: naudiodon copies its x64 PortAudio on any Linux. */
function systemsOf(bytes: Buffer): string[] {
  if (bytes.toString("latin1", 0, 4) === "\x7fELF") return [`linux ${ELF_MACHINES[bytes.readUInt16LE(18)]}`];
  if (bytes.toString("latin1", 0, 2) === "MZ")
    return [`win32 ${PE_MACHINES[bytes.readUInt16LE(bytes.readUInt32LE(60) + 4)]}`];
  if (bytes.readUInt32BE(0) === MACH_64) return [`darwin ${MACH_CPUS[bytes.readUInt32LE(4)]}`];
  const slices = bytes.readUInt32BE(0) === MACH_UNIVERSAL ? bytes.readUInt32BE(4) : 0;
  return Array.from(
    { length: slices },
    (_, at) => `darwin ${MACH_CPUS[bytes.readUInt32BE(8 + at * UNIVERSAL_ENTRY_BYTES)]}`,
  );
}

/** Every native module and library in a folder, as paths from it. */
export const binariesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && BINARY.test(entry.name))
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));

/** Deletes the binaries of other systems from a `node_modules`. Throws if the app could not work with what is left. */
export function keepBinariesFor({ platform, arch }: Target, modules: string): void {
  const system = `${platform} ${arch}`;
  for (const path of binariesIn(modules)) {
    const fits = !OTHER_LIBC.test(path) && systemsOf(readFileSync(join(modules, path))).includes(system);
    if (!fits) rmSync(join(modules, path));
  }
  const kept = binariesIn(modules);
  const lacking = ESSENTIAL.filter((name) => !kept.some((path) => path.startsWith(name + sep)));
  if (lacking.length > 0) {
    throw new Error(
      `${lacking.join(" and ")} has no binary for ${system} here. Build the package on that kind of computer.`,
    );
  }
}

/** On Linux naudiodon looks for libraries in the folder where it was compiled, which on another computer anyone might own. */
export function forgetBuildFolder(modules: string): void {
  const path = join(modules, "naudiodon/build/Release/naudiodon.node");
  if (!existsSync(path)) return;
  const bytes = readFileSync(path);
  const end = bytes.indexOf("/naudiodon/build/Release\0");
  if (end < 0) throw new Error(`${path} does not have the run path that was expected.`);
  bytes.write("$ORIGIN\0", bytes.lastIndexOf(0, end) + 1);
  writeFileSync(path, bytes);
}
