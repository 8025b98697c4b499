import type { z } from "zod";
import type { Database } from "../database.ts";

/** Templates or programmes, in the order that they were made. */
export class Documents<Document extends { id: string }> {
  constructor(
    private readonly database: Database,
    private readonly kind: string,
    private readonly schema: z.ZodType<Document>,
  ) {}

  /** One that this release cannot read is passed over and kept. */
  all(): Document[] {
    const query = "SELECT json FROM composer_documents WHERE kind = ? AND json_valid(json) ORDER BY number";
    const rows = this.database.prepare(query).pluck().all(this.kind) as string[];
    return rows.flatMap((json) => this.schema.safeParse(JSON.parse(json)).data ?? []);
  }

  save(document: Document): void {
    this.write(document, "DO UPDATE SET json = excluded.json");
  }

  /** Adds it unless the operator already has it, changed or deleted. */
  offer(document: Document): void {
    this.write(document, "DO NOTHING");
  }

  /** Saving it again puts it back in its old place. */
  remove(id: string): void {
    this.database.prepare("UPDATE composer_documents SET json = NULL WHERE kind = ? AND id = ?").run(this.kind, id);
  }

  private write(document: Document, onConflict: string): void {
    this.database
      .prepare(`INSERT INTO composer_documents (kind, id, json) VALUES (?, ?, ?) ON CONFLICT (kind, id) ${onConflict}`)
      .run(this.kind, document.id, JSON.stringify(document));
  }
}
