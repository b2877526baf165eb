import type { Migrations } from "../../core/ledger/tables.ts";

export const WEBHOOK_TABLES: Migrations = {
  1: `
  CREATE TABLE webhooks (
    id TEXT PRIMARY KEY,
    url TEXT NOT NULL UNIQUE,
    secret TEXT NOT NULL,
    kinds TEXT,
    cursor INTEGER NOT NULL,
    failures INTEGER NOT NULL DEFAULT 0,
    last_error TEXT,
    failing_since REAL
  ) STRICT;`,
  4: `
    ALTER TABLE webhooks ADD COLUMN numbered_until INTEGER;`,
};
