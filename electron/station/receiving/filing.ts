import { Emitter } from "../../../core/emitter.ts";
import { messageOf } from "../../../core/fault.ts";
import type { Picture } from "../../../core/picture.ts";
import type { FoundPicture, Occasion } from "../../../core/signals/signal.ts";
import { Turns, UnderWay } from "../../../core/turns.ts";
import type { forArchive } from "../../core-process/jobs/finishing.ts";
import { CoreLost } from "../../core-process/link/core-process.ts";
import type { Origin } from "../../core-process/link/listening.ts";
import type { KeptAudio } from "../../store/kept-audio.ts";
import type { NewPicture, PictureChanges, StoredPicture } from "../../store/picture-details.ts";
import type { StationParts } from "../feature.ts";
import { SIMULATED_BAND_NAME } from "./simulated-band/band.ts";

const RETRY_MS = 20_000;
/** While the disk is full, pictures wait in memory; this many are about 100 MB. */
const MAX_HELD = 40;
/** A picture under which the core dies this often is itself the cause. */
const FINISHING_TRIES = 3;

export interface Circumstances extends Occasion, Pick<NewPicture, "source"> {
  /** Whatever else is known already. */
  labels?: PictureChanges;
  /** The names that it had while it arrived. */
  heardAs?: { key: string; streamId: number };
}

type Ready = Awaited<ReturnType<typeof forArchive>> & { measured: PictureChanges };

export function circumstancesOf(
  { startSeconds }: FoundPicture,
  origin: Origin,
  key: string,
  nowMs: number,
): Circumstances {
  const { facts, startMs, streamId } = origin;
  const { source, name, frequencyHz, satellite } = facts;
  // A file plays faster than the clock runs, so its own seconds would date its pictures in the future.
  const time = startMs === undefined ? { timeMs: nowMs } : { timeMs: startMs + 1000 * startSeconds };
  const fileName = source === "file" ? name : undefined;
  const isRehearsal = source === "simulated" && name !== SIMULATED_BAND_NAME;
  return {
    ...time,
    ...(isRehearsal && { labels: { sourceName: name } }),
    timeKnown: startMs !== undefined,
    source,
    fileName,
    frequencyHz,
    satellite,
    heardAs: { key, streamId },
  };
}

export const measuredIn = ({ modeId, complete, callsign, snrDb, offsetHz, clockPpm }: FoundPicture) =>
  ({ modeId, complete, callsign, snrDb, offsetHz, clockPpm }) satisfies PictureChanges;

/** Finishes each found picture, stores it and announces it. A full disk delays that, and reception goes on. */
export class Filing {
  /** It has been drawn, or without `picture`, given up. It is not on disk yet. */
  readonly drawn = new Emitter<{ found: FoundPicture; picture?: Picture } & Circumstances>();
  /** The picture and all that is kept with it are on disk. */
  readonly filed = new Emitter<{ picture: StoredPicture } & Circumstances>();
  private readonly underWay = new UnderWay();
  /** One at a time, so that they are filed in the order found and take one thread between them. */
  private readonly finishing = new Turns();
  private held: (() => unknown)[] = [];
  private cancelRetry: (() => void) | undefined;

  constructor(
    private readonly parts: Pick<StationParts, "core" | "pictures" | "clock" | "notify">,
    private readonly audio: KeptAudio,
  ) {}

  /** Resolves with the stored picture, or with undefined if it has to wait for room or could not be drawn. */
  file(found: FoundPicture, circumstances: Circumstances): Promise<StoredPicture | undefined> {
    const work = async () => {
      const ready = await this.finishing.take(() => this.finish(found, circumstances));
      this.drawn.emit({ ...circumstances, found, picture: ready?.picture });
      return ready && this.store({ ...ready, measured: measuredIn(found) }, circumstances);
    };
    return this.underWay.add(work());
  }

  async settled(): Promise<void> {
    while (this.underWay.size > 0) await this.underWay.idle();
  }

  async stop(): Promise<void> {
    this.retry();
    await this.settled();
    this.cancelRetry?.();
  }

  private async finish(found: FoundPicture, occasion: Occasion) {
    const { core, notify } = this.parts;
    for (let tries = 1; ; tries++) {
      try {
        return await core.run("finishing", "forArchive", { found, occasion }, { urgent: true });
      } catch (error) {
        if (tries === FINISHING_TRIES) {
          notify("error", `A picture was received but could not be drawn. ${messageOf(error)}`, error);
          return undefined;
        }
        if (error instanceof CoreLost) await core.listening.caughtUp();
      }
    }
  }

  private async store(ready: Ready, circumstances: Circumstances): Promise<StoredPicture | undefined> {
    const { pictures, notify } = this.parts;
    const { picture, measured, details, audio, asReceived } = ready;
    const { source, timeMs, fileName, frequencyHz, labels } = circumstances;
    const given = { source, timeMs, sourceName: fileName ?? null, ...labels, ...measured, ...details };
    const added = await pictures.add(picture, given, frequencyHz).catch((error) => {
      this.hold(() => this.underWay.add(this.store(ready, circumstances)), error);
    });
    if (!added) return undefined;
    try {
      if (audio) await this.audio.keep(added.id, audio.flac, audio.track, picture);
      if (asReceived) await this.audio.keepQuick(added.id, asReceived);
    } catch (error) {
      const lost = audio ? "its audio is" : "its channels are";
      notify("error", `The picture is safe, but ${lost} not. ${messageOf(error)}`, error);
    }
    const stored = pictures.get(added.id);
    if (stored) this.filed.emit({ ...circumstances, picture: stored });
    return stored;
  }

  private hold(again: () => unknown, cause: unknown): void {
    this.held = [...this.held, again].slice(-MAX_HELD);
    if (this.cancelRetry) return;
    this.parts.notify(
      "error",
      `${messageOf(cause)} The picture is held in memory, and will be saved when it can be.`,
      cause,
    );
    this.cancelRetry = this.parts.clock.after(RETRY_MS, () => this.retry());
  }

  private retry(): void {
    this.cancelRetry?.();
    this.cancelRetry = undefined;
    for (const again of this.held.splice(0)) again();
  }
}
