import { messageOf } from "../../../core/fault.ts";
import { CoreLost } from "../../core-process/link/core-process.ts";
import { countUnread, unreadIds } from "../../store/archive/unread.ts";
import type { FeatureContext } from "../feature.ts";
import { isUnread, type Reader } from "./reader.ts";

/** After the start, and after any new picture, so that neither the studio nor a restoration is kept waiting. */
const QUIET_MS = { start: 45_000, newPicture: 10_000, change: 2000 };
/** More are a bulk import, and are left to the background. */
const MOST_FRESH = 50;
/** Then the fault is the disk's or the installation's, and not the picture's. */
const MOST_FAILURES_IN_A_ROW = 10;

/** One picture at a time: new ones first, then the archive's from the latest back, resting as long as each took. */
export class Schedule {
  private fresh: string[] = [];
  private current: string | undefined;
  private isWorking = false;
  private isResting = true;
  private cancelRest: (() => void) | undefined;
  /** They are tried again at the next start. */
  private readonly failed = new Set<string>();
  private failuresInARow = 0;

  constructor(
    private readonly context: FeatureContext<"reading">,
    private readonly reader: Reader,
  ) {}

  start(): void {
    this.rest(QUIET_MS.start);
  }

  /** A picture off the air goes ahead of a long recording's. */
  add(id: string, isUrgent: boolean): void {
    if (this.fresh.includes(id) || (!isUrgent && this.fresh.length >= MOST_FRESH)) return;
    this.fresh = isUrgent ? [id, ...this.fresh] : [...this.fresh, id];
    this.publish();
    this.wake();
  }

  /** The archive or the settings have changed. An import changes it many times a second. */
  lookSoon(): void {
    if (!this.isResting && !this.isWorking) this.rest(QUIET_MS.change);
  }

  private wake(): void {
    if (this.isWorking) return;
    this.isWorking = true;
    this.work()
      .catch((error) => this.context.journal.error("Pictures are not being read", error))
      .finally(() => {
        this.isWorking = false;
        if (this.fresh.length > 0 && !this.reader.isStopped) this.wake();
      });
  }

  stop(): void {
    this.cancelRest?.();
  }

  private async work(): Promise<void> {
    while (!this.reader.isStopped) {
      this.current = this.fresh.shift();
      const id = this.current ?? this.nextOld();
      if (!id) return;
      const startMs = performance.now();
      await this.read(id);
      if (this.reader.isStopped) return;
      this.rest(this.current ? QUIET_MS.newPicture : performance.now() - startMs);
      this.current = undefined;
      this.publish();
    }
  }

  private nextOld(): string | undefined {
    const { settings, database, services } = this.context;
    if (this.isResting) return undefined;
    this.context.publish("unread", countUnread(database));
    if (!settings.get("reading").readOld || this.failuresInARow >= MOST_FAILURES_IN_A_ROW) return undefined;
    const id = unreadIds(database, this.failed.size + 1).find((one) => !this.failed.has(one));
    if (!id || !services.radio.isTransmitting()) return id;
    this.rest(QUIET_MS.newPicture);
  }

  private async read(id: string): Promise<void> {
    const { pictures, journal, notify, core } = this.context;
    try {
      const picture = pictures.get(id);
      if (picture && isUnread(picture)) await this.reader.read(id);
      this.failuresInARow = 0;
    } catch (error) {
      if (this.reader.isStopped || !pictures.get(id)) return;
      this.failed.add(id);
      if (error instanceof CoreLost) return core.listening.caughtUp();
      if (this.failuresInARow++ === 0 && this.current)
        notify("error", `A picture was not read. ${messageOf(error)}`, error);
      else journal.error(`Picture ${id} was not read`, error);
    }
  }

  private rest(ms: number): void {
    this.cancelRest?.();
    this.isResting = true;
    this.cancelRest = this.context.clock.after(ms, () => {
      this.isResting = false;
      this.wake();
    });
  }

  private publish(): void {
    this.context.publish("underWay", [...new Set([this.current ?? [], this.fresh].flat())]);
  }
}
