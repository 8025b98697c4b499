/** The audio helper: one process for one stream. Its parent closes the stream by killing it. */
import { constants, setPriority } from "node:os";
import { attempt, messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { connectToParent } from "../process/parent.ts";
import { chooseBackEnd } from "./choose-back-end.ts";
import type { FromHelper, ToHelper } from "./helper-messages.ts";
import { devicesOf, namePorts } from "./name-ports.ts";
import { choosePort } from "./open-port.ts";
import { play, record, Waiting } from "./streams.ts";

const parent = connectToParent<ToHelper, FromHelper>();
const waiting = new Waiting();

async function obey(message: ToHelper): Promise<void> {
  if (message.type === "play") return waiting.add(message.samples, message.continues);
  // Linux and macOS allow it only to privileged users.
  if (message.type === "open") attempt(() => setPriority(constants.priority.PRIORITY_HIGH), "ERR_SYSTEM_ERROR");
  const backEnd = await chooseBackEnd();
  const ports = namePorts(backEnd.ports());
  if (message.type === "survey") {
    const devices = devicesOf(ports.filter((port) => !port.unlisted));
    const unlisted = devicesOf(ports.filter((port) => port.unlisted));
    return parent.send({ type: "surveyed", survey: { backEnd: backEnd.name, devices, unlisted } });
  }
  const { direction, choice } = message;
  const port = choosePort(ports, direction, choice.deviceName);
  if (direction === "input") await record(port, choice.channel, parent.send);
  else await play(port, choice.channel, waiting, parent.send);
}

const explain = (error: unknown): string =>
  error instanceof InputError ? error.message : `The sound card failed (${messageOf(error)}). Check its cable.`;

parent.onMessage((message) => {
  obey(message).catch((error) => parent.send({ type: "error", message: explain(error) }));
});
