/** Several element sets are kept for each satellite, because an old recording needs the elements of its day. */
export const passes = `
  CREATE TABLE element_sets (
    number INTEGER PRIMARY KEY,
    catalog_number INTEGER NOT NULL,
    epoch_ms INTEGER NOT NULL,
    name TEXT NOT NULL,
    elements TEXT NOT NULL,
    UNIQUE (catalog_number, epoch_ms)
  ) STRICT;

  CREATE TABLE element_updates (
    source TEXT PRIMARY KEY,
    record TEXT NOT NULL
  ) STRICT;

  CREATE TABLE pass_reports (
    id TEXT PRIMARY KEY,
    aos_ms INTEGER NOT NULL,
    outcome TEXT NOT NULL,
    deleted_ms INTEGER,
    report TEXT NOT NULL
  ) STRICT;
  CREATE INDEX pass_reports_by_time ON pass_reports (aos_ms);
`;
