import { on, once } from "node:events";
import { WebSocket } from "ws";
import { fromFault, messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { fromWire, toWire } from "../../../core/wire-format.ts";
import type { ToStation, ToStudio } from "../../station/api/messages.ts";

const PATIENCE_MS = 10_000;
const TRIGGER: ToStation = { id: 1, feature: "converter", name: "trigger", input: "remote" };

/** Makes one call to a station, as a studio would. */
export async function triggerStation(address: string): Promise<void> {
  if (!/^https?:\/\//.test(address) || !URL.canParse(address)) {
    throw new InputError('Give the whole address that "afterglow serve" printed, with its token.');
  }
  const { protocol, host, search } = new URL(address);
  const socket = new WebSocket(`${protocol.replace("http", "ws")}//${host}/api${search}`);
  const signal = AbortSignal.timeout(PATIENCE_MS);
  try {
    await once(socket, "open", { signal });
    socket.send(toWire(TRIGGER));
    for await (const [data] of on(socket, "message", { signal })) {
      const message = fromWire(data) as ToStudio;
      if (message.type === "answer") return;
      if (message.type === "fault") throw fromFault(message.fault);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`No station answered at ${host} (${messageOf(error)}). Check the address and its token.`);
  } finally {
    socket.on("error", () => {}).terminate();
  }
}
