const words = (row: string) => `concat_ws(' ', ${row}.callsign, ${row}.mode_id, ${row}.satellite, ${row}.notes,
  (SELECT group_concat(value, ' ') FROM json_each(${row}.tags)),
  ${row}.details ->> 'modeName', ${row}.details ->> 'sourceName')`;

/** What the archive searches by. The filter index holds every column that a filter reads, so the wide rows stay unread. */
export const archive = `
  CREATE INDEX pictures_filter ON pictures
    (time_ms, binned_ms, kind, mode_id, frequency_hz, callsign, satellite, snr_db, complete, starred, tags);
  CREATE INDEX pictures_by_call ON pictures (callsign, frequency_hz, satellite, kind, starred, complete, snr_db, binned_ms)
    WHERE callsign IS NOT NULL AND binned_ms IS NULL;
  CREATE INDEX pictures_by_original ON pictures (details ->> '$.extra.originalSha256') WHERE kind = 'imported';

  CREATE VIRTUAL TABLE picture_words USING fts5 (
    words, content = '', contentless_delete = 1, tokenize = 'unicode61 remove_diacritics 2', prefix = '1 2'
  );
  INSERT INTO picture_words (rowid, words) SELECT number, ${words("pictures")} FROM pictures;
  CREATE TRIGGER picture_added AFTER INSERT ON pictures BEGIN
    INSERT INTO picture_words (rowid, words) VALUES (new.number, ${words("new")});
  END;
  CREATE TRIGGER picture_changed AFTER UPDATE ON pictures BEGIN
    DELETE FROM picture_words WHERE rowid = old.number;
    INSERT INTO picture_words (rowid, words) VALUES (new.number, ${words("new")});
  END;
  CREATE TRIGGER picture_removed AFTER DELETE ON pictures BEGIN
    DELETE FROM picture_words WHERE rowid = old.number;
  END;
`;
