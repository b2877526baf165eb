import { greatCircleKm } from "@haulbid/shared/model/geo";
import type { Job } from "@haulbid/shared/model/order";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { isSameLoad } from "@haulbid/shared/model/spellings";
import type { NewOrder } from "../../../core/ledger/order-entries.ts";
import { isSameWindows } from "../../places/narrowed-orders.ts";

const SAME_SPOT_KM = 0.002;

function isSamePlace(a: Place, b: Place): boolean {
  const [here, there] = [positionOf(a), positionOf(b)];
  return a.id === b.id || (!!here && !!there && greatCircleKm(here, there) < SAME_SPOT_KM);
}

/** A file gives times to the second. */
export function isSameTime(a: number | undefined, b: number | undefined): boolean {
  return Math.abs((a ?? -1) - (b ?? -1)) < 1;
}

export function hasSameWindows(a: Job, b: Job): boolean {
  return (
    isSameWindows(a.windows ?? [], b.windows ?? []) && isSameTime(a.opens, b.opens) && isSameTime(a.closes, b.closes)
  );
}

export type Term =
  | "load"
  | "pieces"
  | "revenue"
  | `${"pickup" | "delivery"}-${"place" | "times"}`
  | "late-cost"
  | "needs"
  | "priority"
  | "subcontract-cost"
  | "splitting";

/**
 * What a row changes of the order that has its id; nothing, for a repeat. What may have changed since without the file
 * does not count: the fleet's cost of lateness, a reservation, the position and service time of a saved place. Nor do
 * details, which the first release left unread.
 */
export function changedTerms(known: NewOrder, { order, revenue }: NewOrder, written: OrderRequest): Term[] {
  const before = known.order;
  const isAt = (side: "pickup" | "delivery"): boolean => {
    const [earlier, now] = [before[side].place, order[side].place];
    const unnumbered = ({ id }: Place): string => id.replace(/ \(\d+\)$/, "");
    const isMoved = written[side].place !== undefined && now.id !== unnumbered(now);
    return isSamePlace(earlier, now) || (isMoved && unnumbered(earlier) === unnumbered(now));
  };
  const isTimed = (side: "pickup" | "delivery"): boolean =>
    hasSameWindows(before[side], order[side]) &&
    isSameTime(before[side].due, order[side].due) &&
    (written[side].service === undefined || isSameTime(before[side].service, order[side].service));
  const same: Record<Term, boolean> = {
    load: isSameLoad(before.load, order.load),
    pieces: before.pieces === order.pieces,
    revenue: known.revenue === revenue,
    "pickup-place": isAt("pickup"),
    "pickup-times": isTimed("pickup"),
    "delivery-place": isAt("delivery"),
    "delivery-times": isTimed("delivery"),
    "late-cost": written.lateCostPerHour === undefined || before.lateCostPerHour === order.lateCostPerHour,
    needs: `${before.needs ?? ""}` === `${order.needs ?? ""}`,
    priority: written.priority === undefined || (before.priority ?? 0) === order.priority,
    "subcontract-cost": written.subcontractCost === undefined || before.subcontractCost === order.subcontractCost,
    splitting: before.minPieces === order.minPieces && before.maxTrucks === order.maxTrucks,
  };
  return (Object.keys(same) as Term[]).filter((term): boolean => !same[term]);
}
