import type { Ledger } from "../../../core/ledger/ledger.ts";
import { MAX_MAPPINGS } from "../limits.ts";
import type { Mapping } from "../options.ts";

export interface SavedMapping extends Mapping {
  /** What its files hold, such as "orders". */
  holds: string;
  /** The name of the file for which it was last given. */
  file?: string;
  savedAt: number;
}

type Row = Omit<SavedMapping, "columns" | "file"> & { columns: string; file: string | null };

/** The latest first. */
export function savedMappings(ledger: Ledger): SavedMapping[] {
  return ledger
    .sql<Row>("SELECT id, holds, columns, file, saved_at AS savedAt FROM column_mappings ORDER BY rowid DESC")
    .all()
    .map((row): SavedMapping => ({ ...row, columns: JSON.parse(row.columns), file: row.file ?? undefined }));
}

export function saveMapping(ledger: Ledger, { id, holds, columns, file }: Omit<SavedMapping, "savedAt">): void {
  ledger.transact((): void => {
    ledger
      .sql("INSERT OR REPLACE INTO column_mappings (holds, id, columns, file, saved_at) VALUES (?, ?, ?, ?, ?)")
      .run(holds, id, JSON.stringify(columns), file ?? null, ledger.clock.now());
    ledger
      .sql(
        "DELETE FROM column_mappings WHERE rowid NOT IN (SELECT rowid FROM column_mappings ORDER BY rowid DESC LIMIT ?)",
      )
      .run(MAX_MAPPINGS);
  });
}

/** False if there was none. */
export function forgetMapping(ledger: Ledger, id: string): boolean {
  return ledger.sql("DELETE FROM column_mappings WHERE id = ?").run(id).changes > 0;
}
