import { Emitter } from "../../../core/emitter.ts";
import { messageOf } from "../../../core/fault.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { UnderWay } from "../../../core/turns.ts";
import type { PackedReception } from "../../core-process/packed-reception.ts";
import type { KeptAudio } from "../../store/kept-audio.ts";
import type { NewPicture, StoredPicture } from "../../store/picture-details.ts";
import type { StationParts } from "../feature.ts";

const RETRY_MS = 20_000;
/** While the disk is full, pictures wait in memory; this many are about 100 MB. */
const MAX_HELD = 40;

export type Circumstances = Omit<NewPicture, "kind" | "modeName">;

export function detailsOf({ modeId, complete, callsign, snrDb, offsetHz, clockPpm, quick }: PackedReception) {
  const { name: modeName, aspect } = modeById(modeId);
  const { report, lostRows } = quick;
  const measured = { complete, callsign, snrDb, offsetHz, clockPpm, report, lostRows };
  return { kind: "sstv", rendering: "quick", modeId, modeName, aspect, ...measured } as const;
}

/** Puts each finished picture into the archive with its audio. A full disk delays that, and reception goes on. */
export class Filing {
  /** The picture and its audio are both on disk. */
  readonly filed = new Emitter<StoredPicture>();
  private readonly underWay = new UnderWay();
  private held: (() => unknown)[] = [];
  private cancelRetry: (() => void) | undefined;

  constructor(
    private readonly parts: Pick<StationParts, "pictures" | "clock" | "notify">,
    private readonly audio: KeptAudio,
  ) {}

  /** Resolves with the stored picture, or with undefined if it has to wait for room. */
  file(reception: PackedReception, circumstances: Circumstances): Promise<StoredPicture | undefined> {
    return this.underWay.add(this.store(reception, circumstances));
  }

  async settled(): Promise<void> {
    while (this.underWay.size > 0) await this.underWay.idle();
  }

  async stop(): Promise<void> {
    this.retry();
    await this.settled();
    this.cancelRetry?.();
  }

  private async store(reception: PackedReception, circumstances: Circumstances): Promise<StoredPicture | undefined> {
    const { pictures, notify } = this.parts;
    const { recording, quick } = reception;
    const added = await pictures.add(quick.picture, { ...circumstances, ...detailsOf(reception) }).catch((error) => {
      this.hold(() => this.file(reception, circumstances), error);
    });
    if (!added) return undefined;
    await this.audio.keep(added.id, recording.flac, recording.track, quick.picture).catch((error) => {
      notify("error", `The picture is safe, but its audio is not. ${messageOf(error)}`, error);
    });
    const stored = pictures.get(added.id);
    if (stored) this.filed.emit(stored);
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
