import { customerOrder } from "@haulbid/shared/model/follow-on";
import type { Order } from "@haulbid/shared/model/order";
import type { Measures } from "@haulbid/shared/model/units";
import { heard } from "@haulbid/shared/reasons/heard";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../../core/context.ts";
import type { OrderRecord } from "../../core/ledger/records.ts";
import { callTimeOf } from "../../core/market/call-time.ts";
import type { Day } from "./day.ts";
import { loadOfPieces } from "./loads.ts";

export interface Unplanned {
  order: string;
  /** It is cargo that waits to be taken over from another truck. */
  handOver?: true;
  /** Those that wait for a truck, and their load. */
  pieces: number;
  load: Measures;
  from: string;
  to: string;
  /** Its due time, or else the close of its last window. */
  deadline?: number;
  /** When the trucks will be asked, for an order that is not wanted until later. */
  callAt?: number;
  /** Why no truck took it. Absent until they have been asked. */
  reason?: string;
  why?: Reason;
}

const MAX_LISTED = 200;
const NEVER = Number.MAX_SAFE_INTEGER;

const deadlineOf = ({ pickup, delivery }: Order): number | undefined =>
  delivery.due ?? delivery.closes ?? pickup.closes;

/** The orders that wait for a truck and could be collected by the day's end, the most pressing first. */
export function unplannedBy(context: DispatcherContext, day: Day): { unplanned: Unplanned[]; unplannedCount: number } {
  const { ledger, planAheadSeconds } = context;
  const waiting = (day.until > day.now ? ledger.orders.openIds() : [])
    .map((id): Order => ledger.terms(id))
    .filter(({ pickup }): boolean => (pickup.opens ?? 0) < day.until)
    .sort((a, b): number => (deadlineOf(a) ?? NEVER) - (deadlineOf(b) ?? NEVER));
  const unplanned = waiting.slice(0, MAX_LISTED).map((terms): Unplanned => {
    const { waiting: pieces, reason, why } = ledger.orders.get(terms.id) as OrderRecord;
    const callAt = callTimeOf(terms, planAheadSeconds);
    return {
      order: customerOrder(terms),
      handOver: terms.follows && true,
      pieces,
      load: loadOfPieces(terms, pieces),
      from: terms.pickup.place.id,
      to: terms.delivery.place.id,
      deadline: deadlineOf(terms),
      callAt: callAt > day.now ? callAt : undefined,
      reason: reason ?? undefined,
      why: reason === null ? undefined : heard(reason, why),
    };
  });
  return { unplanned, unplannedCount: waiting.length };
}
