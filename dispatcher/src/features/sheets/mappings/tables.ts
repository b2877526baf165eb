import type { Migrations } from "../../../core/ledger/tables.ts";

/** What users have said of the columns of their files, by what a file holds and by its titles. */
export const MAPPING_TABLES: Migrations = {
  4: `
  CREATE TABLE column_mappings (
    holds TEXT NOT NULL,
    id TEXT NOT NULL,
    columns TEXT NOT NULL,
    file TEXT,
    saved_at REAL NOT NULL,
    PRIMARY KEY (holds, id)
  ) STRICT;`,
};
