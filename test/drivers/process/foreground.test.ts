import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { describe, expect, it } from "vitest";
import { runInForeground, STOP_SIGNALS } from "../../../drivers/process/foreground.ts";

const IMPORT = `import { followLauncher, runInForeground, STOP_SIGNALS } from "./drivers/process/foreground.ts";`;
const node = (source) => ["--input-type=module", "-e", IMPORT + source];

const STATION = `
  followLauncher();
  const running = setTimeout(() => {}, 30_000);
  for (const signal of STOP_SIGNALS) process.on(signal, () => setTimeout(() => {
    console.log("closed after " + signal);
    process.exitCode = 7;
    clearTimeout(running);
  }, 50));
  console.log("running");`;

/** As Node documents it for Windows: whatever the signal, the process is ended outright. */
const AS_WINDOWS = `
  Object.defineProperty(process, "platform", { value: "win32" });
  (await import("node:child_process")).ChildProcess.prototype.kill = function () { process.kill(this.pid, "SIGKILL"); };`;

async function start(command, args) {
  const launcher = spawn(command, args, { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(launcher, "exit");
  const lines = createInterface(launcher.stdout)[Symbol.asyncIterator]();
  expect((await lines.next()).value).toBe("running");
  return async (signal) => {
    launcher.kill(signal);
    return [(await lines.next()).value, (await exited)[0]];
  };
}

const launching = (program, options = {}) =>
  `process.exitCode = await runInForeground(process.execPath, ${JSON.stringify(node(program))}, ${JSON.stringify(options)});`;

describe.each([
  ["here", ""],
  ["on Windows", AS_WINDOWS],
])("%s", (_, system) => {
  it.each(STOP_SIGNALS)("%s lets the child close in its own order, and gives its exit code", async (signal) => {
    const stop = await start(process.execPath, node(system + launching(STATION)));
    expect(await stop(signal)).toEqual([`closed after ${signal}`, 7]);
  });

  it("a child with nothing to close ends as a shell would report it", async () => {
    const idle = `followLauncher(); setTimeout(() => {}, 30_000); console.log("running");`;
    const stop = await start(process.execPath, node(system + launching(idle)));
    expect(await stop("SIGINT")).toEqual([undefined, 130]);
  });
});

it("a child whose launcher is killed closes in order", async () => {
  const stop = await start(process.execPath, node(launching(STATION)));
  expect(await stop("SIGKILL")).toEqual(["closed after SIGTERM", null]);
});

it("a script's child closes in order when npm's shell dies", async () => {
  const script = [process.execPath, ...node(launching(STATION, { endsWithParent: true }))];
  const stop = await start("sh", ["-c", '"$@"; exit', "sh", ...script]);
  expect((await stop("SIGKILL"))[0]).toBe("closed after SIGTERM");
});

it("a program that cannot start is an error, and leaves no listener behind", async () => {
  const listeners = process.listenerCount("SIGINT");
  await expect(runInForeground("/no/such/program", [])).rejects.toMatchObject({ code: "ENOENT" });
  expect(process.listenerCount("SIGINT")).toBe(listeners);
});
