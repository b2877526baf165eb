import { chmodSync, copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import type { StoredFormat } from "@haulbid/shared/runtime/database";
import { type Database, lockStore, openDatabase, readDatabase, statementCache } from "@haulbid/shared/runtime/database";
import { setAside } from "@haulbid/shared/runtime/set-aside";
import { explained } from "@haulbid/shared/runtime/store-error";
import { countsIn, openOrdersIn, renumber } from "../../core/ledger/whole-file.ts";
import { Access } from "../access/access.ts";
import { writePrivate } from "../access/private-file.ts";
import { AuditTable } from "../audit/audit-table.ts";
import { END_ALL_LOGINS } from "../links/login-store.ts";
import { type BackupFacts, backupFormat, KEPT_FILES, LEDGER_FILE, viaDraft } from "./backup-format.ts";

export interface Restored extends BackupFacts {
  /** Orders that waited for a truck in the backup, and so will be auctioned though they may be done. */
  open: string[];
  /** The new names of the files that were in the way. */
  setAside: string[];
}

interface Contents {
  facts: BackupFacts;
  files: { name: string; content: string }[];
}

function contentsOf(backup: Database): Contents {
  if (backup.pragma("user_version", { simple: true }) === 0) throw new UserError(`${backup.name} is empty.`);
  const files = (backup.prepare("SELECT name, content FROM backup_files").all() as Contents["files"]).filter(
    ({ name }): boolean => KEPT_FILES.includes(name),
  );
  const madeAt = backup.prepare("SELECT made_at FROM backup").pluck().get() as number;
  return { facts: { ...countsIn(backup), madeAt, files: files.map(({ name }): string => name) }, files };
}

/** Turns a copy of a backup into a ledger of today's format. Returns its open orders. */
function makeLedger(format: StoredFormat, path: string, madeAt: number): string[] {
  const { database, close } = openDatabase(path, { ...backupFormat(format), checkOnOpening: false });
  try {
    database.transaction((): void => {
      database.exec(`DROP TABLE backup; DROP TABLE backup_files; PRAGMA application_id = ${format.applicationId}`);
      database.exec(END_ALL_LOGINS);
      const toCheck = database.prepare("INSERT OR IGNORE INTO unchecked_trucks VALUES (?)");
      for (const { role, id, hash } of new Access(database).all()) if (role === "truck" && hash) toCheck.run(id);
      renumber(database);
      // So that a reader of the log sees that it has a gap, and since when.
      const args = { backupMadeAt: new Date(madeAt * 1000).toISOString() };
      new AuditTable(statementCache(database)).add({ time: Date.now() / 1000, command: "restore", args });
    })();
    // Closing would do this too, but says nothing if the disk fills.
    database.pragma("wal_checkpoint(TRUNCATE)");
    return openOrdersIn(database);
  } finally {
    close();
  }
}

/** Puts a backup into a data folder. Nothing there is lost: what is in the way is renamed. */
export function restore(format: StoredFormat, file: string, data: string, { replace = false } = {}): Restored {
  if (!existsSync(file)) throw new UserError(`There is no file ${file}. Name one that \`haulbid backup\` wrote.`);
  const { facts, files } = readDatabase(file, backupFormat(format), contentsOf);
  const ledgerPath = join(data, LEDGER_FILE);
  const lock = lockStore(ledgerPath);
  try {
    if (existsSync(ledgerPath) && !replace) {
      throw new UserError(`${data} has a ledger. Add --replace to set it aside, or name another folder with --data.`);
    }
    return viaDraft(ledgerPath, (draft): Restored => {
      copyFileSync(file, draft);
      chmodSync(draft, 0o600);
      const open = makeLedger(format, draft, facts.madeAt);
      const moved: string[] = [];
      for (const { name, content } of files) {
        const path = join(data, name);
        if (existsSync(path) && readFileSync(path, "utf8") !== content) moved.push(setAside(path, "replaced"));
        writePrivate(path, content);
      }
      // A log that has outlived its ledger would be played into the new one.
      if (existsSync(ledgerPath) || existsSync(`${ledgerPath}-wal`)) moved.push(setAside(ledgerPath, "replaced"));
      return { ...facts, open, setAside: moved };
    });
  } catch (error) {
    throw explained(error, ledgerPath);
  } finally {
    lock.close();
  }
}
