import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { asCu8 } from "../core/weather/support/lrpt-signals.ts";

/** An rtl_tcp with an R820T on loopback. It records each command as [code, value], and sends what `play` is given. */
export async function mockRtlTcp(greeting = Buffer.from("RTL0\0\0\0\x05\0\0\0\x1d", "latin1")) {
  const commands = [];
  const clients = [];
  const server = createServer((client) => {
    let pending = Buffer.alloc(0);
    clients.push(client);
    client.on("error", () => {}).write(greeting);
    client.on("data", (bytes) => {
      for (pending = Buffer.concat([pending, bytes]); pending.length >= 5; pending = pending.subarray(5)) {
        commands.push([pending[0], pending.readInt32BE(1)]);
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = async () => {
    for (const client of clients) client.destroy();
    await new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);

  /** `blocks` are I and Q from −1 to 1. */
  async function play(blocks) {
    for (const block of blocks)
      await new Promise((resolve) => clients.at(-1).write(asCu8(block), () => setImmediate(resolve)));
  }

  return { address: { host: "127.0.0.1", port: server.address().port }, commands, clients, play, close };
}
