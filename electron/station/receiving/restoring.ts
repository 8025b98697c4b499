import { availableParallelism } from "node:os";
import { Turns } from "../../../core/turns.ts";
import type { KeptAudio } from "../../store/kept-audio.ts";
import type { PictureDetails } from "../../store/picture-details.ts";
import type { Proposals } from "../../store/proposals.ts";
import type { FeatureContext } from "../feature.ts";

type Trim = PictureDetails["trim"];

/** Replaces each quick picture with its restored one, on every core, without holding up reception. */
export class Restoring {
  private waiting: string[] = [];
  /** Work on one picture is done in order, so that a trim is never overwritten by an older restoration. */
  private readonly turns = new Map<string, Turns>();
  private readonly spareTime = new Turns();
  /** The picture that has the spare time. It takes no place from a new one. */
  private spareId: string | undefined;
  private stopped = false;

  constructor(
    private readonly context: FeatureContext<"receiving">,
    private readonly audio: KeptAudio,
    private readonly proposals: Proposals,
    private readonly onDone: () => unknown,
  ) {}

  needsAudioOf(id: string): boolean {
    return this.turns.has(id) || this.waiting.includes(id);
  }

  /** A picture just off the air goes ahead of a long recording's. */
  enqueue(id: string, urgent = false): void {
    if (this.stopped || this.needsAudioOf(id)) return;
    this.waiting = urgent ? [id, ...this.waiting] : [...this.waiting, id];
    this.startWaiting();
  }

  /** Takes up whatever a stop or a crash left unrestored. */
  resume(): void {
    if (this.stopped) return;
    for (const id of this.audio.unrestoredIds()) this.enqueue(id);
  }

  /** Draws both pictures afresh, after `prepare` has had the picture to itself. That outdates a proposal. */
  redraw(id: string, trim: Trim, prepare?: () => Promise<unknown>): Promise<void> {
    const turn = this.inTurn(id, async () => {
      this.publish();
      await this.proposals.discard(id);
      await prepare?.();
      const quick = await this.context.core.run("redrawing", "drawQuick", { ...(await this.audio.open(id)), trim });
      await this.restore(id, trim, () => this.audio.keepQuick(id, quick.picture));
    });
    return turn.finally(() => this.done());
  }

  /** For work that can wait: one picture at a time, and begun only while no other is being restored. */
  inSpareTime<Result>(id: string, signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    return this.spareTime.take(async () => {
      while (this.turns.size > 0 && !signal.aborted) await this.anyTurnEnded();
      signal.throwIfAborted();
      this.spareId = id;
      return this.inTurn(id, () => {
        this.publish();
        return work();
      }).finally(() => {
        this.spareId = undefined;
      });
    });
  }

  /** Gives `work` the picture to itself. */
  inTurn<Result>(id: string, work: () => Promise<Result>): Promise<Result> {
    const turns = this.turns.get(id) ?? new Turns();
    this.turns.set(id, turns);
    return turns.take(work).finally(() => {
      if (turns.size === 0) this.turns.delete(id);
      if (!this.stopped) this.startWaiting();
    });
  }

  /** Resolves once none of these pictures is waiting or being worked on. */
  async finished(ids: string[]): Promise<void> {
    while (ids.some((id) => this.needsAudioOf(id))) await this.anyTurnEnded();
  }

  stop(): void {
    this.stopped = true;
    this.waiting = [];
  }

  private startWaiting(): void {
    const places = availableParallelism() + (this.spareId && this.turns.has(this.spareId) ? 1 : 0);
    while (this.waiting.length > 0 && this.turns.size < places) {
      const [id] = this.waiting.splice(0, 1);
      this.inTurn(id, () => this.restore(id, this.context.pictures.require(id).trim))
        .finally(() => this.done())
        .catch((error) => {
          if (!this.stopped && this.context.pictures.get(id))
            this.context.journal.error(`Picture ${id} was not restored`, error);
        });
    }
    this.publish();
  }

  private async restore(id: string, trim: Trim, beforeSaving?: () => Promise<unknown>): Promise<void> {
    const { core, pictures, settings } = this.context;
    const order = { ...(await this.audio.open(id)), trim, neural: settings.get("receiving").neural };
    const { picture, ...found } = await core.run("redrawing", "drawRestored", order);
    await beforeSaving?.();
    await pictures.update(id, { ...found, trim, rendering: "restored" }, picture);
  }

  private anyTurnEnded(): Promise<void> {
    return Promise.race([...this.turns.values()].map((turns) => turns.idle()));
  }

  private done(): void {
    if (!this.stopped) this.onDone();
  }

  private publish(): void {
    this.context.publish("restoring", [...this.turns.keys()]);
  }
}
