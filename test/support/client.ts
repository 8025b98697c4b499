import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { fromFault } from "../../core/fault.ts";
import { fromWire, toWire } from "../../core/wire-format.ts";

/** The studio's side of the API without a page: `api.log.add(…)`, `states.radio.status`, `eventsOf("shell", "notice")`. */
export function clientOf(send) {
  const pending = new Map();
  const states = {};
  const events = [];

  function receive(bytes) {
    const message = fromWire(bytes);
    if (message.type === "welcome") Object.assign(states, message.states);
    if (message.type === "state") states[message.feature][message.name] = message.value;
    if (message.type === "event") events.push(message);
    if (message.type === "answer") pending.get(message.id).resolve(message.value);
    if (message.type === "fault") pending.get(message.id).reject(fromFault(message.fault));
  }

  async function call(feature, name, input) {
    const id = pending.size;
    pending.set(id, Promise.withResolvers());
    const [answer] = await Promise.all([pending.get(id).promise, send(toWire({ id, feature, name, input }))]);
    return answer;
  }

  const api = new Proxy(
    {},
    { get: (_, feature) => new Proxy({}, { get: (_, name) => (input) => call(feature, name, input) }) },
  );
  const eventsOf = (feature, name) =>
    events.filter((event) => event.feature === feature && event.name === name).map(({ value }) => value);
  return { api, states, eventsOf, receive };
}

export async function connectOverSocket(url, options) {
  const { port, search } = new URL(url);
  const socket = new WebSocket(`ws://127.0.0.1:${port}/api${search}`, options);
  const client = clientOf((bytes) => socket.send(bytes));
  socket.on("message", client.receive);
  await once(socket, "message");
  onTestFinished(() => socket.terminate());
  return { ...client, socket };
}
