/** Wherever samples come from: a sound card, a dongle, a file or a simulator. A source knows no signal. */
import { type Block, type StreamFacts, sampleCount } from "../core/signals/stream.ts";

/** An open source. Opening one rejects with an `InputError` that names the cause and the remedy. */
export interface Source {
  readonly facts: StreamFacts;
  /** Ends when the source does, or is closed. Throws when it is lost. */
  readonly blocks: AsyncIterable<Block>;
  /** Safe to call twice. */
  close(): Promise<void>;
}

/** A source for samples that are pushed at it, as a device's are. */
export class FedSource implements Source {
  readonly blocks = this.drain();
  private readonly waiting: Block[] = [];
  private wake = () => {};
  private ending: { error?: Error } | undefined;
  private position = 0;

  constructor(
    readonly facts: StreamFacts,
    private readonly release?: () => unknown,
  ) {}

  push(samples: Block["samples"], offsetHz?: number): void {
    if (this.ending) return;
    this.waiting.push({ samples, position: this.position, offsetHz });
    this.position += sampleCount(samples, this.facts.iqFormat);
    this.wake();
  }

  /** Whatever was pushed before is still delivered. */
  end(error?: Error): void {
    this.ending ??= { error };
    this.wake();
  }

  async close(): Promise<void> {
    try {
      await this.release?.();
    } finally {
      this.end();
    }
  }

  private async *drain(): AsyncGenerator<Block> {
    while (this.waiting.length > 0 || !this.ending) {
      if (this.waiting.length > 0) yield* this.waiting.splice(0);
      else
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
    }
    if (this.ending.error) throw this.ending.error;
  }
}
