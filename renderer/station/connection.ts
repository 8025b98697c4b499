import { create } from "zustand";
import { Emitter } from "../../core/emitter.ts";
import { fromFault } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { fromWire, toWire, withinCallLimits } from "../../core/wire-format.ts";
import type { ToStation, ToStudio } from "../../electron/station/api/messages.ts";
import { openTransport } from "./transport.ts";

interface ConnectionState {
  link: "connecting" | "open" | "lost";
  mayTransmit: boolean;
  /** By feature and name. Undefined until the station has first answered. */
  states?: Record<string, Record<string, unknown>>;
}

export const useConnection = create<ConnectionState>(() => ({ link: "connecting", mayTransmit: false }));
export const events = new Emitter<{ feature: string; name: string; value: unknown }>();

const pending = new Map<number, PromiseWithResolvers<unknown>>();
const outOfReach = () => new InputError("The station is out of reach. Check that Afterglow is still running.");
const stationFaults = new WeakSet<object>();
let send: ReturnType<typeof openTransport>;
let nextId = 1;

export const isFromStation = (error: unknown): boolean => stationFaults.has(error as object);

function receive(bytes: Uint8Array): void {
  const message = fromWire(bytes) as ToStudio;
  if (message.type === "welcome") {
    useConnection.setState({ link: "open", states: message.states, mayTransmit: message.mayTransmit });
  } else if (message.type === "state") {
    const { feature, name, value } = message;
    useConnection.setState(({ states }) => ({
      states: { ...states, [feature]: { ...states?.[feature], [name]: value } },
    }));
  } else if (message.type === "event") {
    events.emit(message);
  } else if (message.type === "answer") {
    pending.get(message.id)?.resolve(message.value);
  } else if (message.type === "fault") {
    const error = fromFault(message.fault);
    stationFaults.add(error);
    pending.get(message.id)?.reject(error);
  }
}

export function connect(): void {
  send = openTransport(receive, () => {
    useConnection.setState({ link: "lost" });
    for (const { reject } of pending.values()) reject(outOfReach());
  });
}

/** A call is never queued for later: a stale one could key the transmitter. */
export async function callStation(feature: string, name: string, input: unknown): Promise<unknown> {
  if (useConnection.getState().link !== "open") throw outOfReach();
  const id = nextId++;
  const answer = Promise.withResolvers();
  send(withinCallLimits(toWire({ id, feature, name, input } satisfies ToStation)));
  pending.set(id, answer);
  return answer.promise.finally(() => pending.delete(id));
}
