import { chmodSync, copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { type Database, lockStore, openDatabase, readDatabase } from "@haulbid/shared/runtime/database";
import { setAside } from "@haulbid/shared/runtime/set-aside";
import { RENEW_MAIL } from "@haulbid/shared/runtime/sqlite-mail-store";
import { explained } from "@haulbid/shared/runtime/store-error";
import { writePrivate } from "../access/private-file.ts";
import { LEDGER_FORMAT } from "../format.ts";
import { BACKUP_FORMAT, type BackupFacts, COUNTS, KEPT_FILES, LEDGER_FILE, viaDraft } from "./backup-format.ts";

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

/** For a machine whose clock is behind. */
const LEAST_LEAP = 1e9;

function contentsOf(backup: Database): Contents {
  if (backup.pragma("user_version", { simple: true }) === 0) throw new UserError(`${backup.name} is empty.`);
  const files = (backup.prepare("SELECT name, content FROM backup_files").all() as Contents["files"]).filter(
    ({ name }): boolean => KEPT_FILES.includes(name),
  );
  const counts = backup.prepare(`${COUNTS}, made_at AS madeAt FROM backup`).get() as Omit<BackupFacts, "files">;
  return { facts: { ...counts, files: files.map(({ name }): string => name) }, files };
}

/**
 * The lost ledger went on numbering after the backup, and trucks and other systems remember those numbers. Counts
 * leap to the time of day, which runs faster than they do, so that the same backup can be restored twice.
 */
function renew(ledger: Database): void {
  const leap = (column: string): string => `${column} = max(${column} + ${LEAST_LEAP}, ?)`;
  const nowMs = Date.now();
  ledger.exec(`${RENEW_MAIL}
    DELETE FROM logins;
    INSERT OR IGNORE INTO unchecked_trucks SELECT id FROM secrets WHERE role = 'truck' AND hash IS NOT NULL;
    INSERT OR IGNORE INTO counters VALUES ('starts', 0);
    INSERT INTO sqlite_sequence SELECT 'order_events', 0
      WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = 'order_events');`);
  ledger.prepare(`UPDATE counters SET ${leap("value")} WHERE name = 'starts'`).run(Math.ceil(nowMs / 1000));
  ledger.prepare(`UPDATE sqlite_sequence SET ${leap("seq")} WHERE name = 'order_events'`).run(BigInt(nowMs));
}

/** Turns a copy of a backup into a ledger of today's format. Returns its open orders. */
function makeLedger(path: string): string[] {
  const { database, close } = openDatabase(path, { ...BACKUP_FORMAT, checkOnOpening: false });
  try {
    database.transaction((): void => {
      database.exec(
        `DROP TABLE backup; DROP TABLE backup_files; PRAGMA application_id = ${LEDGER_FORMAT.applicationId}`,
      );
      renew(database);
    })();
    // Closing would do this too, but says nothing if the disk fills.
    database.pragma("wal_checkpoint(TRUNCATE)");
    return database.prepare("SELECT id FROM orders WHERE state = 'open' ORDER BY seq").pluck().all() as string[];
  } finally {
    close();
  }
}

/** Puts a backup into a data folder. Nothing there is lost: what is in the way is renamed. */
export function restore(file: string, data: string, { replace = false } = {}): Restored {
  if (!existsSync(file)) throw new UserError(`There is no file ${file}. Name one that \`haulbid backup\` wrote.`);
  const { facts, files } = readDatabase(file, BACKUP_FORMAT, contentsOf);
  const ledgerPath = join(data, LEDGER_FILE);
  const lock = lockStore(ledgerPath);
  try {
    if (existsSync(ledgerPath) && !replace) {
      throw new UserError(`${data} has a ledger. Add --replace to set it aside, or name another folder with --data.`);
    }
    return viaDraft(ledgerPath, (draft): Restored => {
      copyFileSync(file, draft);
      chmodSync(draft, 0o600);
      const open = makeLedger(draft);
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
