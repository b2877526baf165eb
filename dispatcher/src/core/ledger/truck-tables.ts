import type { Migrations } from "./tables.ts";

export const TRUCK_TABLES: Migrations = {
  4: `
    ALTER TABLE trucks ADD COLUMN retired_at REAL;
    ALTER TABLE trucks ADD COLUMN last_seen TEXT;
    ALTER TABLE trucks ADD COLUMN pending TEXT;
    CREATE TABLE truck_settings (truck TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;`,
};
