import { isReadable, NOTHING_READ } from "../../../core/reading/reading.ts";
import { type Corrections, corrected, readAgain } from "../../../core/reading/revise.ts";
import { Turns } from "../../../core/turns.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { StationParts } from "../feature.ts";

export const isUnread = (picture: StoredPicture): boolean =>
  isReadable(picture) && picture.binnedMs === null && picture.readRevision !== picture.revision;

/** Reads a stored picture, and keeps the reading with it. */
export class Reader {
  /** So that a correction and a new reading cannot overwrite each other. */
  private readonly changes = new Turns();
  private readonly stopping = new AbortController();

  constructor(private readonly parts: Pick<StationParts, "core" | "pictures">) {}

  get isStopped(): boolean {
    return this.stopping.signal.aborted;
  }

  getReady(): Promise<void> {
    return this.parts.core.run("reading", "getReady", null);
  }

  async read(id: string): Promise<void> {
    const { core, pictures } = this.parts;
    const { revision, readRevision, callsign, satellite } = pictures.require(id);
    if (readRevision === revision) return;
    const { signal } = this.stopping;
    const known = { fskId: callsign, isFromIss: /\bISS\b/.test(satellite ?? "") };
    const found = await core.run("reading", "readFile", { path: pictures.pathOf(id), ...known }, { signal });
    await this.changes.take(() => {
      signal.throwIfAborted();
      const reading = readAgain(pictures.require(id).reading, found, callsign);
      return pictures.update(id, { reading, readRevision: revision });
    });
  }

  async correct(id: string, corrections: Corrections): Promise<void> {
    const { pictures } = this.parts;
    await this.changes.take(() => {
      const reading = corrected(pictures.require(id).reading ?? NOTHING_READ, corrections);
      return pictures.update(id, { reading, ...(corrections.from !== undefined && { callsign: corrections.from }) });
    });
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.changes.idle();
  }
}
