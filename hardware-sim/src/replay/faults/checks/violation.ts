import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import type { Period } from "@haulbid/shared/model/hours";
import type { SqliteAgentStore } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import type { Stage } from "../../stage.ts";

/** One of the product's firm rules was broken. */
export class Violation extends Error {}

/** What a truck's unit holds, and what it went through. */
export interface UnitAccount {
  /** Where its driver goes their own way. */
  driver?: { strayedAt: number };
  store: SqliteAgentStore;
  /** When it was down. */
  outages: Period[];
  /** When it counted duty or released a task by a wrong clock, each until the true time had caught up with that clock. */
  misled: Period[];
}

/** The three accounts that must agree: what physically happened, the ledger, and each truck's own store. */
export interface Accounts {
  stage: Stage;
  ledger: Ledger;
  trucks: ReadonlyMap<string, UnitAccount>;
}

export function demand(holds: boolean, complaint: () => string): void {
  if (!holds) throw new Violation(complaint());
}
