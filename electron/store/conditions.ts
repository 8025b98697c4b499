import { foldForSearch } from "../../core/logbook/fields.ts";

const MOST_WORDS = 12;

/** A WHERE clause built from the parts of a filter that are set. Users' values are only ever bound. */
export class Conditions {
  readonly values: (string | number)[] = [];
  private readonly clauses: string[] = [];

  get count(): number {
    return this.clauses.length;
  }

  always(clause: string | false | undefined): this {
    if (clause) this.clauses.push(clause);
    return this;
  }

  given(clause: string, value: string | number | undefined): this {
    if (value === undefined || value === "") return this;
    this.values.push(value);
    return this.always(clause);
  }

  /** Every word of `text` must be somewhere in a column that was folded for search. */
  words(column: string, text = ""): this {
    // GLOB scans about twice as fast as instr().
    for (const word of foldForSearch(text).split(/\s+/, MOST_WORDS).filter(Boolean)) {
      this.given(`${column} GLOB ?`, `*${word.replace(/[*?[]/g, "[$&]")}*`);
    }
    return this;
  }

  toString(): string {
    return this.clauses.join(" AND ");
  }
}
