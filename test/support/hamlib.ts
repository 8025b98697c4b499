import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createConnection, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

async function connect(port) {
  const socket = createConnection({ host: "127.0.0.1", port, noDelay: true });
  await once(socket, "connect");
  return socket.on("error", () => {});
}

async function connectWhenUp(port, tries = 1500) {
  try {
    return await connect(port);
  } catch (error) {
    if (tries === 0) throw error;
    return sleep(20).then(() => connectWhenUp(port, tries - 1));
  }
}

export const isListening = (port) =>
  connect(port).then(
    (socket) => Boolean(socket.destroy()),
    () => false,
  );

/**
 * One of Hamlib's daemons with its dummy hardware. `ask` is a witness that shares no code with ours. It keeps one connection,
 * because rigctld 4.5 can drop a new client while it is closing an old one.
 */
async function startDaemon(program, options) {
  const port = await freePort();
  let daemon = null;
  let socket = null;
  let asked = Promise.resolve();
  async function start() {
    daemon = spawn(program, ["-m", "1", "-T", "127.0.0.1", "-t", String(port), ...options], { stdio: "ignore" });
    await once(daemon, "spawn");
    socket = await connectWhenUp(port);
  }
  async function stop() {
    socket.destroy();
    if (daemon.kill("SIGKILL")) await once(daemon, "exit");
  }
  function ask(command, lineCount = 1) {
    asked = asked.then(async () => {
      socket.write(`${command}\n`);
      let text = "";
      while (text.split("\n").length <= lineCount) text += (await once(socket, "data"))[0];
      return text.trim();
    });
    return asked;
  }
  await start();
  return { host: "127.0.0.1", port, start, stop, ask };
}

export async function startRigctld(options = ["-P", "RIG"]) {
  const daemon = await startDaemon("rigctld", options);
  return { ...daemon, keyed: async () => (await daemon.ask("t")) !== "0" };
}

export const startRotctld = () => startDaemon("rotctld", []);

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
