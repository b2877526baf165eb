import type { Order } from "@haulbid/shared/model/order";

export interface PartTimes {
  pieces: number;
  deliveredAt?: number;
  expectedPickupAt?: number;
  expectedDeliveryAt?: number;
}

/** Notices give whole seconds. */
const ROUNDING_SECONDS = 1;
/** A delivery is recorded once the scale has settled. */
const RECORDING_SECONDS = 60;

/** By how much a part misses, or by its truck's latest notice will miss, a due time or a window. Undefined if by none. */
export function lateSecondsOf({ pickup, delivery, pieces }: Order, part: PartTimes): number | undefined {
  const { deliveredAt, expectedPickupAt = -Infinity, expectedDeliveryAt = -Infinity } = part;
  // Lateness counts from when unloading begins, and a delivery is recorded when that ends.
  const start =
    deliveredAt === undefined ? expectedDeliveryAt : deliveredAt - (delivery.service * part.pieces) / pieces;
  const deadline = Math.min(delivery.due ?? Infinity, delivery.closes ?? Infinity);
  const seconds = Math.max(start - deadline, expectedPickupAt - (pickup.closes ?? Infinity));
  return seconds >= (deliveredAt === undefined ? ROUNDING_SECONDS : RECORDING_SECONDS)
    ? Math.round(seconds)
    : undefined;
}
