import type { Clock } from "../../../core/clock.ts";
import { Emitter } from "../../../core/emitter.ts";
import { fromFault } from "../../../core/fault.ts";
import type { Journal } from "../../store/journal.ts";
import type { CommandFor, HeardBy, ListenerName } from "../listener-list.ts";
import type { Heard, Order, Positions, StreamReport } from "../messages.ts";
import type { CoreLink } from "./core-link.ts";
import { ReplayBuffer } from "./replay-buffer.ts";

/** Longer than any SSTV mode, and than a weather satellite's pass. */
const MAX_REPLAY_SECONDS = 17 * 60;
/** A sound card's clock drifts by minutes in a month, and stops while the computer sleeps. */
const MAX_TIME_ERROR_MS = 2000;

export interface StreamInfo {
  /** Goes into the details of each picture. */
  source: "radio" | "file" | "simulated";
  /** The device's or the file's name. */
  name: string;
  sampleRateHz: number;
  /** UTC of the stream's first sample. */
  startMs: number;
}

/** Where an event came from. Its `startMs` is the UTC of the listener's own first sample. */
export interface Origin extends StreamInfo {
  streamId: number;
  /** Differs for each listener ever created, so ids that a listener counts are unique together with this. */
  key: string;
}

export interface LiveStream {
  push(samples: Float32Array): void;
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
  info: StreamInfo;
  buffer: ReplayBuffer;
  resume: Positions;
  position: number;
  closed?: PromiseWithResolvers<void>;
}

/** Audio streams into the core's listeners, and their events back out. No audio is lost if the core dies. */
export class Listening {
  /** A stream has ended or is being replayed: what its listeners had in progress will not be finished. */
  readonly interrupted = new Emitter<number>();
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

  /** A command for the live stream's listener, now. */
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

  open(info: StreamInfo): LiveStream {
    const stream = this.nextStreamId++;
    const buffer = new ReplayBuffer(MAX_REPLAY_SECONDS * info.sampleRateHz);
    const open: OpenStream = { info, buffer, resume: {}, position: 0 };
    this.streams.set(stream, open);
    this.sendOpen(stream, open);
    return {
      push: (samples) => {
        if (open.closed) return;
        this.link.send({ type: "audio", stream, position: buffer.end, samples });
        buffer.append(samples);
        const startMs = this.clock.now() - (1000 * buffer.end) / info.sampleRateHz;
        if (Math.abs(startMs - info.startMs) > MAX_TIME_ERROR_MS) info.startMs = startMs;
      },
      backlogSeconds: () => (buffer.end - open.position) / info.sampleRateHz,
      close: () => {
        open.closed ??= Promise.withResolvers();
        this.link.send({ type: "close", stream });
        return open.closed.promise;
      },
    };
  }

  /** Resolves once the listeners have taken all the audio and commands sent so far. */
  caughtUp(): Promise<void> {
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
  relay(info: StreamInfo): Relay {
    const stream = this.nextStreamId++;
    return {
      streamId: stream,
      announce: (heard) => this.announce(stream, info, heard),
      end: () => this.interrupted.emit(stream),
    };
  }

  private announce(streamId: number, info: StreamInfo, heard: Heard): void {
    const startMs = info.startMs + (1000 * heard.firstSample) / info.sampleRateHz;
    const key = `${streamId}.${this.generation}.${heard.firstSample}`;
    this.events.emit({ heard, origin: { ...info, startMs, streamId, key } });
  }

  private sendOrder(order: Order, standing: boolean): void {
    for (const stream of this.streams.keys()) this.link.send({ type: "order", stream, order, standing });
  }

  private sendOpen(stream: number, { info, resume }: OpenStream): void {
    const { standingOrders } = this;
    this.link.send({ type: "open", stream, sampleRateHz: info.sampleRateHz, from: resume, standingOrders });
  }

  private onReport({ stream, heard, faults, resume, position, closed }: StreamReport): void {
    const open = this.streams.get(stream);
    if (!open) return;
    Object.assign(open, { resume, position });
    open.buffer.releaseBefore(Math.min(...Object.values(resume)));
    for (const each of heard) this.announce(stream, open.info, each);
    for (const fault of faults) this.journal.error("A decoder failed and was replaced", fromFault(fault));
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
      for (const block of buffer.replay()) this.link.send({ type: "audio", stream, ...block });
      if (open.closed) this.link.send({ type: "close", stream });
    }
  }
}
