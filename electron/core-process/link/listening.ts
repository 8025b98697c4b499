import { setImmediate } from "node:timers/promises";
import type { Clock } from "../../../core/clock.ts";
import { Emitter } from "../../../core/emitter.ts";
import { fromFault } from "../../../core/fault.ts";
import type {
  BankOptions,
  CommandFor,
  Heard,
  HeardBy,
  ListenerName,
  Order,
  Positions,
} from "../../../core/signals/listener-bank.ts";
import { type FoundPicture, isFinished } from "../../../core/signals/signal.ts";
import { type Block, type StreamFacts, sampleCount } from "../../../core/signals/stream.ts";
import type { Journal } from "../../store/journal.ts";
import type { StreamReport } from "../messages.ts";
import type { CoreLink } from "./core-link.ts";
import { ReplayBuffer } from "./replay-buffer.ts";

/** Longer than any SSTV mode, and than a weather satellite's pass. */
const MAX_REPLAY_SECONDS = 17 * 60;
/** A sound card's clock drifts by minutes in a month, and stops while the computer sleeps. */
const MAX_TIME_ERROR_MS = 2000;

/** Where an event came from. */
export interface Origin {
  facts: StreamFacts;
  streamId: number;
  /** UTC of the listener's own first sample, unless it hears a recording that has no date. */
  startMs: number | undefined;
  /** Differs for each listener ever created, so ids that a listener counts are unique together with this. */
  key: string;
}

export const keyOf = (origin: Origin, id: number): string => `${origin.key}.${id}`;

export interface LiveStream {
  id: number;
  push(block: Block): void;
  /** How far the core lags behind. */
  backlogSeconds(): number;
  /** Resolves when the listeners have reported everything, partial pictures too. */
  close(): Promise<void>;
}

export interface Relay {
  streamId: number;
  announce(heard: Heard): void;
  end(): void;
}

interface OpenStream {
  facts: StreamFacts;
  options: BankOptions;
  /** Empty for I/Q, which is too much to keep. */
  buffer: ReplayBuffer;
  resume: Positions;
  /** In samples: what has been sent, and what the core has taken. */
  sent: number;
  position: number;
  closed?: PromiseWithResolvers<void>;
}

/** Streams go into the core's listeners, and their events back out. No audio is lost if the core dies. */
export class Listening {
  /** A stream has ended or is being replayed: what its listeners had in progress will not be finished. */
  readonly interrupted = new Emitter<number>();
  /** Every picture that a listener has come to the end of, whatever its signal. */
  readonly found = new Emitter<{ found: FoundPicture; origin: Origin; key: string }>();
  /** A listener on this stream threw, and has been replaced. */
  readonly failed = new Emitter<{ streamId: number; error: Error }>();
  private readonly events = new Emitter<{ heard: Heard; origin: Origin }>();
  private readonly streams = new Map<number, OpenStream>();
  private readonly standing = new Map<ListenerName, Order>();
  private nextStreamId = 1;
  private nextMark = 1;
  private generation = 0;

  constructor(
    private readonly link: CoreLink,
    private readonly journal: Journal,
    private readonly clock: Clock,
  ) {
    link.messages.subscribe((message) => message.type === "heard" && this.onReport(message));
    link.restarted.subscribe(({ crashLoop }) => this.replayAll(crashLoop));
  }

  on<Name extends ListenerName>(listener: Name, handle: (event: HeardBy<Name>, origin: Origin) => void): () => void {
    return this.events.subscribe(({ heard, origin }) => {
      try {
        if (heard.listener === listener) handle(heard.event as HeardBy<Name>, origin);
      } catch (error) {
        this.journal.error(`An event from the ${listener} listener was not handled`, error);
      }
    });
  }

  /** A command for the input's listener, now. */
  tell<Name extends ListenerName>(listener: Name, command: CommandFor<Name>): void {
    this.sendOrder({ listener, command }, false);
  }

  /** A command for now and for every listener of this name created later. It replaces the one before. */
  configure<Name extends ListenerName>(listener: Name, command: CommandFor<Name>): void {
    this.standing.set(listener, { listener, command });
    this.sendOrder({ listener, command }, true);
  }

  get standingOrders(): Order[] {
    return [...this.standing.values()];
  }

