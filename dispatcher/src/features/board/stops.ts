import type { Handling, Job, Order, StopKey } from "@haulbid/shared/model/order";
import type { StopLock } from "@haulbid/shared/protocol/status";
import type { DispatcherContext } from "../../core/context.ts";
import type { PastHandling } from "../../core/ledger/history.ts";
import { deadlineOf } from "../orders/lateness.ts";
import { routeView } from "../trucks/truck-views.ts";
import { keyOf } from "./stop-key.ts";

export interface BoardStop {
  /** The customer's order. */
  order: string;
  action: Handling;
  pieces: number;
  place?: string;
  /** When the job should begin. Absent once it is done, or where no road leads there. */
  start?: number;
  /** When it should end, or was recorded as done. */
  end?: number;
  done?: true;
  /** Names it to `plan.reorder` and `plan.lock`, until it is done. */
  key?: StopKey;
  /** Its place among all the stops left on the route, from 1. */
  turn?: number;
  locked?: StopLock;
  /** By how much it misses a due time or a window. */
  lateSeconds?: number;
}

export interface OpenStop {
  stop: BoardStop & { key: StopKey };
  /** Absent where the ledger no longer knows the order. */
  job?: Job;
  terms?: Order;
}

/** Notices give whole seconds. */
const ROUNDING_SECONDS = 1;

/** All that is left of a route, as its truck last told it. */
export function openStops(context: DispatcherContext, truck: string): OpenStop[] {
  const { ledger } = context;
  const parts = new Map(ledger.parts.ofTruck(truck).map((part) => [part.id, part]));
  return (routeView(context, truck) ?? []).map((view, index): OpenStop => {
    const { order, action, pieces, place, expectedAt: start, locked } = view;
    const key = keyOf(view);
    const part = parts.get(view.part);
    const terms = part ? ledger.termsOf(part) : ledger.orders.terms(order);
    const own = terms?.[key.action];
    // The receiver's times do not hold where cargo is put down for another truck.
    const job = own && place && action === "leave" ? { place, service: own.service } : own;
    const service = job && terms ? (job.service * pieces) / terms.pieces : 0;
    const late = job && start !== undefined ? start - deadlineOf(job, start) : 0;
    const end = start === undefined ? undefined : Math.round(start + service);
    const lateSeconds = late >= ROUNDING_SECONDS ? Math.round(late) : undefined;
    const turn = index + 1;
    return {
      stop: { order, action, pieces, place: place?.id, start, end, key, turn, locked, lateSeconds },
      job,
      terms,
    };
  });
}

export function doneStop({ order, action, pieces, place, time, lateSeconds }: PastHandling): BoardStop {
  const late = Math.round(lateSeconds) || undefined;
  return { order, action, pieces, place: place.id, end: Math.round(time), done: true, lateSeconds: late };
}
