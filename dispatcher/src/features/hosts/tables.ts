import type { Migrations } from "../../core/ledger/tables.ts";

/** A truck's secret, link and tracker each follow from a salt. One that is revoked has no salt for a secret. */
export const HOST_TABLES: Migrations = {
  4: `
    CREATE TABLE hosts (id TEXT PRIMARY KEY, url TEXT NOT NULL) STRICT;
    CREATE TABLE hosted_trucks (
      truck TEXT PRIMARY KEY,
      host TEXT NOT NULL,
      settings TEXT NOT NULL,
      secret TEXT,
      link TEXT NOT NULL,
      tracker TEXT NOT NULL
    ) STRICT;`,
};
