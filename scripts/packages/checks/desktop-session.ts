/** An ordinary user's desktop: a home, a screen, a window manager and a sound server, all private. */
import assert from "node:assert/strict";
import { chownSync, existsSync, globSync, mkdirSync, readFileSync, readlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { recentErrors } from "../../../electron/store/journal.ts";
import { assertClosedInOrder } from "../exercise.ts";
import { IS_ROOT, needPackages } from "../needs.ts";
import { OUTSIDE, type Place, run, type Started, scratchFolder, start, waitFor } from "../outside.ts";

const PAINT_MS = 3000;
const NOBODY = 65_534;
const SECCOMP_FILTER = /^Seccomp:\s+2$/m;
const SETTINGS = { shell: { guideSeen: true }, receiving: { source: "sound-card" } };

/** Gives the value for DISPLAY. */
export async function openScreen(): Promise<string> {
  await needPackages("xvfb");
  const screen = start(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x720x24"], OUTSIDE);
  return `:${await waitFor("the screen", () => screen.stdout().trim())}`;
}

export async function logIn(): Promise<Place> {
  await needPackages(
    "openbox",
    "xdotool",
    "x11-utils",
    "pulseaudio",
    "pulseaudio-utils",
    "libasound2-plugins",
    "procps",
  );
  const home = scratchFolder("home");
  if (IS_ROOT) chownSync(home, NOBODY, NOBODY);
  const env: NodeJS.ProcessEnv = {
    HOME: home,
    XDG_RUNTIME_DIR: home,
    PATH: "/usr/bin:/bin",
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
  };
  const user = { cwd: home, env, ...(IS_ROOT && { uid: NOBODY, gid: NOBODY }) };
  env.DISPLAY = await openScreen();
  const manager = start(["openbox", "--startup", "echo ready"], user);
  const modules = ["-L", "module-null-sink sink_name=air norewinds=1", "-L", "module-native-protocol-unix"];
  start(["pulseaudio", "-n", ...modules, "--exit-idle-time=-1"], user);
  await waitFor("the desktop", () => manager.stdout() && existsSync(join(home, "pulse/native")));
  return user;
}

async function assertSandboxed(app: Started): Promise<void> {
  const list = (...options: string[]) => run(["ps", "-ww", ...options, "--sid", String(app.pid)], OUTSIDE);
  assert.doesNotMatch(await list("-o", "args="), /--no-sandbox/);
  // A renderer may keep the command line of the zygote that it was forked from, so it is known by one of its threads.
  const renderer = /^ *(\d+) Compositor$/m.exec(await list("-L", "-o", "pid=,comm="))?.[1];
  assert.ok(renderer, "No renderer is running.");
  assert.match(readFileSync(`/proc/${renderer}/status`, "utf8"), SECCOMP_FILTER);
  if (IS_ROOT) assert.notEqual(readlinkSync(`/proc/${renderer}/ns/pid`), readlinkSync("/proc/self/ns/pid"));
}

async function findWindow(app: Started, user: Place): Promise<string> {
  return waitFor("the window", async () => {
    assert.ok(app.isRunning(), `The app ended.\n${app.stderr()}`);
    const search = start(["xdotool", "search", "--onlyvisible", "--name", "Afterglow"], user);
    await search.exited;
    return search.stdout().split("\n")[0];
  });
}

async function screenshot(name: string, user: Place): Promise<void> {
  if (!process.env.SCREENSHOTS) return;
  await needPackages("imagemagick");
  mkdirSync(process.env.SCREENSHOTS, { recursive: true });
  await sleep(PAINT_MS);
  await run(
    ["import", "-display", `${user.env.DISPLAY}`, "-window", "root", resolve(process.env.SCREENSHOTS, `${name}.png`)],
    OUTSIDE,
  );
}

/** Starts the app, plays a picture into its sound card, and closes the window. Gives the station's folder. */
export async function receiveAPicture(title: string, launch: string[], user: Place): Promise<string> {
  const folder = join(user.cwd, ".local/share/afterglow");
  await run(["sh", "-c", 'mkdir -p "$0" && echo "$1" > "$0/settings.json"', folder, JSON.stringify(SETTINGS)], user);
  const recording = join(scratchFolder("air"), "over.wav");
  const encode = [
    "encode",
    resolve("packaging/icon.png"),
    "--mode",
    "robot-36",
    "--fsk-id",
    "N0CALL",
    "--out",
    recording,
  ];
  await run([process.execPath, resolve("dist/afterglow.js"), ...encode], OUTSIDE);

  const app = start(launch, user);
  const window = await findWindow(app, user);
  assert.match(
    await run(["xprop", "-id", window, "WM_CLASS"], user),
    /"afterglow"/,
    "The dock would not know its icon.",
  );
  await waitFor("the sound card to be opened", () => run(["pactl", "list", "short", "source-outputs"], user));
  await assertSandboxed(app);
  await run(["paplay", recording], user);
  const filed = () =>
    globSync("pictures/**/*_robot-36_*.png", { cwd: folder }).map((path) => readFileSync(join(folder, path)));
  await waitFor("the picture, with its call", () => filed().some((png) => png.includes("N0CALL")));
  await screenshot(title, user);

  await run(["xdotool", "windowactivate", "--sync", window, "key", "alt+F4"], user);
  await waitFor("the app to quit", () => !app.isRunning());
  assertClosedInOrder(folder);
  assert.deepEqual(recentErrors(folder, 5), []);
  console.log(
    `${title}: an ordinary user's sandboxed window received a picture through the sound card, and quit in order.`,
  );
  return folder;
}
