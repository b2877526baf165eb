import type { Ledger } from "../../core/ledger/ledger.ts";
import { AuditTable, type Change } from "./audit-table.ts";

/** They may change only what is in memory, and are refused where there is nothing to change. */
const ALWAYS_CHANGING = ["alert.clear"];

/** One command's entry in the log. It is written in the first of its transactions that changes a row, or never. */
export class Recording {
  /** The ledger for the command: it names the operator in events, and its transactions carry the entry. */
  readonly ledger: Ledger;
  private readonly table: AuditTable;
  private readonly orders = new Set<string>();
  private seq?: number;
  private isOpen = false;

  constructor(
    private readonly plain: Ledger,
    private readonly change: Omit<Change, "time">,
  ) {
    const own = plain.for(change.operator);
    this.table = new AuditTable(plain.sql);
    this.ledger = Object.assign(Object.create(own), {
      transact: (work): void => this.transact(work),
      instruct: (truck, instruction): void => this.transact((): void => own.instruct(truck, instruction)),
      record: (id, event): void =>
        this.transact((): void => {
          own.record(id, event);
          this.orders.add(own.rootOf(id));
        }),
    } satisfies Partial<Ledger>);
  }

  /** All that the command does before it first waits is one transaction. After that it must open its own. */
  run(command: () => unknown): unknown {
    let result: unknown;
    try {
      this.transact((): void => {
        result = command();
      });
    } catch (error) {
      // The caller is told of the failure to store, and not of what follows from it.
      if (result instanceof Promise) result.catch((): void => {});
      throw error;
    }
    return result;
  }

  private transact(work: () => void): void {
    if (this.isOpen) {
      work();
      return;
    }
    this.plain.transact((): void => {
      const before = this.rowsChanged();
      this.isOpen = true;
      try {
        work();
        if (this.rowsChanged() > before || ALWAYS_CHANGING.includes(this.change.command)) this.write();
      } finally {
        this.isOpen = false;
        this.orders.clear();
      }
    });
  }

  private write(): void {
    const { table, plain } = this;
    const seq = this.seq ?? table.add({ ...this.change, time: plain.clock.now() });
    for (const order of this.orders) table.addOrder(seq, order);
    plain.mailbox.afterCommit((): void => {
      this.seq = seq;
    });
  }

  private rowsChanged(): number {
    return this.plain.sql<number>("SELECT total_changes()").pluck().get() as number;
  }
}
