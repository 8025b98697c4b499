/** The ways of getting Afterglow through npm, on computers that lack one thing or another. */
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { exercise, type Installation } from "../exercise.ts";
import { needPackages, nodeFor } from "../needs.ts";
import { CHECKOUT, ROOT, run, SYSTEM_FOLDERS, scratchFolder, USER_ENV } from "../outside.ts";

type Installed = Omit<Installation, "sound">;

const COMPILER = /(^|-)(cc|c\+\+|gcc|g\+\+|clang|clang\+\+|make)(-[\d.]+)?$/;
const ALSA_ALONE = { backEnd: /^ALSA/ };
/** naudiodon has no PortAudio for 64-bit ARM. */
export const WITH_COMPILER = process.arch === "x64" ? { backEnd: /^PortAudio/ } : ALSA_ALONE;
const WAYS = ["globally", "as a dependency"] as const;

async function install(source: string, how: (typeof WAYS)[number], env = USER_ENV): Promise<Installed> {
  const cwd = scratchFolder("prefix");
  const isGlobal = how === "globally";
  if (!isGlobal) writeFileSync(join(cwd, "package.json"), "{}");
  await run(["npm", "install", ...(isGlobal ? ["--global", "--prefix", cwd] : []), source], { cwd, env });
  return { afterglow: [join(cwd, isGlobal ? "bin" : "node_modules/.bin", "afterglow")], cwd, env };
}

async function installBothWays(title: string, source: string, sound = WITH_COMPILER, env = USER_ENV): Promise<void> {
  await needPackages("build-essential", "python3", "libasound2-plugins");
  for (const how of WAYS) await exercise(`${title}, ${how}`, { ...(await install(source, how, env)), sound });
}

let packed: string | undefined;
async function packedTarball(): Promise<string> {
  packed ??= await run(["npm", "pack", "--silent", "--pack-destination", ROOT], CHECKOUT);
  return join(ROOT, packed.trim().split("\n").at(-1) ?? "");
}

/** `npm start` with no screen. `npm ci` comes first only so that the other commands can be tried before it. */
async function freshClone(env: NodeJS.ProcessEnv): Promise<Installed> {
  const place = { cwd: scratchFolder("clone"), env: { ...env, DISPLAY: "", WAYLAND_DISPLAY: "" } };
  await run(["git", "clone", CHECKOUT.cwd, "."], place);
  await run(["npm", "ci"], place);
  return { afterglow: ["node", "dist/afterglow.js"], start: ["npm", "start", "--"], ...place };
}

/** Every program of the system but its compilers and make. */
function withoutCompiler(): NodeJS.ProcessEnv {
  const bin = scratchFolder("bin");
  const linked = new Set<string>();
  for (const folder of SYSTEM_FOLDERS.filter(existsSync)) {
    for (const name of readdirSync(folder)) {
      if (!COMPILER.test(name) && !linked.has(name)) symlinkSync(join(folder, name), join(bin, name));
      linked.add(name);
    }
  }
  return { ...USER_ENV, PATH: bin };
}

export const tarball = async (): Promise<void> => installBothWays("tarball", await packedTarball());

/** The checkout's last commit. */
export const git = (): Promise<void> => installBothWays("git", `git+file://${CHECKOUT.cwd}`);

export async function noCompiler(): Promise<void> {
  const env = withoutCompiler();
  await installBothWays("no compiler", await packedTarball(), ALSA_ALONE, env);
  await exercise("no compiler, a clone", { ...(await freshClone(env)), sound: ALSA_ALONE });
}

/** The loader meets an empty file before the system's library, and neither back end can do without that. */
export async function noAlsa(): Promise<void> {
  const libraries = scratchFolder("libraries");
  writeFileSync(join(libraries, "libasound.so.2"), "");
  const installed = await install(await packedTarball(), "globally", { ...USER_ENV, LD_LIBRARY_PATH: libraries });
  await exercise("no ALSA", { ...installed, sound: { remedy: /apt install libasound2/ } });
}

/** The system's Node is one on which serialport answers late, so the station must run on the pinned one. */
export async function newerNode(): Promise<void> {
  const PATH = [dirname(await nodeFor(process, 26)), ...SYSTEM_FOLDERS].join(delimiter);
  const installed = await install(await packedTarball(), "globally", { ...USER_ENV, PATH });
  await exercise("from Node 26", { ...installed, sound: { backEnd: /^(PortAudio|ALSA)/ } });
}
