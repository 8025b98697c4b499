import type { Database } from "../database.ts";

const UNREAD = `FROM pictures INDEXED BY pictures_unread
  WHERE is_read = 0 AND binned_ms IS NULL AND kind IN ('sstv', 'imported')`;

export const countUnread = (db: Database): number =>
  db.prepare<[], number>(`SELECT count(*) ${UNREAD}`).pluck().get() ?? 0;

/** The latest first. */
export const unreadIds = (db: Database, count: number): string[] =>
  db.prepare<[number], string>(`SELECT id ${UNREAD} ORDER BY time_ms DESC LIMIT ?`).pluck().all(count);
