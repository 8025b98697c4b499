import { type Clock, pause } from "../../../../core/clock.ts";
import { Emitter } from "../../../../core/emitter.ts";
import { messageOf } from "../../../../core/fault.ts";
import { InputError } from "../../../../core/input-error.ts";
import { Turns } from "../../../../core/turns.ts";
import type { Guard } from "../../../../drivers/ptt/guard.ts";
import type { Ptt, Relay } from "../../../../drivers/ptt/ptt.ts";
import { switchOff } from "../../../../drivers/ptt/release.ts";
import { Abort } from "./abort.ts";
import { Keying } from "./keying.ts";
import type { Outcome, Over, Phase, Sound } from "./over.ts";
import { confirmKeyed, watchKeyed } from "./read-back.ts";

const SLOWEST_SOUND_CARD = 1.01;
const DEADLINE_SLACK_MS = 2000;
/** Time allowed for the commands that key, before the audio's own deadline begins. */
const KEYING_MS = 8000;
/** A radio takes a moment to report a release, which is no cause for alarm. */
const QUIET_RETRIES = 4;
const CLOSING_MS = 1500;

/**
 * The one owner of PTT: idle → prepare → relays → key → lead → audio → drained → tail → unkey → relays → idle.
 * Every way out of `attempt` runs through `undo`, and nothing but a confirmed release leads back to idle.
 */
export class Transmitter {
  readonly changed = new Emitter();
  /** What went wrong beside a transmission without deciding its outcome. */
  readonly faults = new Emitter<unknown>();
  phase: Phase = "idle";
  /** Why the release has not been confirmed, while `stuck`. */
  trouble: string | null = null;
  private abort?: Abort;
  private running: Promise<unknown> = Promise.resolve();
  private readonly patrols = new Turns();
  private readonly releasedSinceStart = new Set<Ptt>();
  private life: "open" | "closing" | "closed" = "open";

  constructor(
    private readonly ptt: Ptt | null,
    private readonly allRelays: Relay[],
    private readonly guard: Guard | null,
    private readonly clock: Clock,
  ) {}

  /** Resolves when the transmitter is idle again. Throws at once if it is not idle now. */
  transmit(over: Over): Promise<Outcome> {
    if (this.life !== "open") throw new InputError("The radio is being set up again. Send again in a moment.");
    if (this.phase !== "idle") throw new InputError("The transmitter is busy. Wait for it, or press Stop.");
    const abort = new Abort();
    this.abort = abort;
    // Busy at once, but listeners hear of it only when a Stop or a close from one of them would be safe.
    this.phase = "preparing";
    const outcome = Promise.resolve().then(() => this.run(over, abort));
    this.running = outcome;
    return outcome;
  }

  /** With an error, the over counts as failed rather than as stopped by the operator. */
  stop(error?: Error): void {
    this.abort?.raise(error);
  }

  /**
   * To be called now and then. The first call that reaches the hardware releases whatever an earlier run left on;
   * later ones put a replugged port back to rest. Says whether the radio is keyed by someone else.
   */
  patrol(): Promise<boolean> {
    return this.patrols.take(() => this.phase === "idle" && this.life === "open" && this.inspect(this.allRelays));
  }

  /** Stops, and says whether the release was confirmed in time. If it was not, the guard is left armed. */
  async close(): Promise<boolean> {
    if (this.life !== "closed") await this.windDown();
    return this.phase === "idle" || this.phase === "preparing";
  }

  private async windDown(): Promise<void> {
    this.life = "closing";
    this.stop();
    const late = Promise.withResolvers<void>();
    const cancel = this.clock.after(CLOSING_MS + settlingMs(this.allRelays), late.resolve);
    await Promise.race([this.running, late.promise]);
    cancel();
    this.life = "closed";
  }

