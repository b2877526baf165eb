import type { Report } from "@haulbid/shared/protocol/mail";
import type { Cause } from "@haulbid/shared/protocol/status";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Mailbox } from "@haulbid/shared/runtime/mailbox";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { AgentState, AgentStore } from "./agent-store.ts";

/** The agent's state, changed only together with the reports about it, and only once both are stored. */
export class Logbook {
  readonly changed = new Signal<[Cause]>();
  private stored: AgentState;

  constructor(
    private readonly store: AgentStore,
    private readonly mailbox: Mailbox<Report>,
  ) {
    this.stored = store.load();
  }

  get state(): AgentState {
    return this.stored;
  }

  record(cause: Cause, change: Partial<AgentState>, reports: Report[] = []): void {
    const next = { ...this.stored, ...change, version: this.stored.version + 1 };
    this.mailbox.transact((): void => {
      this.store.save(next);
      for (const report of reports) this.mailbox.post(DISPATCHER, report);
      this.mailbox.afterCommit((): void => {
        this.stored = next;
        this.changed.emit(cause);
      });
    });
  }
}
