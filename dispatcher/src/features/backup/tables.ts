import type { Migrations } from "../../core/ledger/tables.ts";

/** The trucks whose routes a restored ledger has yet to be compared with. */
export const BACKUP_TABLES: Migrations = {
  1: `
    CREATE TABLE unchecked_trucks (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;`,
};
