export const LOG_DATABASE = "log.sqlite";

/**
 * The log has a database of its own, so that a long import never holds up the saving of a picture.
 * `contact_fields` is the truth. `contacts` is worked out from it and kept narrow, so that scanning it is quick.
 */
export const LOG_MIGRATIONS = [
  `CREATE TABLE contacts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    binned_ms INTEGER,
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
    name TEXT NOT NULL,
    words TEXT NOT NULL
  );
  CREATE TABLE contact_fields (id INTEGER PRIMARY KEY, fields TEXT NOT NULL);
  CREATE INDEX contacts_by_time ON contacts (started_ms) WHERE binned_ms IS NULL;
  CREATE INDEX contacts_by_call ON contacts (home_call, started_ms) WHERE binned_ms IS NULL;
  CREATE INDEX contacts_by_entity ON contacts (entity, slot, sstv, qsl, two_way) WHERE binned_ms IS NULL;
  CREATE INDEX contacts_by_zone ON contacts (cq_zone, continent, sstv, qsl, two_way) WHERE binned_ms IS NULL;
  CREATE INDEX contacts_by_square ON contacts (square, sstv, qsl, two_way) WHERE binned_ms IS NULL AND square > '';
  CREATE INDEX contacts_in_bin ON contacts (binned_ms) WHERE binned_ms IS NOT NULL;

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
];
