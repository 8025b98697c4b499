/** The built app on real Electron, on a screen of its own, driven over Chromium's debugging protocol. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { clientOf } from "./client.ts";

const APP = join(import.meta.dirname, "../..");

/** Electron prints these where Node would throw. */
const UNDELIVERED = /Failed to serialize|could not be cloned|Error sending from|UnhandledPromiseRejection/;

/** `home` takes the app's profile. Needs no test runner, so that benchmarks can use it too. */
export function spawnElectron({ args, home, env }) {
  // Chromium has no sandbox for root.
  const switches = ["--disable-gpu", "--remote-debugging-port=0", ...(process.getuid() === 0 ? ["--no-sandbox"] : [])];
  const session = { HOME: home, XDG_CONFIG_HOME: join(home, ".config"), DBUS_SESSION_BUS_ADDRESS: "disabled:" };
  const child = spawn(createRequire(import.meta.url)("electron"), [APP, ...args, ...switches], {
    env: { ...process.env, ...session, ...env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "exit").then(([code]) => code);
  const debuggerAddress = Promise.withResolvers();
  const said = [];
  createInterface(child.stderr).on("line", (line) => {
    said.push(line);
    if (line.startsWith("DevTools listening")) debuggerAddress.resolve(/ws:\S+/.exec(line)[0]);
  });
  const failure = () =>
    exited.then((code) => Promise.reject(new Error(`Electron exited (${code}): ${said.join("\n")}`)));

  async function attach() {
    const [context] = (await chromium.connectOverCDP(await debuggerAddress.promise, { noDefaults: true })).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent("page"));
    page.setDefaultTimeout(60_000);
    await page.waitForURL(/^afterglow:/, { waitUntil: "commit" });
    return page;
  }

  return {
    pid: child.pid,
    exited,
    undelivered: () => said.filter((line) => UNDELIVERED.test(line)),
    /** Gives the main window's page. */
    attach: () => Promise.race([attach(), failure()]),
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}

/** The API through a second, hidden window, which is to the desktop what a second socket is to `serve`. */
export async function connectThroughWindow(page) {
  const opening = page.context().waitForEvent("page");
  await page.evaluate(() => void window.open("/witness", "", "noopener,show=no"));
  const witness = await opening;
  await witness.waitForURL(/witness/);
  const welcomed = Promise.withResolvers();
  const client = clientOf((bytes) => {
    const base64 = Buffer.from(bytes).toString("base64");
    return witness.evaluate((text) => window.afterglow.send(Uint8Array.fromBase64(text)), base64);
  });
  const session = await witness.context().newCDPSession(witness);
  session.on("Runtime.bindingCalled", ({ payload }) =>
    welcomed.resolve(client.receive(Buffer.from(payload, "base64"))),
  );
  await session.send("Runtime.enable");
  await session.send("Runtime.addBinding", { name: "tell" });
  await witness.evaluate(() => window.afterglow.connect((bytes) => window.tell(bytes.toBase64())));
  await welcomed.promise;
  return client;
}
