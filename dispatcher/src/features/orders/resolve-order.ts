import type { Job } from "@haulbid/shared/model/order";
import type { JobRequest, OrderRequest } from "@haulbid/shared/model/order-request";
import type { DispatcherContext } from "../../core/context.ts";
import type { NewOrder } from "../../core/ledger/order-entries.ts";
import { findFleetPlace } from "../places/saved-places.ts";

/** Finds an order's places and fills in its defaults. An error names the field, after `fieldPrefix`. */
export function resolveOrder(context: DispatcherContext, request: OrderRequest, fieldPrefix = ""): NewOrder {
  const jobOf = ({ place, lat, lon, service = 0, window, due }: JobRequest, field: string): Job => ({
    place: findFleetPlace(context, place ?? { lat: lat as number, lon: lon as number }, `${fieldPrefix}${field}.place`),
    service,
    opens: window?.[0] ?? undefined,
    closes: window?.[1] ?? undefined,
    due,
  });
  const { id, load, pieces = 1, revenue = 0, needs, truck, minPieces, maxTrucks } = request;
  const [pickup, delivery] = [jobOf(request.pickup, "pickup"), jobOf(request.delivery, "delivery")];
  const lateCost = delivery.due === undefined ? undefined : (request.lateCostPerHour ?? context.lateCostPerHour);
  return {
    order: { id, load, pieces, pickup, delivery, lateCostPerHour: lateCost, needs, truck, minPieces, maxTrucks },
    revenue,
  };
}
