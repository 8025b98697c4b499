/** What a check needs besides the checkout. */
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { keepBinariesFor, type Target } from "./build/native-binaries.ts";
import { CHECKOUT, OUTSIDE, run, scratchFolder, start } from "./outside.ts";

/** This computer lacks something, so the check neither passed nor failed. */
export class CannotRun extends Error {}

export const IS_ROOT = process.getuid?.() === 0;

export async function isInstalled(name: string): Promise<boolean> {
  const query = start(["dpkg-query", "--status", name], OUTSIDE);
  return (await query.exited) === 0 && query.stdout().includes(" ok installed");
}

export async function apt(...args: string[]): Promise<void> {
  const sudo = IS_ROOT ? [] : ["sudo", "--non-interactive"];
  const options = ["-y", "--no-install-recommends", "-o", "DPkg::Lock::Timeout=500"];
  await run([...sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...options, ...args], OUTSIDE);
}

export const mayInstall = async (): Promise<boolean> =>
  IS_ROOT ||
  (existsSync("/usr/bin/sudo") && (await start(["sudo", "--non-interactive", "true"], OUTSIDE).exited) === 0);

/** Installs those of Debian's packages that are missing, or names them if it may not. */
export async function needPackages(...names: string[]): Promise<void> {
  if (!existsSync("/usr/bin/dpkg-query")) throw new CannotRun(`it needs Debian or Ubuntu, with ${names.join(" ")}`);
  const missing: string[] = [];
  for (const name of names) if (!(await isInstalled(name))) missing.push(name);
  if (missing.length === 0) return;
  if (!(await mayInstall())) throw new CannotRun(`it needs: sudo apt install ${missing.join(" ")}`);
  console.log(`Installing ${missing.join(", ")}.`);
  await apt("update");
  await apt("install", ...missing);
}

/** Node's own build for a system, from the packages that the pinned `node` is made of. Gives the executable. */
export async function nodeFor({ platform, arch }: Target, major: number): Promise<string> {
  const place = { ...OUTSIDE, cwd: scratchFolder("node") };
  const isWindows = platform === "win32";
  const tarball = await run(
    ["npm", "pack", "--silent", `node-${isWindows ? "win" : platform}-${arch}@${major}`],
    place,
  );
  await run(["tar", "xzf", tarball.trim()], place);
  return join(place.cwd, "package/bin", isWindows ? "node.exe" : "node");
}

/** The built app, with the dependencies that another system would get and that its package would keep. */
export async function appFor(target: Target): Promise<string> {
  const cwd = scratchFolder("the app");
  for (const name of ["package.json", "package-lock.json", "dist"]) cpSync(name, join(cwd, name), { recursive: true });
  const system = [`--os=${target.platform}`, `--cpu=${target.arch}`];
  await run(["npm", "ci", "--omit=dev", "--ignore-scripts", ...system], { ...OUTSIDE, cwd });
  keepBinariesFor(target, join(cwd, "node_modules"));
  return cwd;
}

/** Runs electron-builder, and gives the folder of what it made. */
export async function pack(args: string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
  const output = scratchFolder("release");
  const words = ["electron-builder", ...args, "-c.compression=store", `-c.directories.output=${output}`];
  await run(words, { ...CHECKOUT, env: { ...CHECKOUT.env, ...env } }).catch((error: Error) => {
    const host = /(?:ENOTFOUND|EAI_AGAIN) (\S+)/.exec(error.message)?.[1];
    if (!host) throw error;
    throw new CannotRun(
      `electron-builder cannot download from ${host}. docs/developer/packaging.md says how to give it Electron and its tools`,
      { cause: error },
    );
  });
  return output;
}
