/**
 * Builds Afterglow as npm installs it. Plain JavaScript, because a global install from git or from a folder runs this
 * with none of the build's tools in place.
 */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const { npm_config_global, npm_config_location, npm_config_allow_scripts: _, ...env } = process.env;
const npm = (...args) => execFileSync(process.execPath, [env.npm_execpath, ...args], { env, stdio: "inherit" });

/**
 * npm prepares a git package by running `npm install` in a temporary clone, and passes --global on to it. That links
 * the clone where the package is about to be unpacked, and the clone is then deleted. It would take the dependencies
 * with it too, but npm unpacks those afterwards for a package with `bundleDependencies`, which is why there is one.
 * For such a package npm forgets that naudiodon's own dependency is optional, so package.json names that too.
 */
function unlinkTemporaryClone() {
  const link = join(env.npm_config_global_prefix, process.platform === "win32" ? "" : "lib", "node_modules/afterglow");
  const clone = realpathSync(".");
  if (!basename(clone).startsWith("git-clone") || !existsSync(link) || realpathSync(link) !== clone) return;
  unlinkSync(link);
  mkdirSync(link);
}

if (npm_config_global || npm_config_location === "global") unlinkTemporaryClone();
// `npm ci` ends by running this again.
if (existsSync("node_modules/tsx") || env.npm_command === "ci") npm("run", "build");
else npm("ci", "--include=dev");
