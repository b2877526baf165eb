import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import type { SqliteAgentStore } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import type { Stage } from "../../stage.ts";

/** One of the product's firm rules was broken. */
export class Violation extends Error {}

/** The three accounts that must agree: what physically happened, the ledger, and each truck's own store. */
export interface Accounts {
  stage: Stage;
  ledger: Ledger;
  trucks: ReadonlyMap<string, { store: SqliteAgentStore }>;
}

export function demand(holds: boolean, complaint: () => string): void {
  if (!holds) throw new Violation(complaint());
}
