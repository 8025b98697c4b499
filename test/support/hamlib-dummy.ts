import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { vi } from "vitest";
import { freePort } from "./hamlib.ts";

/** A real rigctld or rotctld with dummy hardware, on a free loopback port. */
export async function startHamlibDummy(program, extraArguments = []) {
  const port = await freePort();
  const daemon = spawn(program, ["-m", "1", "-T", "127.0.0.1", "-t", String(port), ...extraArguments], {
    stdio: "ignore",
  });
  const exited = once(daemon, "exit");
  const socket = await vi.waitFor(async () => {
    const attempt = connect({ port, host: "127.0.0.1", noDelay: true });
    await once(attempt, "connect");
    return attempt.on("error", () => {});
  }, 20_000);
  return {
    port,
    /** Speaks to the daemon on a connection of the test's own, and returns the lines of its answer. */
    async ask(command, lineCount = 1) {
      socket.write(`${command}\n`);
      let text = "";
      while (text.split("\n").length <= lineCount) text += (await once(socket, "data"))[0];
      return text.trim().split("\n");
    },
    async close() {
      socket.destroy();
      daemon.kill("SIGKILL");
      await exited;
    },
  };
}
