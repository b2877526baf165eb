import type { Migrations } from "../../core/ledger/tables.ts";

/** A picture is stored once, however many orders it is the proof of. Its chunks are kept only until it is whole. */
export const PROOF_TABLES: Migrations = {
  4: `
    CREATE TABLE pictures (
      id TEXT PRIMARY KEY,
      type TEXT NOT NULL,
      width INTEGER NOT NULL,
      height INTEGER NOT NULL,
      file BLOB NOT NULL
    ) STRICT;
    CREATE TABLE proofs (
      order_id TEXT NOT NULL,
      truck TEXT NOT NULL,
      part TEXT NOT NULL,
      picture TEXT NOT NULL,
      kind TEXT NOT NULL,
      time REAL NOT NULL,
      PRIMARY KEY (order_id, truck, part, picture)
    ) STRICT, WITHOUT ROWID;
    CREATE INDEX proofs_by_picture ON proofs (picture);
    CREATE TABLE picture_chunks (
      truck TEXT NOT NULL,
      picture TEXT NOT NULL,
      received_at REAL NOT NULL,
      data BLOB NOT NULL
    ) STRICT;
    CREATE INDEX picture_chunks_by_truck ON picture_chunks (truck);`,
};
