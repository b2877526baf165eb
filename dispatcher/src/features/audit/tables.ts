import type { Migrations } from "../../core/ledger/tables.ts";

/** The log of changes, and the orders to whose history each change added. */
export const AUDIT_TABLES: Migrations = {
  4: `
    CREATE TABLE audit (
      seq INTEGER PRIMARY KEY AUTOINCREMENT,
      time REAL NOT NULL,
      operator TEXT,
      command TEXT NOT NULL,
      subject TEXT,
      args TEXT NOT NULL,
      abridged INTEGER NOT NULL
    ) STRICT;
    CREATE INDEX audit_by_time ON audit (time);
    CREATE TABLE audit_orders (
      entry INTEGER NOT NULL,
      order_id TEXT NOT NULL,
      PRIMARY KEY (entry, order_id)
    ) STRICT, WITHOUT ROWID;
    CREATE INDEX audit_by_order ON audit_orders (order_id);`,
};
