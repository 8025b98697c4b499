import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createConnection, createServer } from "node:net";
import { promisify } from "node:util";
import { vi } from "vitest";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

/** One command in rigctld's plain protocol, on a connection of its own: a witness that shares no code with ours. */
export async function askRigctld(port, command) {
  const socket = createConnection({ host: "127.0.0.1", port });
  try {
    socket.write(`${command}\n`);
    return String((await once(socket, "data"))[0]).trim();
  } finally {
    socket.destroy();
  }
}

export const isListening = (port) =>
  askRigctld(port, "\\chk_vfo").then(
    () => true,
    () => false,
  );

/** Hamlib's daemon with its dummy radio. */
export async function startRigctld(options = ["-P", "RIG"]) {
  const port = await freePort();
  let daemon = null;
  async function start() {
    daemon = spawn("rigctld", ["-m", "1", "-T", "127.0.0.1", "-t", String(port), ...options], { stdio: "ignore" });
    await once(daemon, "spawn");
    await vi.waitUntil(() => isListening(port), { timeout: 30_000 });
  }
  async function stop() {
    if (daemon.kill("SIGKILL")) await once(daemon, "exit");
  }
  await start();
  const ask = (command) => askRigctld(port, command);
  return { host: "127.0.0.1", port, start, stop, ask, keyed: async () => (await ask("t")) !== "0" };
}

/** A cable to a daemon that can be pulled out and put back, while the daemon keeps its state. */
export async function startTcpCable(toPort) {
  const port = await freePort();
  const sockets = new Set();
  const server = createServer((near) => {
    const far = createConnection({ host: "127.0.0.1", port: toPort });
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.setNoDelay().on("error", () => {});
      socket.on("close", () => [near, far].map((end) => sockets.delete(end.destroy())));
    }
    near.pipe(far).pipe(near);
  });
  const plugIn = () => once(server.listen(port, "127.0.0.1"), "listening");
  async function unplug() {
    const closed = new Promise((resolve) => server.close(resolve));
    for (const socket of sockets) socket.destroy();
    await closed;
  }
  await plugIn();
  return { port, plugIn, unplug };
}

/** Runs Hamlib's own client against a serial radio, and returns the words that it prints. */
export async function rigctl(model, path, commands) {
  const options = ["-m", String(model), "-r", path, "-s", "9600", "-C", "serial_handshake=None,post_write_delay=0"];
  const { stdout } = await promisify(execFile)("rigctl", [...options, ...commands.split(" ")]);
  return stdout.trim().split(/\s+/);
}
