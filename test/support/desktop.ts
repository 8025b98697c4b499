/** The built app on real Electron, on a screen of its own, driven over Chromium's debugging protocol. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { chromium } from "playwright-core";
import { WebSocket } from "ws";
import { SANDBOX_SWITCHES } from "../../scripts/find-electron.ts";
import { clientOf } from "./client.ts";

const APP = join(import.meta.dirname, "../..");

/** Electron prints these where Node would throw. */
const UNDELIVERED = /Failed to serialize|could not be cloned|Error sending from|UnhandledPromiseRejection/;

async function evaluateAt(address, expression) {
  const socket = new WebSocket(address);
  await once(socket, "open");
  const params = { expression, includeCommandLineAPI: true, returnByValue: true, awaitPromise: true };
  socket.send(JSON.stringify({ id: 1, method: "Runtime.evaluate", params }));
  const { result, exceptionDetails } = JSON.parse((await once(socket, "message"))[0]).result;
  socket.terminate();
  if (exceptionDetails) throw new Error(result.description);
  return result.value;
}

/** `home` takes the app's profile. Needs no test runner, so that benchmarks can use it too. */
export function spawnElectron({ args, home, env, inspect, isCommand }) {
  const debugging = [
    "--disable-gpu",
    "--remote-debugging-port=0",
    "--use-fake-device-for-media-stream",
    ...(inspect ? ["--inspect=0"] : []),
  ];
  const switches = [...(isCommand ? [] : debugging), ...SANDBOX_SWITCHES];
  const session = { HOME: home, XDG_CONFIG_HOME: join(home, ".config"), DBUS_SESSION_BUS_ADDRESS: "disabled:" };
  const child = spawn(createRequire(import.meta.url)("electron"), [APP, ...args, ...switches], {
    env: { ...process.env, ...session, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(child, "exit").then(([code, signal]) => code ?? signal);
  const debuggerAddress = Promise.withResolvers();
  const inspectorAddress = Promise.withResolvers();
  const said = [];
  createInterface(child.stderr).on("line", (line) => {
    said.push(line);
    if (line.startsWith("Debugger listening")) inspectorAddress.resolve(/ws:\S+/.exec(line)[0]);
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
    output: text(child.stdout),
    undelivered: () => said.filter((line) => UNDELIVERED.test(line)),
    /** Gives the main window's page. */
    attach: () => Promise.race([attach(), failure()]),
    /** With `inspect`: runs a function on the `electron` module in the main process, for what only a system could cause. */
    inMain: async (work) => evaluateAt(await inspectorAddress.promise, `(${work})(require("electron"))`),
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
