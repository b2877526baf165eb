import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { readText } from "@haulbid/shared/input/text-file";
import type { StoredFormat } from "@haulbid/shared/runtime/database";
import { type Database, inspect, readDatabase } from "@haulbid/shared/runtime/database";
import { DamagedStoreError, explained } from "@haulbid/shared/runtime/store-error";
import Sqlite from "better-sqlite3";
import { countsIn } from "../../core/ledger/whole-file.ts";
import {
  type BackupFacts,
  backupFormat,
  KEPT_FILES,
  LEDGER_FILE,
  TABLES_OF_A_COPY,
  viaDraft,
} from "./backup-format.ts";

/** A folder gets a file named by the time in UTC, so that the names sort by age. */
function pathIn(target: string, madeAt: number): string {
  if (!target.endsWith("/") && !(existsSync(target) && statSync(target).isDirectory())) return target;
  return join(target, `haulbid-${new Date(madeAt * 1000).toISOString().replace(/[-:]|\.\d+/g, "")}.backup`);
}

function checkRoom(format: StoredFormat, path: string, replace: boolean): void {
  if (!existsSync(path)) return;
  if (!replace) throw new UserError(`${path} exists. Name another file, or add --replace.`);
  try {
    readDatabase(path, { ...backupFormat(format), checkOnOpening: false }, (): void => {});
  } catch {
    throw new UserError(`${path} is not a backup that this haulbid could replace. Name another file.`);
  }
}

function complete(format: StoredFormat, copy: Database, data: string, madeAt: number): BackupFacts {
  const files = KEPT_FILES.filter((name): boolean => existsSync(join(data, name)));
  copy.exec(`${TABLES_OF_A_COPY} PRAGMA application_id = ${backupFormat(format).applicationId}`);
  copy.prepare("INSERT INTO backup VALUES (?)").run(madeAt);
  const insert = copy.prepare("INSERT INTO backup_files VALUES (?, ?)");
  for (const name of files) insert.run(name, readText(join(data, name), 1));
  inspect(copy, backupFormat(format));
  return { madeAt, ...countsIn(copy), files };
}

/** Writes one file that holds all that a restore needs. It reads a snapshot, so the dispatcher need not stop or wait. */
export function backUp(
  format: StoredFormat,
  data: string,
  target: string,
  { replace = false } = {},
): BackupFacts & { path: string } {
  const [ledgerPath, madeAt] = [join(data, LEDGER_FILE), Math.floor(Date.now() / 1000)];
  if (!existsSync(ledgerPath) || statSync(ledgerPath).size === 0) {
    throw new UserError(`There is no ledger in ${data}. Name the dispatcher's folder with --data.`);
  }
  const path = pathIn(target, madeAt);
  checkRoom(format, path, replace);
  return viaDraft(path, (draft): BackupFacts & { path: string } =>
    readDatabase(ledgerPath, format, (ledger): BackupFacts & { path: string } => {
      let copy: Database | undefined;
      try {
        ledger.prepare("VACUUM INTO ?").run(resolve(draft));
        copy = new Sqlite(draft);
        const facts = complete(format, copy, data, madeAt);
        // Another backup may have taken the name meanwhile.
        checkRoom(format, path, replace);
        return { path, ...facts };
      } catch (error) {
        // Damage comes from the ledger, and a lack of room from the backup's disk.
        const failure = explained(error, path);
        throw failure instanceof DamagedStoreError ? error : failure;
      } finally {
        copy?.close();
      }
    }),
  );
}
