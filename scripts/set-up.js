/**
 * What `npm start` and `npm test` need on a fresh machine. Plain JavaScript for Node 20, since nothing is installed yet.
 * With --tests, it also installs the programs that the tests drive.
 */
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

/** Chromium's libraries and GTK are Electron's too. */
const TEST_PACKAGES = [
  ...["build-essential", "python3", "procps", "socat"],
  ...["chromium", "libgtk-3-0", "xvfb", "openbox", "xdotool"],
  ...["pulseaudio", "pulseaudio-utils", "libasound2-plugins"],
  ...["libhamlib-utils", "flrig", "rtl-sdr", "ffmpeg", "sox", "imagemagick", "python3-skyfield"],
];

/** A nested npm refuses this setting when it comes from the environment. */
const { npm_config_allow_scripts: _, ...env } = process.env;

function run(command, args, remedy) {
  if (spawnSync(command, args, { env, stdio: "inherit" }).status === 0) return;
  console.error(remedy);
  process.exit(1);
}

function isInstalled(name) {
  const { stdout } = spawnSync("dpkg-query", ["--status", name], { encoding: "utf8" });
  return stdout.includes("ok installed");
}

function installSystemPackages() {
  if (!existsSync("/etc/debian_version")) {
    console.log(`This is not Debian, so install these, or their like, yourself: ${TEST_PACKAGES.join(" ")}`);
    return;
  }
  const missing = TEST_PACKAGES.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  console.log(`Installing the system packages that the tests lack: ${missing.join(" ")}`);
  const [command, ...aptGet] = [
    ...(process.getuid() === 0 ? [] : ["sudo"]),
    ...["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"],
  ];
  const remedy = `They could not be installed. As root, run: apt-get install ${missing.join(" ")}`;
  run(command, [...aptGet, "update"], remedy);
  run(command, [...aptGet, "install", "--yes", "--no-install-recommends", ...missing], remedy);
}

function installDependencies() {
  const installed = statSync("node_modules/.package-lock.json", { throwIfNoEntry: false });
  if (installed && installed.mtimeMs >= statSync("package-lock.json").mtimeMs) return;
  console.log("Installing Afterglow's dependencies. This takes a minute or two, once.");
  // `npm ci` would delete the Node that is running this.
  const how = installed ? ["install", "--no-save"] : ["ci"];
  const args = [env.npm_execpath, ...how, "--include=dev", "--no-audit", "--no-fund"];
  run(process.execPath, args, "They could not be installed. Mend what npm names above, and try again.");
}

// The compiler comes first, so that naudiodon is built.
if (process.argv.includes("--tests")) installSystemPackages();
installDependencies();
