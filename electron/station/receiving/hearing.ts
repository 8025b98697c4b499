import { demodulatedFacts } from "../../../core/signals/demodulator.ts";
import type { ModeChoice } from "../../../core/signals/listener.ts";
import type { Block } from "../../../core/signals/stream.ts";
import { FedSource, type Source } from "../../../drivers/source.ts";
import type { LiveStream } from "../../core-process/link/listening.ts";
import type { StationParts } from "../feature.ts";

/** A computer that falls further behind with I/Q than this will not catch up. */
const MOST_BACKLOG_SECONDS = 60;

export interface HearingOptions {
  choice?: ModeChoice;
  /** Makes its audio the station's input. It is given each block, and gives what the listeners are to hear. */
  asInput?(samples: Float32Array, position: number, source: Source): Float32Array;
}

/** Plays one live source to the listeners until it ends. Any number of these can run at once. */
export class Hearing {
  /** Resolves once the listeners have reported everything, with the reason if the source was lost. */
  readonly ended: Promise<unknown>;
  readonly stream: LiveStream;
  private isBehind = false;

  constructor(
    private readonly parts: Pick<StationParts, "core" | "notify" | "journal">,
    private readonly source: Source,
    private readonly options: HearingOptions = {},
  ) {
    const { choice, asInput } = options;
    const isInput = asInput !== undefined && source.facts.form === "audio";
    this.stream = parts.core.listening.open(source.facts, { choice, isInput });
    this.ended = this.play();
  }

  async close(): Promise<void> {
    try {
      await this.source.close();
    } finally {
      await this.ended;
    }
  }

  private async play(): Promise<unknown> {
    const endAudio = this.source.facts.form === "iq" ? this.hearDemodulated() : undefined;
    const stopWatching = this.watchFaults();
    try {
      for await (const block of this.source.blocks) this.take(block);
      return undefined;
    } catch (error) {
      return error;
    } finally {
      await this.stream.close();
      stopWatching();
      await endAudio?.();
    }
  }

  /** A fault may come with every block, so the operator is told of the first. */
  private watchFaults(): () => void {
    const { core, notify, journal } = this.parts;
    let told = false;
    return core.listening.failed.subscribe(({ streamId, error }) => {
      if (streamId !== this.stream.id) return;
      const text = `A decoder failed on ${this.source.facts.name}, and was started again (${error.message}).`;
      if (told) journal.error(text, error);
      else notify("error", text, error);
      told = true;
    });
  }

  private take(block: Block): void {
    const { samples, position } = block;
    if (samples instanceof Float32Array) {
      this.stream.push({ position, samples: this.options.asInput?.(samples, position, this.source) ?? samples });
      return;
    }
    const backlogSeconds = this.stream.backlogSeconds();
    if (backlogSeconds === 0) this.isBehind = false;
    if (backlogSeconds < MOST_BACKLOG_SECONDS) this.stream.push(block);
    else if (!this.isBehind) {
      this.isBehind = true;
      this.parts.notify(
        "warning",
        `This computer cannot keep up with the ${this.source.facts.name}. Close other programs.`,
      );
    }
  }

  /** The audio comes back through this process, so that it can be recorded, and replayed if the core dies. */
  private hearDemodulated(): () => Promise<void> {
    const audio = new FedSource(demodulatedFacts(this.source.facts));
    let hearing: Hearing | undefined;
    const unsubscribe = this.parts.core.listening.on("demodulator", (event, { streamId }) => {
      if (streamId !== this.stream.id || event.audio.length === 0) return;
      hearing ??= new Hearing(this.parts, audio, this.options);
      audio.push(event.audio);
    });
    return async () => {
      unsubscribe();
      await hearing?.close();
    };
  }
}
