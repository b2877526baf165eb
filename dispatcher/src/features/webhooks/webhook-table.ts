import type { Ledger } from "../../core/ledger/ledger.ts";

export interface WebhookRecord {
  id: string;
  url: string;
  /** Kept as it is, since every delivery is signed with it. */
  secret: string;
  /** Undefined for all kinds. */
  kinds?: string[];
  /** The seq of the last event that it is done with. */
  cursor: number;
  /** Failed attempts in a row. */
  failures: number;
  lastError: string | null;
  /** Unix seconds, in real time. */
  failingSince: number | null;
  /** Events up to this seq may have been posted by a version whose ids all held the seq, and keep those ids. */
  numberedUntil: number | null;
}

type Row = Omit<WebhookRecord, "kinds"> & { kinds: string | null };

const COLUMNS = `id, url, secret, kinds, cursor, failures, last_error AS lastError, failing_since AS failingSince,
  numbered_until AS numberedUntil`;
/** A receiver that is gone for good must not make the ledger grow for ever. */
const HOLD_HISTORY_SECONDS = 7 * 24 * 3600;

export class WebhookTable {
  constructor(private readonly sql: Ledger["sql"]) {}

  all(): WebhookRecord[] {
    return this.sql<Row>(`SELECT ${COLUMNS} FROM webhooks ORDER BY rowid`)
      .all()
      .map((row): WebhookRecord => ({ ...row, kinds: row.kinds === null ? undefined : JSON.parse(row.kinds) }));
  }

  get(id: string): WebhookRecord | undefined {
    return this.all().find((webhook): boolean => webhook.id === id);
  }

  insert({ id, url, secret, kinds, cursor }: Pick<WebhookRecord, "id" | "url" | "secret" | "kinds" | "cursor">): void {
    const columns = [id, url, secret, kinds ? JSON.stringify(kinds) : null, cursor];
    this.sql("INSERT INTO webhooks (id, url, secret, kinds, cursor, numbered_until) VALUES (?, ?, ?, ?, ?, 0)").run(
      ...columns,
    );
  }

  /** For the webhooks that an earlier version left. */
  endNumbering(latestSeq: number): void {
    this.sql("UPDATE webhooks SET numbered_until = ? WHERE numbered_until IS NULL").run(latestSeq);
  }

  remove(id: string): boolean {
    return this.sql("DELETE FROM webhooks WHERE id = ?").run(id).changes > 0;
  }

  advance(id: string, cursor: number): void {
    this.sql("UPDATE webhooks SET cursor = ?, failures = 0, last_error = NULL, failing_since = NULL WHERE id = ?").run(
      cursor,
      id,
    );
  }

  noteFailure(id: string, error: string): void {
    this.sql(
      "UPDATE webhooks SET failures = failures + 1, last_error = ?, failing_since = ifnull(failing_since, ?) WHERE id = ?",
    ).run(error, Date.now() / 1000, id);
  }
}

/** Events with a seq above this are still owed to a webhook, and must not be pruned. Infinity where none is. */
export function lowestWebhookCursor({ sql }: Pick<Ledger, "sql">): number {
  const lowest = sql<number | null>(
    "SELECT min(cursor) FROM webhooks WHERE failing_since IS NULL OR failing_since > ?",
  );
  return lowest.pluck().get(Date.now() / 1000 - HOLD_HISTORY_SECONDS) ?? Infinity;
}
