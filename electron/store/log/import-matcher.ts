import type { Database } from "better-sqlite3";
import { DAY_MS } from "../../../core/clock.ts";
import type { Origin } from "../../../core/logbook/confirmations.ts";
import { homeCall } from "../../../core/logbook/contact.ts";
import { type Fields, startedAtMs } from "../../../core/logbook/fields.ts";
import { canBeSameContact, MATCH_WINDOW_MS, namesAnotherPlace } from "../../../core/logbook/same-contact.ts";

export interface Match {
  id: number;
  fields: Fields;
}

interface Candidate extends Match {
  apartMs: number;
  /** In the log before this import began, and not yet matched by another of its records. */
  free: boolean;
}

/** Bounds the work for one record in a file that repeats one call and time without end. */
const MOST_CANDIDATES = 40;

/** Finds the logged contact that an imported record describes, if there is one. */
export class ImportMatcher {
  private readonly nearby;
  private readonly matched = new Set<number>();
  /** The seconds at which the file's records start, and the span of the log before it. Together they spare most look-ups. */
  private readonly secondsSeen = new Set<number>();
  private readonly span: { firstMs: number; lastMs: number };

  constructor(
    db: Database,
    private readonly importId: number,
    /** Called before a look-up that could find one of the import's own new contacts. */
    private readonly writeNew: () => void,
  ) {
    const end = (which: string) =>
      db.prepare<[], number | null>(`SELECT ${which}(started_ms) FROM contacts WHERE binned_ms IS NULL`).pluck().get();
    this.span = { firstMs: end("min") ?? Infinity, lastMs: end("max") ?? -Infinity };
    this.nearby = db
      .prepare<unknown[], [number, number, number | null, string]>(
        `SELECT id, started_ms, import_id, (SELECT fields FROM contact_fields WHERE id = contacts.id) FROM contacts
         WHERE binned_ms IS NULL AND home_call = ? AND started_ms BETWEEN ? AND ? AND call = ? LIMIT ${MOST_CANDIDATES}`,
      )
      .raw();
  }

  /**
   * A match beyond doubt; or "later" when there is a near one, which another record of the file may fit better.
   * `wholeOnly` is for our own exports, in which two records that differ at all are two contacts.
   */
  certain(fields: Fields, origin: Origin, wholeOnly: boolean): Match | "later" | null {
    const candidates = this.candidates(fields, origin);
    if (candidates.length === 0) return null;
    const isWhole = (logged: Fields) => Object.keys(fields).every((name) => logged[name] === fields[name]);
    const exact = candidates.filter((candidate) => candidate.apartMs === 0);
    const match =
      exact.find((candidate) => isWhole(candidate.fields)) ??
      exact.find((candidate) => !wholeOnly && !namesAnotherPlace(candidate.fields, fields));
    if (!match) return candidates.some((candidate) => candidate.free) ? "later" : null;
    this.matched.add(match.id);
    return match;
  }

  /** For the records left until later: the nearest contact that no other record has taken. */
  nearest(fields: Fields, origin: Origin): Match | null {
    const free = this.candidates(fields, origin).filter((candidate) => candidate.free);
    const [match] = free.sort((a, b) => a.apartMs - b.apartMs);
    if (match) this.matched.add(match.id);
    return match ?? null;
  }

  private candidates(fields: Fields, origin: Origin): Candidate[] {
    const startMs = startedAtMs(fields);
    const windowMs = MATCH_WINDOW_MS[origin];
    const [fromMs, toMs] = fields.TIME_ON ? [startMs - windowMs, startMs + windowMs] : [startMs, startMs + DAY_MS - 1];
    const candidates: Candidate[] = [];
    const second = (startMs / 1000) | 0;
    const repeated = this.secondsSeen.has(second);
    this.secondsSeen.add(second);
    if (!repeated && (toMs < this.span.firstMs || fromMs > this.span.lastMs)) return candidates;
    if (repeated) this.writeNew();
    for (const [id, loggedMs, importId, json] of this.nearby.all(homeCall(fields.CALL), fromMs, toMs, fields.CALL)) {
      const logged: Fields = JSON.parse(json);
      if (!canBeSameContact(logged, fields, origin)) continue;
      const free = importId !== this.importId && !this.matched.has(id);
      candidates.push({ id, fields: logged, apartMs: Math.abs(loggedMs - startMs), free });
    }
    return candidates;
  }
}
