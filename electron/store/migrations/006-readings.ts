const words = (row: string) => `concat_ws(' ', ${row}.sender, ${row}.addressee, ${row}.mode_id, ${row}.satellite,
  ${row}.notes, (SELECT group_concat(value, ' ') FROM json_each(${row}.tags)),
  ${row}.details ->> 'modeName', ${row}.details ->> 'sourceName',
  ${row}.details ->> '$.reading.text', ${row}.details ->> '$.reading.locator')`;

/**
 * What was read in each picture. `sender` is the callsign, or else the call that was read. `is_read` is whether the
 * pixels as they now stand have been read.
 */
export const readings = `
  DROP TRIGGER picture_added;
  DROP TRIGGER picture_changed;
  DROP INDEX pictures_filter;
  DROP INDEX pictures_by_call;

  ALTER TABLE pictures ADD COLUMN sender TEXT;
  ALTER TABLE pictures ADD COLUMN addressee TEXT;
  ALTER TABLE pictures ADD COLUMN is_read INTEGER NOT NULL DEFAULT 0;
  UPDATE pictures SET sender = callsign WHERE callsign IS NOT NULL;

  CREATE INDEX pictures_filter ON pictures
    (time_ms, binned_ms, kind, mode_id, frequency_hz, sender, addressee, satellite, snr_db, complete, starred, tags);
  CREATE INDEX pictures_by_sender ON pictures
    (sender, frequency_hz, satellite, kind, starred, complete, snr_db, binned_ms)
    WHERE sender IS NOT NULL AND binned_ms IS NULL;
  CREATE INDEX pictures_unread ON pictures (time_ms)
    WHERE is_read = 0 AND binned_ms IS NULL AND kind IN ('sstv', 'imported');
  CREATE INDEX pictures_in_series ON pictures (time_ms)
    WHERE details ->> '$.reading.series' IS NOT NULL AND binned_ms IS NULL;
  CREATE INDEX pictures_by_square ON pictures (details ->> '$.reading.locator', sender, kind, binned_ms)
    WHERE details ->> '$.reading.locator' IS NOT NULL;

  CREATE TRIGGER picture_added AFTER INSERT ON pictures BEGIN
    INSERT INTO picture_words (rowid, words) VALUES (new.number, ${words("new")});
  END;
  CREATE TRIGGER picture_changed AFTER UPDATE ON pictures BEGIN
    DELETE FROM picture_words WHERE rowid = old.number;
    INSERT INTO picture_words (rowid, words) VALUES (new.number, ${words("new")});
  END;
`;
