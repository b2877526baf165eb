/** Part of format 1 of the ledger: change these tables only through a further migration. */
export const HTTP_TABLES = `
  CREATE TABLE site (key BLOB NOT NULL, checks INTEGER NOT NULL DEFAULT 0) STRICT;
  CREATE TABLE logins (
    hash TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    operator TEXT NOT NULL,
    expires_ms INTEGER NOT NULL
  ) STRICT, WITHOUT ROWID;
  CREATE TABLE webhooks (
    id TEXT PRIMARY KEY,
    url TEXT NOT NULL UNIQUE,
    secret TEXT NOT NULL,
    kinds TEXT,
    cursor INTEGER NOT NULL,
    failures INTEGER NOT NULL DEFAULT 0,
    last_error TEXT,
    failing_since REAL
  ) STRICT;
`;
