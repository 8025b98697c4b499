import { createHash } from "node:crypto";
import { InputError } from "../../../core/input-error.ts";
import type { Database } from "../database.ts";

export interface StockPicture {
  id: string;
  name: string;
  /** WebP. */
  thumbnail: Uint8Array;
}

export const SHELF_SIZE = 36;
const SHELF = `FROM stock_pictures WHERE shelved_ms IS NOT NULL ORDER BY shelved_ms DESC, rowid DESC LIMIT ${SHELF_SIZE}`;

/** Copies of the pictures that the operator sends or puts in templates. Those used lately are on the shelf. */
export class Stock {
  constructor(private readonly database: Database) {}

  /** The id comes from the content, so a picture added twice is kept once. */
  add(name: string, { png, thumbnail }: { png: Uint8Array; thumbnail: Uint8Array }): string {
    const id = createHash("sha256").update(png).digest("hex").slice(0, 32);
    const insert = "INSERT OR IGNORE INTO stock_pictures (id, name, thumbnail, png) VALUES (?, ?, ?, ?)";
    this.database.prepare(insert).run(id, name, thumbnail, png);
    return id;
  }

  /** Null takes it off the shelf. */
  shelve(id: string, timeMs: number | null): void {
    this.database
      .prepare("UPDATE stock_pictures SET shelved_ms = ? WHERE id = ?")
      .run(timeMs && Math.round(timeMs), id);
  }

  shelf(): StockPicture[] {
    return this.database.prepare(`SELECT id, name, thumbnail ${SHELF}`).all() as StockPicture[];
  }

  png(id: string): Uint8Array {
    const png = this.database.prepare("SELECT png FROM stock_pictures WHERE id = ?").pluck().get(id);
    if (!png) throw new InputError("The station no longer has that picture. Choose it again.");
    return png as Uint8Array;
  }

  /** Deletes those that are not on the shelf, in a template or programme, or named in `alsoUsedBy`. */
  sweep(alsoUsedBy: string): void {
    const unused = `id NOT IN (SELECT id ${SHELF}) AND NOT instr(?, id)
      AND NOT EXISTS (SELECT 1 FROM composer_documents WHERE instr(json, stock_pictures.id))`;
    this.database.prepare(`DELETE FROM stock_pictures WHERE ${unused}`).run(alsoUsedBy);
  }
}
