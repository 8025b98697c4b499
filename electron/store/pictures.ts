import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { Emitter } from "../../core/emitter.ts";
import { hasCode } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import type { Picture } from "../../core/picture.ts";
import { fileNameTime } from "../../core/picture-file-name.ts";
import { Turns } from "../../core/turns.ts";
import { unreadable } from "../media/input-file.ts";
import { toPng } from "../media/png.ts";
import { type Database, openDatabase } from "./database.ts";
import { explainWriteError, writeDurably } from "./durable-file.ts";
import { MIGRATIONS } from "./migration-list.ts";
import {
  type NewPicture,
  type PictureChanges,
  type PictureDetails,
  pictureDetails,
  type StoredPicture,
} from "./picture-details.ts";
import { findPicture, indexPicture, recentPictures } from "./picture-index.ts";
import { fromPng, withDetails } from "./picture-png.ts";

/** Files that go with an SSTV picture. They lie under audio/, in the same dated folders. */
const COMPANIONS = {
  audio: ".flac",
  track: ".track.json",
  quick: ".quick.png",
  proposal: ".proposal.png",
  proposedTrack: ".proposal.track.json",
  proposedQuick: ".proposal.quick.png",
};
export type Companion = keyof typeof COMPANIONS;
export const AUDIO_FILES = ["audio", "track", "quick"] as const;
export const PROPOSAL_FILES = ["proposal", "proposedTrack", "proposedQuick"] as const;

type Annotator = (details: NewPicture, tunedHz?: number) => PictureChanges | undefined;

const SIMULATED = "simulated";
const KEPT_SIMULATED = 12;
const KEPT_ARRIVALS = 200;

export const companionFile = (file: string, companion: Companion): string =>
  file.replace("pictures/", "audio/").replace(/\.png$/, COMPANIONS[companion]);

function fileFor({ id, source, timeMs, modeId, kind }: PictureDetails): string {
  const time = new Date(timeMs).toISOString();
  const name = [fileNameTime(timeMs), (modeId ?? kind).replace(/[^\w-]/g, ""), id.slice(-6)];
  const file = `pictures/${time.slice(0, 4)}/${time.slice(0, 10)}/${name.join("_")}.png`;
  return source === "simulated" ? `${SIMULATED}/${file}` : file;
}

/** The archive's base: every picture is a PNG and a row, both on disk before anyone is told. */
export class Pictures {
  /** A picture was stored or changed. Simulated ones are announced too: check `source`. */
  readonly saved = new Emitter<StoredPicture>();
  readonly removed = new Emitter<string>();
  private readonly annotators: Annotator[] = [];
  private readonly simulatedIndex = openDatabase(":memory:", MIGRATIONS);
  /** The ids of the latest pictures added, oldest first. It orders the two indexes against each other. */
  private arrivals: string[] = [];
  /** One write at a time, so that a star and a restoration cannot overwrite each other. */
  private readonly writes = new Turns();

  constructor(
    private readonly folder: string,
    private readonly archiveIndex: Database,
  ) {
    rmSync(join(folder, SIMULATED), { recursive: true, force: true });
  }

  /** Lets a feature add what it knows, such as the frequency, to each picture that is received live or sent. */
  annotateWith(annotate: Annotator): void {
    this.annotators.push(annotate);
  }

  /** `tunedHz` is the frequency of a source that knows its own. An annotation may still say better. */
  async add(picture: Picture, given: NewPicture, tunedHz?: number): Promise<StoredPicture> {
    const isLive = given.source === "radio" || (given.kind === "sent" && given.source !== "simulated");
    const annotations = isLive ? this.annotators.map((annotate) => annotate(given, tunedHz)) : [];
    const id = (given.source === "simulated" ? `${SIMULATED}-` : "") + randomBytes(8).toString("hex");
    const size = { width: picture.width, height: picture.height };
    const details = pictureDetails.parse(
      Object.assign({ frequencyHz: tunedHz ?? null }, ...annotations, given, size, { id }),
    );
    this.arrivals = [...this.arrivals.slice(-KEPT_ARRIVALS), id];
    const stored = await this.writes.take(async () => this.write(fileFor(details), await toPng(picture), details));
    for (const stale of recentPictures(this.simulatedIndex, -1).slice(KEPT_SIMULATED)) await this.remove(stale.id);
    return stored;
  }

