import { InputError } from "../../../core/input-error.ts";
import { type PassReport, pictureSpans } from "../../../core/orbit/pass-report.ts";
import type { Database } from "../database.ts";

export class PassReports {
  constructor(private readonly database: Database) {}

  save(report: PassReport): void {
    this.database
      .prepare(
        `INSERT INTO pass_reports (id, aos_ms, outcome, report) VALUES (?, ?, ?, ?)
         ON CONFLICT (id) DO UPDATE SET outcome = excluded.outcome, report = excluded.report`,
      )
      .run(report.id, report.pass.aosMs, report.outcome, JSON.stringify(report));
  }

  require(id: string): PassReport {
    const [found] = this.where("id = ?", id);
    if (!found) throw new InputError("That pass report is no longer kept.");
    return found;
  }

  /** Newest first. */
  recent(most: number): PassReport[] {
    return this.where("deleted_ms IS NULL ORDER BY aos_ms DESC, rowid DESC LIMIT ?", most);
  }

  unfinished(): PassReport[] {
    return this.where("outcome <> 'done' ORDER BY aos_ms");
  }

  /** Those with a recording, but for the newest few. */
  recordedBefore(kept: number): PassReport[] {
    return this.where("report ->> 'recordingSeconds' IS NOT NULL ORDER BY aos_ms DESC LIMIT -1 OFFSET ?", kept);
  }

  /** Null brings it back. */
  markDeleted(id: string, timeMs: number | null): void {
    this.database.prepare("UPDATE pass_reports SET deleted_ms = ? WHERE id = ?").run(timeMs, id);
  }

  /** Returns the ids of those removed for good. */
  purgeDeletedBefore(timeMs: number): string[] {
    return this.database
      .prepare("DELETE FROM pass_reports WHERE deleted_ms < ? RETURNING id")
      .pluck()
      .all(timeMs) as string[];
  }

  /** The archive is asked, rather than a list kept, so that a picture filed late or binned is always right. */
  pictureIds(report: PassReport): string[] {
    const find = this.database
      .prepare(
        "SELECT id FROM pictures WHERE time_ms BETWEEN ? AND ? AND satellite = ? AND binned_ms IS NULL AND kind <> 'sent' ORDER BY time_ms, number",
      )
      .pluck();
    const ids = pictureSpans(report).flatMap(
      ({ fromMs, toMs }) => find.all(fromMs, toMs, report.satellite) as string[],
    );
    return [...new Set(ids)];
  }

  private where(condition: string, ...values: (string | number)[]): PassReport[] {
    const rows = this.database
      .prepare(`SELECT report FROM pass_reports WHERE ${condition}`)
      .pluck()
      .all(...values);
    return rows.map((json) => JSON.parse(json as string));
  }
}