  open(given: StreamFacts, options: Pick<BankOptions, "choice" | "isInput">): LiveStream {
    const stream = this.nextStreamId++;
    const { sampleRateHz, iqFormat } = given;
    const facts = { ...given, startMs: this.clock.now() };
    const buffer = new ReplayBuffer(MAX_REPLAY_SECONDS * sampleRateHz);
    const open: OpenStream = { facts, options, buffer, resume: {}, sent: 0, position: 0 };
    this.streams.set(stream, open);
    this.sendOpen(stream, open);
    return {
      id: stream,
      push: ({ samples, offsetHz }) => {
        if (open.closed) return;
        this.link.send({ type: "block", stream, block: { samples, offsetHz, position: open.sent } });
        if (samples instanceof Float32Array) buffer.append(samples);
        open.sent += sampleCount(samples, iqFormat);
        const startMs = this.clock.now() - (1000 * open.sent) / sampleRateHz;
        if (Math.abs(startMs - facts.startMs) > MAX_TIME_ERROR_MS) facts.startMs = startMs;
      },
      backlogSeconds: () => (open.sent - open.position) / sampleRateHz,
      close: () => {
        open.closed ??= Promise.withResolvers();
        this.link.send({ type: "close", stream });
        return open.closed.promise;
      },
    };
  }

  /** Resolves once the listeners have taken all the audio and commands sent so far. */
  async caughtUp(): Promise<void> {
    // Lets the blocks that a source has just been given come through.
    await setImmediate();
    const { promise, resolve } = Promise.withResolvers<void>();
    const mark = this.nextMark++;
    const ask = () => this.link.send({ type: "mark", mark });
    const subscriptions = [
      this.link.messages.subscribe((message) => message.type === "mark" && message.mark === mark && resolve()),
      this.link.restarted.subscribe(ask),
    ];
    ask();
    return promise.finally(() => subscriptions.map((unsubscribe) => unsubscribe()));
  }

  /** For a recording, whose listeners run inside a job: `announce` passes their events on like live ones. */
  relay(facts: StreamFacts): Relay {
    const stream = this.nextStreamId++;
    return {
      streamId: stream,
      announce: (heard) => this.announce(stream, facts, heard),
      end: () => this.interrupted.emit(stream),
    };
  }

  private announce(streamId: number, facts: StreamFacts, heard: Heard): void {
    const { listener, sinceSeconds, event } = heard;
    const startMs = facts.startMs === undefined ? undefined : facts.startMs + 1000 * sinceSeconds;
    const origin = { facts, streamId, startMs, key: `${streamId}.${this.generation}.${listener}.${sinceSeconds}` };
    this.events.emit({ heard, origin });
    if (isFinished(event)) this.found.emit({ found: event.found, origin, key: keyOf(origin, event.id) });
  }

  private sendOrder(order: Order, standing: boolean): void {
    for (const [stream, { options }] of this.streams)
      if (standing || options.isInput) this.link.send({ type: "order", stream, order, standing });
  }

  private sendOpen(stream: number, { facts, options, resume: from }: OpenStream): void {
    this.link.send({ type: "open", stream, facts, options: { ...options, from, standingOrders: this.standingOrders } });
  }

  private onReport({ stream, heard, faults, resume, position, closed }: StreamReport): void {
    const open = this.streams.get(stream);
    if (!open) return;
    Object.assign(open, { resume, position });
    open.buffer.releaseBefore(Math.min(...Object.values(resume)));
    for (const each of heard) this.announce(stream, open.facts, each);
    for (const fault of faults) this.failed.emit({ streamId: stream, error: fromFault(fault) });
    if (closed || faults.length > 0) this.interrupted.emit(stream);
    if (!closed) return;
    this.streams.delete(stream);
    open.closed?.resolve();
  }

  private replayAll(crashLoop: boolean): void {
    this.generation++;
    for (const [stream, open] of this.streams) {
      const { buffer, resume } = open;
      this.interrupted.emit(stream);
      if (crashLoop) buffer.releaseBefore(buffer.end);
      for (const name of Object.keys(resume) as ListenerName[])
        resume[name] = Math.max(resume[name] ?? 0, buffer.start);
      this.sendOpen(stream, open);
      if (open.facts.form !== "audio") open.position = open.sent;
      for (const block of buffer.replay()) this.link.send({ type: "block", stream, block });
      if (open.closed) this.link.send({ type: "close", stream });
    }
  }
}