  /** Takes in one of our own PNGs from elsewhere, keeping its id. */
  adopt(png: Buffer, details: PictureDetails): Promise<StoredPicture> {
    return this.writes.take(() => this.write(fileFor(details), png, details));
  }

  /** Changes the details, and the pixels too if `picture` is given, in the file and in the index. */
  update(id: string, changes: PictureChanges, picture?: Picture): Promise<StoredPicture> {
    return this.writes.take(async () => {
      const before = this.require(id);
      const redrawn = picture && { width: picture.width, height: picture.height, revision: before.revision + 1 };
      const png = picture ? await toPng(picture) : await this.readPng(id);
      return this.write(before.file, png, pictureDetails.parse({ ...before, ...changes, ...redrawn }));
    });
  }

  /** Deletes for good. The bin is `update(id, { binnedMs })`. */
  remove(id: string): Promise<void> {
    return this.writes.take(async () => {
      if (!this.get(id)) return;
      const companions = Object.keys(COMPANIONS) as Companion[];
      const paths = [this.pathOf(id), ...companions.map((companion) => this.pathOf(id, companion))];
      for (const path of paths) await rm(path, { force: true });
      this.indexOf(id).prepare("DELETE FROM pictures WHERE id = ?").run(id);
      this.removed.emit(id);
    });
  }

  /** Tells of a change in what is kept beside a picture. */
  announce(id: string): void {
    const picture = this.get(id);
    if (picture) this.saved.emit(picture);
  }

  get(id: string): StoredPicture | undefined {
    return findPicture(this.indexOf(id), id);
  }

  require(id: string): StoredPicture {
    const found = this.get(id);
    if (!found) throw new InputError("That picture is no longer in the archive.");
    return found;
  }

  /** Real and simulated together, the last to arrive first. */
  recent(count: number): StoredPicture[] {
    return [...recentPictures(this.archiveIndex, count), ...recentPictures(this.simulatedIndex, count)]
      .sort((a, b) => this.arrivals.indexOf(b.id) - this.arrivals.indexOf(a.id))
      .slice(0, count);
  }

  pathOf(id: string, companion?: Companion): string {
    const { file } = this.require(id);
    return join(this.folder, companion ? companionFile(file, companion) : file);
  }

  async readPng(id: string): Promise<Buffer> {
    const path = this.pathOf(id);
    return readFile(path).catch((error) => {
      if (!hasCode(error, "ENOENT")) throw unreadable(path, error);
      throw new InputError(`${path} is missing. Put it back, or rebuild the archive's index.`);
    });
  }

  async pixels(id: string): Promise<Picture> {
    return fromPng(await this.readPng(id));
  }

  /** The database that holds this picture's row. */
  indexOf(id: string): Database {
    return id.startsWith(SIMULATED) ? this.simulatedIndex : this.archiveIndex;
  }

  /** Resolves when every write begun so far has ended. */
  async settled(): Promise<void> {
    await this.writes.idle();
  }

  async close(): Promise<void> {
    await this.settled();
    this.simulatedIndex.close();
    await rm(join(this.folder, SIMULATED), { recursive: true, force: true });
  }

  private async write(file: string, png: Buffer, details: PictureDetails): Promise<StoredPicture> {
    const path = join(this.folder, file);
    await writeDurably(path, withDetails(png, details));
    try {
      indexPicture(this.indexOf(details.id), file, details);
    } catch (error) {
      throw explainWriteError(error, path);
    }
    const stored = this.require(details.id);
    this.saved.emit(stored);
    return stored;
  }
}
