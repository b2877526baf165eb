import type { Ledger } from "../../core/ledger/ledger.ts";
import { type LoggedArguments, loggedArguments, subjectOf } from "./arguments.ts";

export interface AuditEntry extends LoggedArguments {
  seq: number;
  time: number;
  /** Absent for a restore, which is made with no login. */
  operator?: string;
  command: string;
  /** The order, truck, place, operator or webhook that the command named. */
  subject?: string;
  /** The first few of the orders to whose history it added. */
  orders: string[];
  orderCount: number;
}

export interface Change {
  time: number;
  operator?: string;
  command: string;
  args: Record<string, unknown>;
}

export interface AuditFilter {
  from: number;
  until: number;
  operator?: string;
  /** A command's name, or its first word. */
  command?: string;
  subject?: string;
}

interface Row extends Pick<AuditEntry, "seq" | "time" | "command" | "orderCount"> {
  operator: string | null;
  subject: string | null;
  args: string;
  abridged: number;
}

const MAX_ORDERS_NAMED = 20;
const MATCHING = `
  SELECT seq, time, operator, command, subject, args, abridged,
    (SELECT count(*) FROM audit_orders WHERE entry = seq) AS orderCount
  FROM audit
  WHERE +time >= @from AND +time < @until
    AND (@operator IS NULL OR operator = @operator)
    AND (@command IS NULL OR command = @command OR instr(command, @command || '.') = 1)
    AND (@subject IS NULL OR subject = @subject OR seq IN (SELECT entry FROM audit_orders WHERE order_id = @subject))`;

export class AuditTable {
  constructor(private readonly sql: Ledger["sql"]) {}

  /** Returns the entry's seq. */
  add({ time, operator, command, args: given }: Change): number {
    const { args, abridged } = loggedArguments(given);
    const values = [time, operator ?? null, command, subjectOf(given) ?? null, JSON.stringify(args), Number(abridged)];
    return Number(this.sql("INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?, ?)").run(...values).lastInsertRowid);
  }

  addOrder(entry: number, order: string): void {
    this.sql("INSERT OR IGNORE INTO audit_orders VALUES (?, ?)").run(entry, order);
  }

  newest(filter: AuditFilter, limit: number, beforeSeq = Number.MAX_SAFE_INTEGER): AuditEntry[] {
    return this.read(`${MATCHING} AND seq < @seq ORDER BY seq DESC LIMIT @limit`, filter, limit, beforeSeq);
  }

  oldest(filter: AuditFilter, limit: number, afterSeq = 0): AuditEntry[] {
    return this.read(`${MATCHING} AND seq > @seq ORDER BY seq LIMIT @limit`, filter, limit, afterSeq);
  }

  /** Removes the oldest entry from before a time. Returns how many rows went with it. */
  forgetOne(before: number): number {
    const seq = this.sql<number>("SELECT seq FROM audit WHERE time < ? ORDER BY time LIMIT 1").pluck().get(before);
    if (seq === undefined) return 0;
    this.sql("DELETE FROM audit WHERE seq = ?").run(seq);
    return 1 + this.sql("DELETE FROM audit_orders WHERE entry = ?").run(seq).changes;
  }

  private read(query: string, filter: AuditFilter, limit: number, seq: number): AuditEntry[] {
    const { from, until, operator = null, command = null, subject = null } = filter;
    const ordersOf = this.sql<string>("SELECT order_id FROM audit_orders WHERE entry = ? LIMIT ?").pluck();
    return this.sql<Row>(query)
      .all({ from, until, operator, command, subject, limit, seq })
      .map(
        (row): AuditEntry => ({
          ...row,
          operator: row.operator ?? undefined,
          subject: row.subject ?? undefined,
          args: JSON.parse(row.args),
          abridged: row.abridged === 1,
          orders: ordersOf.all(row.seq, MAX_ORDERS_NAMED),
        }),
      );
  }
}
