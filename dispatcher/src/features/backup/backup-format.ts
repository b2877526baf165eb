import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { fileError } from "@haulbid/shared/input/text-file";
import type { StoredFormat } from "@haulbid/shared/runtime/database";
import { OPERATOR_FILE } from "../access/operator-file.ts";

export const LEDGER_FILE = "ledger.db";
/** What a data folder may hold beside the ledger, and the dispatcher cannot make again. */
export const KEPT_FILES = ["fleet.key", "fleet.crt", OPERATOR_FILE, "dispatcher.json"];

/**
 * A copy of the ledger, with its version, and two more tables. It has an id of its own, so that it cannot be put in
 * the ledger's place as it is: its letters and ids would repeat those that trucks have had since.
 */
export function backupFormat({ migrations }: StoredFormat): StoredFormat {
  return {
    name: "haulbid backup",
    applicationId: 0x4842424b,
    migrations,
    checkOnOpening: true,
    ifDamaged: "Use another backup",
  };
}
export const TABLES_OF_A_COPY = `
  CREATE TABLE backup (made_at REAL NOT NULL) STRICT;
  CREATE TABLE backup_files (name TEXT PRIMARY KEY, content TEXT NOT NULL) STRICT;`;

export interface BackupFacts {
  /** Unix seconds. */
  madeAt: number;
  orders: number;
  trucks: number;
  files: string[];
}

function flush(path: string): void {
  const descriptor = openSync(path, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Has `fill` write an empty file that only its owner can read, and then puts that at `path` in one step. */
export function viaDraft<Result>(path: string, fill: (draft: string) => Result): Result {
  const draft = `${path}.${randomUUID().slice(0, 8)}.partial`;
  try {
    closeSync(openSync(draft, "wx", 0o600));
    const result = fill(draft);
    flush(draft);
    renameSync(draft, path);
    flush(dirname(path));
    return result;
  } catch (error) {
    if (error instanceof Error && "syscall" in error) throw fileError("write", path, error);
    throw error;
  } finally {
    for (const suffix of ["", "-journal", "-wal", "-shm", "-lock"]) rmSync(draft + suffix, { force: true });
  }
}
