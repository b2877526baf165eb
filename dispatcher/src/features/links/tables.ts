import type { Migrations } from "../../core/ledger/tables.ts";

/** The key that seals links, and the sign-in codes and sessions. */
export const LINK_TABLES: Migrations = {
  1: `
  CREATE TABLE site (key BLOB NOT NULL, checks INTEGER NOT NULL DEFAULT 0) STRICT;
  CREATE TABLE logins (
    hash TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    operator TEXT NOT NULL,
    expires_ms INTEGER NOT NULL
  ) STRICT, WITHOUT ROWID;`,
};
