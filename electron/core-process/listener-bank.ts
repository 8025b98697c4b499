import { type Fault, toFault } from "../../core/fault.ts";
import type { Listener, ListenerSetup } from "./listener.ts";
import { LISTENER_NAMES, LISTENERS, type ListenerName } from "./listener-list.ts";
import type { Heard, Order, Positions, StreamReport } from "./messages.ts";

interface Seat {
  name: ListenerName;
  firstSample: number;
  listener?: Listener<unknown>;
}

interface BankSetup {
  sampleRateHz: number;
  fileName?: string;
  from?: Positions;
  standingOrders: Order[];
}

/** Every listener on one stream. One that throws is replaced, and the others never notice. */
export class ListenerBank {
  private readonly seats: Seat[];
  private readonly standingOrders = new Map<ListenerName, unknown>();
  private heard: Heard[] = [];
  private faults: Fault[] = [];
  private position = 0;

  constructor(private readonly setup: BankSetup) {
    this.seats = LISTENER_NAMES.map((name) => ({ name, firstSample: setup.from?.[name] ?? 0 }));
    for (const { listener, command } of setup.standingOrders) this.standingOrders.set(listener, command);
  }

  push(samples: Float32Array, position = this.position): void {
    this.position = position + samples.length;
    for (const seat of this.seats) {
      if (!seat.listener) seat.firstSample = Math.max(seat.firstSample, position);
      const unheard = samples.subarray(Math.max(0, seat.firstSample - position));
      if (unheard.length > 0) this.use(seat, (listener) => listener.push(unheard));
    }
  }

  obey({ listener: name, command }: Order, standing: boolean): void {
    for (const seat of this.seats) if (seat.name === name) this.use(seat, (listener) => listener.obey?.(command));
    if (standing) this.standingOrders.set(name, command);
  }

  flush(): void {
    for (const seat of this.seats) this.use(seat, (listener) => listener.flush());
  }

  /** What has happened since the last report. */
  report(): Pick<StreamReport, "heard" | "faults" | "resume" | "position"> {
    const { heard, faults, position } = this;
    this.heard = [];
    this.faults = [];
    const resumeOf = ({ firstSample, listener }: Seat) => {
      const wanted = Math.floor((listener?.resumeSeconds() ?? 0) * this.setup.sampleRateHz);
      return Math.max(firstSample, Math.min(position, firstSample + wanted));
    };
    const resume = Object.fromEntries(this.seats.map((seat) => [seat.name, resumeOf(seat)])) as Positions;
    return { heard, faults, resume, position };
  }

  private use(seat: Seat, action: (listener: Listener<unknown>) => void): void {
    try {
      seat.listener ??= this.create(seat);
      action(seat.listener);
    } catch (error) {
      this.faults.push(toFault(error));
      seat.listener = undefined;
      seat.firstSample = this.position;
    }
  }

  private create({ name, firstSample }: Seat): Listener<unknown> {
    const { sampleRateHz, fileName } = this.setup;
    const create = LISTENERS[name] as (setup: ListenerSetup<unknown>) => Listener<unknown>;
    const emit = (event: unknown) => void this.heard.push({ listener: name, firstSample, event });
    const listener = create({ sampleRateHz, fileName, emit });
    if (this.standingOrders.has(name)) listener.obey?.(this.standingOrders.get(name));
    return listener;
  }
}
