import type { Database } from "better-sqlite3";

/** Rows as arrays. One JSON text crosses into JavaScript several times faster than thousands of rows do. */
export function jsonRows<Row>(db: Database, columns: string, rest: string, values: unknown[] = []): Row[] {
  const query = `SELECT group_concat(row) FROM (SELECT json_array(${columns}) AS row ${rest})`;
  return JSON.parse(`[${db.prepare(query).pluck().get(values) ?? ""}]`);
}
