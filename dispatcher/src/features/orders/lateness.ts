import type { Job, Order } from "@haulbid/shared/model/order";
import { windowsOf } from "@haulbid/shared/model/windows";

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

/** The latest that a job should have begun, if it is done at `time`: its due time, or the close of the last window to open. */
export function deadlineOf(job: Job, time: number): number {
  const windows = windowsOf(job);
  const [, closes] = windows.findLast(([opens]) => opens <= time + ROUNDING_SECONDS) ?? windows[0];
  return Math.min(job.due ?? Infinity, closes);
}

/** By how much a part misses, or by its truck's latest notice will miss, a due time or a window. Undefined if by none. */
export function lateSecondsOf({ pickup, delivery, pieces }: Order, part: PartTimes): number | undefined {
  const { deliveredAt, expectedPickupAt = -Infinity, expectedDeliveryAt = -Infinity } = part;
  // Lateness counts from when unloading begins, and a delivery is recorded when that ends.
  const start =
    deliveredAt === undefined ? expectedDeliveryAt : deliveredAt - (delivery.service * part.pieces) / pieces;
  const seconds = Math.max(
    start - deadlineOf(delivery, deliveredAt ?? start),
    expectedPickupAt - deadlineOf(pickup, expectedPickupAt),
  );
  return seconds >= (deliveredAt === undefined ? ROUNDING_SECONDS : RECORDING_SECONDS)
    ? Math.round(seconds)
    : undefined;
}
