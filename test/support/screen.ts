/** A private X screen with a window manager, and a hand on its mouse and keyboard for what is not in a page. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

const PATIENCE_MS = 60_000;

/** Gives the condition's first true value, or undefined once the time is up. */
async function within(limitMs, condition) {
  for (const endMs = Date.now() + limitMs; Date.now() < endMs; await sleep(100)) {
    const value = await condition();
    if (value) return value;
  }
}

export async function startScreen({ width = 1440, height = 900 } = {}) {
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", `${width}x${height}x24`], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  await once(server, "spawn");
  const env = { DISPLAY: `:${String((await once(server.stdout, "data"))[0]).trim()}`, WAYLAND_DISPLAY: "" };
  const options = { env: { ...process.env, ...env } };
  const manager = spawn("openbox", ["--startup", "echo ready"], { ...options, stdio: ["ignore", "pipe", "ignore"] });
  await once(manager, "spawn");
  await once(manager.stdout, "data");

  const run = async (program, ...args) => (await promisify(execFile)(program, args.map(String), options)).stdout.trim();
  const xdotool = (...args) => run("xdotool", ...args);
  /** xdotool fails when it finds nothing. */
  const windowsNamed = (name) =>
    xdotool("search", "--onlyvisible", "--name", name).then(
      (ids) => ids.split("\n"),
      () => [],
    );

  async function focus(name) {
    const id = await within(PATIENCE_MS, async () => (await windowsNamed(name))[0]);
    if (!id) throw new Error(`No window is named ${name}.`);
    await xdotool("windowactivate", "--sync", id);
    return id;
  }

  /** Presses a key in a dialog until it has gone: GTK drops keys that come while it is still reading a folder. */
  async function dismiss(name, key) {
    const id = await focus(name);
    const isGone = async () => !(await windowsNamed(name)).includes(id);
    const pressed = () => xdotool("key", key).then(() => within(3000, isGone));
    if (!(await within(PATIENCE_MS, pressed))) throw new Error(`${key} did not close ${name}.`);
  }

  return {
    env,
    xdotool,
    windowsNamed,
    focus,
    dismiss,
    /** Types a path into the system's dialog, and presses its `verb` button: Open or Save. */
    async answerFileDialog(verb, path) {
      await focus(`^${verb} `);
      await xdotool("sleep", 0.5, "key", "ctrl+l", "ctrl+a", "sleep", 0.2, "type", path);
      await dismiss(`^${verb} `, `alt+${verb[0].toLowerCase()}`);
    },
    screenshot: (path) => run("import", "-window", "root", path),
    stop() {
      manager.kill();
      server.kill();
    },
  };
}
