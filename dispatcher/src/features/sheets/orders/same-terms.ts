import { isDeepStrictEqual } from "node:util";
import { greatCircleKm } from "@haulbid/shared/model/geo";
import type { Job } from "@haulbid/shared/model/order";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { NewOrder } from "../../../core/ledger/order-entries.ts";
import { isSameWindows } from "../../places/narrowed-orders.ts";

const SAME_SPOT_KM = 0.002;

function isSamePlace(a: Place, b: Place): boolean {
  const [here, there] = [positionOf(a), positionOf(b)];
  return a.id === b.id || (!!here && !!there && greatCircleKm(here, there) < SAME_SPOT_KM);
}

/** A file gives times to the second. */
function isSameTiming(a: Job, b: Job): boolean {
  return (
    isSameWindows(a.windows ?? [], b.windows ?? []) &&
    (["service", "opens", "closes", "due"] as const).every((key): boolean => {
      return Math.abs((a[key] ?? -1) - (b[key] ?? -1)) < 1;
    })
  );
}

/**
 * What a row changes of the order that has its id; nothing, for a repeat. What may have changed since without the file
 * does not count: the fleet's cost of lateness, a reservation, the position of a saved place. Nor do details, which
 * no column gives.
 */
export function changedTerms(known: NewOrder, { order, revenue }: NewOrder, written: OrderRequest): Reason[] {
  const before = known.order;
  const isAt = (side: "pickup" | "delivery"): boolean => {
    const [earlier, now] = [before[side].place, order[side].place];
    const unnumbered = ({ id }: Place): string => id.replace(/ \(\d+\)$/, "");
    const isMoved = written[side].place !== undefined && now.id !== unnumbered(now);
    return isSamePlace(earlier, now) || (isMoved && unnumbered(earlier) === unnumbered(now));
  };
  const same = {
    load: isDeepStrictEqual(before.load, order.load),
    pieces: before.pieces === order.pieces,
    revenue: known.revenue === revenue,
    "pickup-place": isAt("pickup"),
    "pickup-times": isSameTiming(before.pickup, order.pickup),
    "delivery-place": isAt("delivery"),
    "delivery-times": isSameTiming(before.delivery, order.delivery),
    "late-cost": written.lateCostPerHour === undefined || before.lateCostPerHour === order.lateCostPerHour,
    needs: `${before.needs ?? ""}` === `${order.needs ?? ""}`,
    priority: written.priority === undefined || (before.priority ?? 0) === order.priority,
    "subcontract-cost": written.subcontractCost === undefined || before.subcontractCost === order.subcontractCost,
    splitting: before.minPieces === order.minPieces && before.maxTrucks === order.maxTrucks,
  };
  const terms = Object.keys(same) as (keyof typeof same)[];
  return terms.flatMap((term): Reason | [] => (same[term] ? [] : because(`sheet.term.${term}`)));
}