  private async inspect(relays: Relay[]): Promise<boolean> {
    for (const line of [this.ptt, ...relays.toReversed().map((relay) => relay.line)]) {
      if (!line || this.releasedSinceStart.has(line)) continue;
      await switchOff(line);
      this.releasedSinceStart.add(line);
    }
    for (const { line } of relays) await line.read();
    return (await this.ptt?.read()) ?? false;
  }

  private async run(over: Over, abort: Abort): Promise<Outcome> {
    const keying = new Keying(this.clock, this.report);
    try {
      await this.attempt(over, abort, keying);
    } catch (error) {
      abort.raise(error instanceof Error ? error : new Error(String(error)));
    }
    const { error, raised } = abort;
    abort.raise();
    await this.undo(keying);
    return error ? { end: "failed", error } : { end: raised ? "stopped" : "sent" };
  }

  private async attempt(over: Over, abort: Abort, keying: Keying): Promise<void> {
    const { clock, ptt, guard } = this;
    const wait = (ms: number) => abort.race(() => pause(clock, ms));
    const overdue = () => abort.raise(new InputError("The transmission overran its time. Check the sound card."));

    this.enter("preparing");
    const relays = await abort.race(() => over.prepare(abort));
    await abort.race(() => this.patrols.idle());
    // Finding a dead link now costs nothing. Finding it by a key command leaves a doubt that must be cleared.
    const keyedByHand = await abort.race(() => this.inspect(relays));
    if (keyedByHand && relays.length > 0) throw new InputError("The radio is already keyed. Release its PTT first.");
    const play = over.sound && (await this.cue(over.sound, abort));
    const keyingMs = settlingMs(relays) + KEYING_MS + over.leadMs;
    const audioMs = (over.sound?.seconds ?? 0) * 1000 * SLOWEST_SOUND_CARD + over.tailMs + DEADLINE_SLACK_MS;
    await abort.race(async () => guard?.arm(keyingMs + audioMs + DEADLINE_SLACK_MS));

    this.enter("keying");
    const cancelKeyingDeadline = abort.holding(clock.after(keyingMs, overdue));
    for (const relay of relays) {
      await abort.race(() => keying.closeRelay(relay));
      await wait(relay.settleMs);
    }
    if (ptt) {
      await abort.race(() => keying.key(ptt));
      await confirmKeyed(ptt, clock, abort);
      void watchKeyed(ptt, relays, clock, abort);
    }
    await wait(over.leadMs);
    cancelKeyingDeadline();

    abort.holding(clock.after(audioMs, overdue));
    this.enter("sending");
    if (play) await abort.race(play);
    await wait(over.tailMs);
  }

  private async cue(sound: Sound, abort: Abort): Promise<() => Promise<void>> {
    const output = await abort.race(async () => {
      const opened = await sound.open();
      // Not awaited: a sound card that hangs as it closes must not hold up the release.
      abort.holding(() => void opened.close().catch(this.report));
      return opened;
    });
    void output.failed.then((error) => abort.raise(error));
    return abort.race(() => sound.cue(output, abort));
  }

  private async undo(keying: Keying): Promise<void> {
    if (this.phase !== "preparing") this.enter("releasing");
    let failures = 0;
    const released = await keying.undo((error) => {
      if (++failures > QUIET_RETRIES) this.enter("stuck", messageOf(error));
      return this.life !== "closed";
    });
    if (!released) return;
    this.guard?.disarm();
    this.enter("idle");
  }

  private enter(phase: Phase, trouble: string | null = null): void {
    if (phase === "stuck" && trouble === this.trouble) return;
    this.phase = phase;
    this.trouble = trouble;
    try {
      this.changed.emit();
    } catch (error) {
      // A listener's fault may end a transmission, but never a release.
      this.stop(new Error(messageOf(error)));
      this.report(error);
    }
  }

  /** Told apart from the release, so that no listener can break into it. */
  private readonly report = (error: unknown): void => queueMicrotask(() => this.faults.emit(error));
}

const settlingMs = (relays: Relay[]) => relays.reduce((sum, { settleMs }) => sum + settleMs, 0);
