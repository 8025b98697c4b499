export type Clause = [sql: string, ...values: (string | number)[]];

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

  anyOf(clauses: Clause[]): this {
    for (const [, ...values] of clauses) this.values.push(...values);
    return this.always(clauses.length > 0 && `(${clauses.map(([sql]) => sql).join(" OR ")})`);
  }

  toString(): string {
    return this.clauses.join(" AND ");
  }
}
