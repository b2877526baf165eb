import type { Ledger } from "../../core/ledger/ledger.ts";
import type { FleetEvent } from "./commands.ts";
import { eventView } from "./order-views.ts";

export type EventKind = FleetEvent["kind"];

/** A record, so that the compiler finds a kind that is missing. */
const KINDS: Record<EventKind, null> = {
  added: null,
  awarded: null,
  held: null,
  declined: null,
  returned: null,
  traded: null,
  corrected: null,
  withdrawn: null,
  reserved: null,
  collected: null,
  delivered: null,
  short: null,
  stranded: null,
  kept: null,
  left: null,
  "taken-back": null,
  cancelled: null,
  edited: null,
  reopened: null,
  recorded: null,
};
export const EVENT_KINDS = Object.keys(KINDS) as EventKind[];

const BATCH = 100;

/** The next few events, oldest first, as other systems get them: without their bids. */
export function eventsAfter(ledger: Ledger, cursor: number): FleetEvent[] {
  return ledger.orders
    .eventsAfter(cursor, BATCH)
    .map(({ seq, order, event }): FleetEvent => ({ seq, order, ...eventView(event, 0) }));
}
