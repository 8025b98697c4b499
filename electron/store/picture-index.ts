/** The `pictures` table. It needs only a database, so a worker can use it. */
import { senderOf } from "../../core/reading/reading.ts";
import type { Database } from "./database.ts";
import type { PictureDetails, StoredPicture } from "./picture-details.ts";

/** Select these from `pictures`, and pass each row to `toStoredPicture`. */
export const PICTURE_COLUMNS = `pictures.file, pictures.details,
  EXISTS (SELECT 1 FROM kept_audio WHERE picture_id = pictures.id) AS has_audio,
  EXISTS (SELECT 1 FROM proposals WHERE picture_id = pictures.id AND state = 'waiting') AS has_proposal`;

type Row = { file: string; details: string; has_audio: number; has_proposal: number };

/** Rows from before pictures were read lack these. */
const UNREAD = { reading: null, readRevision: null };

export function toStoredPicture(row: unknown): StoredPicture {
  const { file, details, has_audio, has_proposal } = row as Row;
  return { ...UNREAD, ...JSON.parse(details), file, hasAudio: has_audio === 1, hasProposal: has_proposal === 1 };
}

/** Adds a picture's row, or brings it up to date. */
export function indexPicture(database: Database, file: string, details: PictureDetails): void {
  const row = {
    id: details.id,
    file,
    time_ms: details.timeMs,
    kind: details.kind,
    mode_id: details.modeId,
    callsign: details.callsign,
    sender: senderOf(details),
    addressee: details.reading?.to ?? null,
    is_read: Number(details.readRevision === details.revision),
    frequency_hz: details.frequencyHz,
    satellite: details.satellite,
    snr_db: details.snrDb,
    complete: Number(details.complete),
    width: details.width,
    height: details.height,
    starred: Number(details.starred),
    tags: JSON.stringify(details.tags),
    notes: details.notes,
    binned_ms: details.binnedMs && Math.round(details.binnedMs),
    details: JSON.stringify(details),
  };
  const columns = Object.keys(row);
  const values = columns.map((column) => `@${column}`);
  const changes = columns.slice(1).map((column) => `${column} = @${column}`);
  database
    .prepare(`INSERT INTO pictures (${columns}) VALUES (${values}) ON CONFLICT (id) DO UPDATE SET ${changes}`)
    .run(row);
}

export function findPicture(database: Database, id: string): StoredPicture | undefined {
  const row = database.prepare(`SELECT ${PICTURE_COLUMNS} FROM pictures WHERE id = ?`).get(id);
  return row ? toStoredPicture(row) : undefined;
}

/** The latest to arrive, newest first: an old recording decoded today is recent. */
export function recentPictures(database: Database, count: number): StoredPicture[] {
  return database
    .prepare(
      `SELECT ${PICTURE_COLUMNS} FROM pictures WHERE binned_ms IS NULL AND kind != 'imported' ORDER BY number DESC LIMIT ?`,
    )
    .all(count)
    .map(toStoredPicture);
}
