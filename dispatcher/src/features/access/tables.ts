import type { Migrations } from "../../core/ledger/tables.ts";

/** Who may sign in. One who was revoked keeps a row, with no hash. */
export const ACCESS_TABLES: Migrations = {
  1: `
    CREATE TABLE secrets (
      role TEXT NOT NULL,
      id TEXT NOT NULL,
      hash TEXT UNIQUE,
      changed_at REAL NOT NULL,
      PRIMARY KEY (role, id)
    ) STRICT;`,
  2: `
  CREATE TABLE truck_schedules (truck TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT, WITHOUT ROWID;`,
  // An operator with no row is from before there were roles, and is an administrator.
  4: `
    DROP TABLE truck_schedules;
    CREATE TABLE operator_roles (operator TEXT PRIMARY KEY, role TEXT NOT NULL) STRICT, WITHOUT ROWID;`,
};
