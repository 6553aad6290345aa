import { toFormat3 } from './format-3.ts'
import type { Store } from './places.ts'

/** "DTAC", in SQLite's header: what tells a project from any other database. */
export const APPLICATION_ID = 0x44544143

export type Migration = (database: Store) => void

/**
 * `MIGRATIONS[n]` takes format n to format n + 1. Never edit one that has been released. Add another, which also brings
 * stored runs up to date if `Run` has changed, and save a file of the new format in test/fixtures/projects.
 */
export const MIGRATIONS: Migration[] = [
  (database) =>
    database.exec(`
      CREATE TABLE data_sets (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL,
        path TEXT,
        kind TEXT NOT NULL,
        edits INTEGER NOT NULL DEFAULT 0,
        content BLOB NOT NULL, -- gzipped JSON: { sheets, log, decimalMark }
        original BLOB          -- a text file's bytes, to decode again
      ) STRICT;
      CREATE TABLE analyses (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        data_set_id INTEGER NOT NULL REFERENCES data_sets ON DELETE CASCADE,
        name TEXT NOT NULL,
        options BLOB NOT NULL, -- gzipped JSON, as the user gave them
        runs_made INTEGER NOT NULL DEFAULT 0
      ) STRICT;
      CREATE TABLE runs (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        analysis_id INTEGER NOT NULL REFERENCES analyses ON DELETE CASCADE,
        name TEXT NOT NULL,
        created_at TEXT NOT NULL,
        status TEXT NOT NULL,
        content BLOB NOT NULL  -- gzipped JSON: { run, table, startTable }
      ) STRICT;
    `),
  // What the author adds: gzipped JSON, as author-input.ts describes it. As a column it is deleted, restored and
  // duplicated with its owner.
  (database) =>
    database.exec(`
      CREATE TABLE review (id INTEGER PRIMARY KEY CHECK (id = 1), authored BLOB) STRICT;
      INSERT INTO review (id) VALUES (1);
      ALTER TABLE data_sets ADD COLUMN authored BLOB;
      ALTER TABLE analyses ADD COLUMN authored BLOB;
      ALTER TABLE runs ADD COLUMN authored BLOB;
    `),
  toFormat3,
]
