import { isLoading } from "@haulbid/shared/model/follow-on";
import type { Handling, StopKey } from "@haulbid/shared/model/order";

/** To a truck, each job is a pickup or a delivery, whatever people call it. */
export function keyOf({ part, action }: { part: string; action: Handling }): StopKey {
  return { part, action: isLoading(action) ? "pickup" : "delivery" };
}
