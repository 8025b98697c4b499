export const LOG_DATABASE = "log.sqlite";

export const NAME_INDEX = "CREATE INDEX contacts_by_name ON contacts (name, started_ms) WHERE binned_ms IS NULL";

/**
 * The log has a database of its own, so that a long import never holds up the saving of a picture.
 * `contact_fields` is the truth. `contacts` is worked out from it and kept narrow, so that scanning it is quick.
 * `tallies` sums `contacts` for the awards, so that they take the same time however large the log.
 */
export const LOG_MIGRATIONS = [
  `CREATE TABLE contacts (
    id INTEGER PRIMARY KEY,
    binned_ms INTEGER,
    words TEXT NOT NULL,
    import_id INTEGER,
    call TEXT NOT NULL,
    home_call TEXT NOT NULL,
    started_ms INTEGER NOT NULL,
    band TEXT NOT NULL,
    band_order INTEGER NOT NULL,
    mode TEXT NOT NULL,
    sstv INTEGER NOT NULL,
    satellite TEXT,
    slot TEXT NOT NULL,
    entity INTEGER NOT NULL,
    entity_name TEXT NOT NULL,
    continent TEXT NOT NULL,
    cq_zone INTEGER NOT NULL,
    square TEXT NOT NULL,
    qsl INTEGER NOT NULL,
    two_way INTEGER NOT NULL,
    name TEXT NOT NULL
  );
  CREATE TABLE contact_fields (id INTEGER PRIMARY KEY, fields TEXT NOT NULL);
  CREATE INDEX contacts_by_time ON contacts (started_ms) WHERE binned_ms IS NULL;
  CREATE INDEX contacts_by_call ON contacts (home_call, started_ms) WHERE binned_ms IS NULL;
  CREATE INDEX contacts_in_bin ON contacts (binned_ms) WHERE binned_ms IS NOT NULL;

  CREATE TABLE tallies (
    kind TEXT NOT NULL,
    place NOT NULL,
    part TEXT NOT NULL,
    sstv INTEGER NOT NULL,
    records INTEGER NOT NULL,
    worked INTEGER NOT NULL,
    confirmed INTEGER NOT NULL,
    confirmed_or_eqsl INTEGER NOT NULL,
    PRIMARY KEY (kind, place, part, sstv)
  ) WITHOUT ROWID;

  CREATE TABLE contact_pictures (
    contact_id INTEGER NOT NULL,
    picture_id TEXT NOT NULL,
    UNIQUE (contact_id, picture_id)
  );
  CREATE INDEX contact_pictures_by_picture ON contact_pictures (picture_id);

  CREATE TABLE field_definitions (name TEXT PRIMARY KEY, type TEXT NOT NULL, allowed TEXT);

  CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    file TEXT NOT NULL,
    time_ms INTEGER NOT NULL,
    undone INTEGER NOT NULL DEFAULT 0,
    counts TEXT NOT NULL DEFAULT '{}'
  );
  CREATE TABLE import_merges (
    import_id INTEGER NOT NULL,
    contact_id INTEGER NOT NULL,
    before TEXT NOT NULL,
    after TEXT NOT NULL
  );

  CREATE TABLE country_file (only INTEGER PRIMARY KEY CHECK (only = 1), text TEXT NOT NULL);`,
  NAME_INDEX,
  `ALTER TABLE contacts ADD COLUMN frequency_hz INTEGER;
  UPDATE contacts SET
    frequency_hz = nullif(round(1e6 * (fields ->> 'FREQ')), 0),
    words = CASE WHEN sstv THEN
      concat_ws(' ', words, nullif(lower(fields ->> 'MODE'), 'sstv'), nullif(lower(fields ->> 'SUBMODE'), 'sstv'))
    ELSE words END
  FROM contact_fields WHERE contact_fields.id = contacts.id;`,
];
