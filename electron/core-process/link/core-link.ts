import { Emitter } from "../../../core/emitter.ts";
import type { Child, Launch } from "../../../drivers/process/child.ts";
import type { Journal } from "../../store/journal.ts";
import type { FromCore, ToCore } from "../messages.ts";

/** This many deaths within the window mean that the replayed audio itself is the cause. */
const CRASH_LOOP = { deaths: 3, windowMs: 5 * 60_000, pauseMs: 2000 };

/** Counted in questions rather than by the time of day, so that a computer waking from sleep does not kill a sound core. */
const HANG = { askEveryMs: 5000, unansweredQuestions: 12 };

/** Keeps one core process alive. */
export class CoreLink {
  readonly messages = new Emitter<FromCore>();
  readonly died = new Emitter();
  readonly restarted = new Emitter<{ crashLoop: boolean }>();
  private child: Child<ToCore, FromCore> | undefined;
  private deathTimesMs: number[] = [];
  private restart: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    private readonly launch: Launch,
    private readonly journal: Journal,
  ) {
    this.start();
  }

  get pid(): number | undefined {
    return this.child?.pid;
  }

  /** False while there is no core to send to. */
  send(message: ToCore): boolean {
    this.child?.send(message);
    return this.child !== undefined;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.restart);
    const { child } = this;
    if (!child) return;
    await new Promise<void>((resolve) => {
      child.onExit(resolve);
      child.kill();
    });
  }

  private start(): void {
    const child = this.launch<ToCore, FromCore>("core");
    this.child = child;
    let unanswered = 0;
    const watch = setInterval(() => {
      if (unanswered++ !== HANG.unansweredQuestions) return child.send({ type: "mark", mark: 0 });
      this.journal.error("The core process has not answered for a minute, and is being ended.");
      child.kill();
    }, HANG.askEveryMs).unref();
    child.onMessage((message) => {
      unanswered = 0;
      this.messages.emit(message);
    });
    child.onExit(() => {
      clearInterval(watch);
      this.onDeath();
    });
  }

  private onDeath(): void {
    this.child = undefined;
    this.died.emit();
    if (this.stopped) return;
    const now = performance.now();
    this.deathTimesMs = [...this.deathTimesMs.filter((time) => now - time < CRASH_LOOP.windowMs), now];
    const crashLoop = this.deathTimesMs.length >= CRASH_LOOP.deaths;
    const again = () => {
      this.start();
      this.restarted.emit({ crashLoop });
    };
    if (crashLoop) this.restart = setTimeout(again, CRASH_LOOP.pauseMs);
    else again();
  }
}
