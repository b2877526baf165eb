import { type Details, JOB_DETAILS, ORDER_DETAILS } from "@haulbid/shared/model/details";
import type { Job } from "@haulbid/shared/model/order";
import { type JobRequest, type OrderRequest, orderRequestFields, windowsIn } from "@haulbid/shared/model/order-request";
import { windowTerms } from "@haulbid/shared/model/windows";
import type { DispatcherContext } from "../../core/context.ts";
import type { Address } from "../addresses/address.ts";
import type { AddressContext } from "../addresses/addresses.ts";
import { type NarrowedOrder, narrowed } from "../places/narrowed-orders.ts";
import { addressOf, findFleetPlace } from "../places/saved-places.ts";

type Context = Pick<DispatcherContext, "map" | "ledger" | "lateCostPerHour"> & AddressContext;

/** What an order's places were taken for, where they were given as addresses. */
export type JobAddresses = Partial<Record<"pickup" | "delivery", Address>>;

export function addressesOf(context: Context, order: OrderRequest): JobAddresses | undefined {
  const [pickup, delivery] = [addressOf(context, order.pickup.place), addressOf(context, order.delivery.place)];
  return (pickup ?? delivery) && { ...(pickup && { pickup }), ...(delivery && { delivery }) };
}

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
  // The driver needs the house's number most where the map lacks it.
  const address = addressOf(context, place);
  const isWrittenKept = address && address.match !== "house" && address.label !== place;
  return [{ place: found, service, ...times, ...terms }, isWrittenKept ? { address: place, ...details } : details];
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
