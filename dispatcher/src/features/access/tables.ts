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
  // What a truck's settings were issued with. Its unit tells only the concrete times that follow from it.
  2: `
  CREATE TABLE truck_schedules (truck TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT, WITHOUT ROWID;`,
  // An operator with no row is from before there were roles, and is an administrator.
  4: `
    CREATE TABLE operator_roles (operator TEXT PRIMARY KEY, role TEXT NOT NULL) STRICT, WITHOUT ROWID;`,
};
