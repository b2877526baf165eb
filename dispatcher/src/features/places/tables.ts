import type { Migrations } from "../../core/ledger/tables.ts";

/** A removed place keeps its row, so that `moves` still counts the other positions that its name has stood for. */
export const PLACE_TABLES: Migrations = {
  1: `
  CREATE TABLE saved_places (
    key TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    lat REAL NOT NULL,
    lon REAL NOT NULL,
    moves INTEGER NOT NULL DEFAULT 0,
    removed INTEGER NOT NULL DEFAULT 0
  ) STRICT, WITHOUT ROWID;`,
  // A job that opening hours have narrowed keeps the windows that were asked for, by which a repeat is known.
  2: `
  ALTER TABLE saved_places ADD COLUMN opening_hours TEXT;
  CREATE TABLE asked_windows (order_id TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;`,
  4: "ALTER TABLE saved_places ADD COLUMN supplies TEXT;",
};
