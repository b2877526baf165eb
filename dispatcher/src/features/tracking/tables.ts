import type { Migrations } from "../../core/ledger/tables.ts";

/** For each order whose link has been withdrawn: what makes its present link differ from all earlier ones. */
export const TRACKING_TABLES: Migrations = {
  4: `
    CREATE TABLE tracking_salts (order_id TEXT PRIMARY KEY, salt TEXT NOT NULL) STRICT, WITHOUT ROWID;`,
};
