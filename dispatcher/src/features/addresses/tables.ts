import type { Migrations } from "../../core/ledger/tables.ts";

/** What a text has been settled to mean: by an operator, or for sure by the outside geocoder. */
export const ADDRESS_TABLES: Migrations = {
  3: `
  CREATE TABLE settled_addresses (
    key TEXT PRIMARY KEY,
    label TEXT NOT NULL,
    lat REAL NOT NULL,
    lon REAL NOT NULL,
    match TEXT NOT NULL
  ) STRICT, WITHOUT ROWID;`,
};
