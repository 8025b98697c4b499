/** An index of the PNG files. `details` holds all that each file holds; the other columns are copies to search by. */
export const pictures = `
  CREATE TABLE pictures (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    file TEXT NOT NULL UNIQUE,
    time_ms INTEGER NOT NULL,
    kind TEXT NOT NULL,
    mode_id TEXT,
    callsign TEXT,
    frequency_hz REAL,
    satellite TEXT,
    snr_db REAL,
    complete INTEGER NOT NULL,
    width INTEGER NOT NULL,
    height INTEGER NOT NULL,
    starred INTEGER NOT NULL,
    tags TEXT NOT NULL,
    notes TEXT NOT NULL,
    binned_ms INTEGER,
    details TEXT NOT NULL
  ) STRICT;
  CREATE INDEX pictures_by_time ON pictures (time_ms);

  CREATE TABLE kept_audio (
    picture_id TEXT PRIMARY KEY REFERENCES pictures (id) ON DELETE CASCADE,
    bytes INTEGER NOT NULL
  ) STRICT;
`;
