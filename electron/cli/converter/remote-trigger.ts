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
  const answer = await ask(new URL(address));
  if (answer.type === "fault") throw fromFault(answer.fault);
}

async function ask({ protocol, host, search }: URL): Promise<ToStudio> {
  const socket = new WebSocket(`${protocol.replace("http", "ws")}//${host}/api${search}`);
  const answer = Promise.withResolvers<ToStudio>();
  const giveUp = (cause: unknown) =>
    answer.reject(
      new InputError(`No station answered at ${host} (${messageOf(cause)}). Check the address and its token.`, {
        cause,
      }),
    );
  const timer = setTimeout(giveUp, PATIENCE_MS, "it took too long");
  socket.on("error", giveUp).on("close", () => giveUp("it hung up"));
  socket.on("open", () => socket.send(toWire(TRIGGER)));
  socket.on("message", (data: Buffer) => {
    try {
      const message = fromWire(data) as ToStudio;
      if (message.type === "answer" || message.type === "fault") answer.resolve(message);
    } catch (error) {
      giveUp(error);
    }
  });
  return answer.promise.finally(() => {
    clearTimeout(timer);
    socket.terminate();
  });
}
