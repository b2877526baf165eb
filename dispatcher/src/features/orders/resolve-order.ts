import { type Details, JOB_DETAILS, ORDER_DETAILS } from "@haulbid/shared/model/details";
import type { Job } from "@haulbid/shared/model/order";
import { type JobRequest, type OrderRequest, orderRequestFields, windowsIn } from "@haulbid/shared/model/order-request";
import { windowTerms } from "@haulbid/shared/model/windows";
import type { DispatcherContext } from "../../core/context.ts";
import { type NarrowedOrder, narrowed } from "../places/narrowed-orders.ts";
import { findFleetPlace } from "../places/saved-places.ts";

type Context = Pick<DispatcherContext, "map" | "ledger" | "lateCostPerHour">;

/** The fields of `written` that `shape` names, if any, and the others. */
function split<Written extends object, Shape extends object>(
  written: Written,
  shape: Shape,
): [named: Pick<Written, keyof Shape & keyof Written> | undefined, others: Omit<Written, keyof Shape>] {
  const [named, others]: Record<string, unknown>[] = [{}, {}];
  for (const [field, value] of Object.entries(written)) {
    if (value !== undefined) (field in shape ? named : others)[field] = value;
  }
  return [Object.keys(named).length > 0 ? named : undefined, others] as never;
}

function resolveJob(context: Context, request: JobRequest, field: string): [Job, Details["pickup"]] {
  const [details, { place, lat, lon, service = 0, window, windows, ...terms }] = split(request, JOB_DETAILS);
  const found = findFleetPlace(context, place ?? { lat: lat as number, lon: lon as number }, `${field}.place`);
  const times = windows
    ? windowTerms(windowsIn({ windows }))
    : { opens: window?.[0] ?? undefined, closes: window?.[1] ?? undefined };
  return [{ place: found, service, ...times, ...terms }, details];
}

/**
 * Finds an order's places, keeps its jobs to their opening hours, fills in its defaults, and parts its details from its
 * terms. Any other field is a term as it stands. An error names the field, after `fieldPrefix`.
 */
export function resolveOrder(context: Context, given: OrderRequest, fieldPrefix = ""): NarrowedOrder {
  // A scenario's order also tells when it appears, which no truck may know.
  const request = split(given, orderRequestFields.shape)[0] as OrderRequest;
  const [details, { pieces = 1, revenue = 0, lateCostPerHour = context.lateCostPerHour, ...terms }] = split(
    request,
    ORDER_DETAILS,
  );
  const [pickup, atPickup] = resolveJob(context, request.pickup, `${fieldPrefix}pickup`);
  const [delivery, atDelivery] = resolveJob(context, request.delivery, `${fieldPrefix}delivery`);
  const entry = {
    order: {
      ...terms,
      pieces,
      pickup,
      delivery,
      lateCostPerHour: delivery.due === undefined ? undefined : lateCostPerHour,
    },
    details: { ...details, ...(atPickup && { pickup: atPickup }), ...(atDelivery && { delivery: atDelivery }) },
    revenue,
  };
  return narrowed(context, entry, request, fieldPrefix);
}
