import { z } from "zod";
import { Emitter } from "../../../core/emitter.ts";
import { toFault } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Journal } from "../../store/journal.ts";
import type { Call, Contract } from "./contract.ts";
import { CONTRACTS } from "./contracts.ts";
import type { ToStudio } from "./messages.ts";
import { validated } from "./validated.ts";

/** One open studio: a window or a browser tab. */
export interface Client {
  readonly id: number;
  readonly mayTransmit: boolean;
}

export interface Connection {
  /** Takes a message as it arrived. Returns false if it is not even a call. */
  receive(message: unknown): boolean;
  close(): void;
}

type Handler = (input: unknown, client: Client) => unknown;

export const NO_REMOTE_TRANSMIT =
  "This studio is remote and may not work the transmitter. Start the station with --remote-transmit to allow it.";

const envelope = z.object({
  id: z.int(),
  feature: z.string().max(64),
  name: z.string().max(64),
  input: z.unknown().optional(),
});

/** The one gate between the studios and the features, whichever host carries the messages. */
export class Switchboard {
  readonly clientLost = new Emitter<Client>();
  private readonly clients = new Map<Client, (message: ToStudio) => void>();
  private readonly routes = new Map<string, Call & { handle: Handler }>();
  private readonly states: Record<string, Record<string, unknown>> = {};
  private nextClientId = 1;

  constructor(private readonly journal: Journal) {
    for (const [feature, { states }] of Object.entries<Contract>(CONTRACTS)) {
      this.states[feature] = Object.fromEntries(Object.entries(states).map(([name, { initial }]) => [name, initial]));
    }
  }

  route(feature: keyof typeof CONTRACTS, handlers: object): void {
    for (const [name, declared] of Object.entries<Call>(CONTRACTS[feature].calls)) {
      this.routes.set(`${feature}.${name}`, { ...declared, handle: (handlers as Record<string, Handler>)[name] });
    }
  }

  broadcast(type: "event" | "state", feature: string, name: string, value: unknown): void {
    if (type === "state") this.states[feature][name] = value;
    for (const send of this.clients.values()) send({ type, feature, name, value });
  }

  connect(send: (message: ToStudio) => void, { mayTransmit }: { mayTransmit: boolean }): Connection {
    const client = { id: this.nextClientId++, mayTransmit };
    this.clients.set(client, send);
    send({ type: "welcome", states: this.states, mayTransmit });
    return {
      receive: (message) => {
        const { data } = envelope.safeParse(message);
        if (data && this.clients.has(client)) void this.answer(client, data);
        return data !== undefined;
      },
      close: () => {
        if (this.clients.delete(client)) this.clientLost.emit(client);
      },
    };
  }

  /** Refuses every later call, so that nothing new starts while the station shuts down. */
  close(): void {
    this.routes.clear();
  }

  private async answer(client: Client, { id, feature, name, input }: z.output<typeof envelope>): Promise<void> {
    try {
      const route = this.routes.get(`${feature}.${name}`);
      if (!route) throw new InputError(`The station does not answer to ${feature}.${name}. Reload the studio.`);
      if (route.transmits && !client.mayTransmit) throw new InputError(NO_REMOTE_TRANSMIT);
      const value = await route.handle(validated(route.input, input), client);
      this.clients.get(client)?.({ type: "answer", id, value });
    } catch (error) {
      const { message, input: isInput } = toFault(error);
      if (!isInput) this.journal.error(`${feature}.${name} failed`, error);
      this.clients.get(client)?.({ type: "fault", id, fault: { message, input: isInput } });
    }
  }
}
