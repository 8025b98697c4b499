/** Templates and programmes are JSON. A deleted one keeps its row, so that a starter template stays deleted. */
export const composing = `
  CREATE TABLE composer_documents (
    number INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    id TEXT NOT NULL,
    json TEXT,
    UNIQUE (kind, id)
  ) STRICT;

  CREATE TABLE stock_pictures (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    shelved_ms INTEGER,
    thumbnail BLOB NOT NULL,
    png BLOB NOT NULL
  ) STRICT;
`;
