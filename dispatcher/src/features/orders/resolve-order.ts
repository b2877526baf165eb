import { type Details, JOB_DETAILS, ORDER_DETAILS } from "@haulbid/shared/model/details";
import type { Action, Job } from "@haulbid/shared/model/order";
import { type OrderRequest, orderRequestFields, windowsIn } from "@haulbid/shared/model/order-request";
import type { Place } from "@haulbid/shared/model/place";
import { isSameLoad, respelt } from "@haulbid/shared/model/spellings";
import type { Measures } from "@haulbid/shared/model/units";
import { windowTerms } from "@haulbid/shared/model/windows";
import type { DispatcherContext } from "../../core/context.ts";
import type { NewOrder } from "../../core/ledger/order-entries.ts";
import type { Address } from "../addresses/address.ts";
import type { AddressContext } from "../addresses/addresses.ts";
import { type NarrowedOrder, narrowed } from "../places/narrowed-orders.ts";
import type { Supplies } from "../places/place-name.ts";
import { addressOf, findFleetPlace, stoodFor, suppliesOf } from "../places/saved-places.ts";
import { outfitsOf } from "./outfits.ts";
import { isLongPast } from "./warnings.ts";

type Context = Pick<DispatcherContext, "map" | "ledger" | "lateCostPerHour"> & AddressContext;

export interface ResolvedOrder extends NarrowedOrder {
  /** Before it was spelt as the trucks spell it. */
  writtenLoad: Measures;
}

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

/** Where a job is, and what it gets from there. A repeat gets from a saved place what it got the first time. */
function siteOf(
  context: Context,
  request: OrderRequest,
  action: Action,
  field: string,
  first?: NewOrder,
): [Place, Supplies] {
  const { place, lat, lon } = request[action];
  if (place === undefined) return [findFleetPlace(context, { lat: lat as number, lon: lon as number }, field), {}];
  if (first && stoodFor(context, place, first.order[action].place)) {
    const { place: there, service } = first.order[action];
    return [there, { customer: first.details?.customer, ...first.details?.[action], service }];
  }
  const found = findFleetPlace(context, place, field);
  // The driver needs the house's number most where the map lacks it.
  const address = addressOf(context, place);
  const isWrittenKept = address && address.match !== "house" && address.label !== place;
  return [found, isWrittenKept ? { address: place } : suppliesOf(context, place)];
}

function resolveJob(
  context: Context,
  request: OrderRequest,
  action: Action,
  fieldPrefix: string,
  first?: NewOrder,
): { job: Job; details: Details[Action]; customer?: string } {
  const [own, { place: _place, lat: _lat, lon: _lon, service, window, windows, ...terms }] = split(
    request[action],
    JOB_DETAILS,
  );
  const [place, supplies] = siteOf(context, request, action, `${fieldPrefix}${action}.place`, first);
  const times = windows
    ? windowTerms(windowsIn({ windows }))
    : { opens: window?.[0] ?? undefined, closes: window?.[1] ?? undefined };
  return {
    job: { place, service: service ?? supplies.service ?? 0, ...times, ...terms },
    details: split({ ...supplies, ...own }, JOB_DETAILS)[0],
    customer: supplies.customer,
  };
}

/** A due time long past costs only what the user says, or what it has cost until now. */
function lateCostOf(
  context: Context,
  { id, delivery: { due }, lateCostPerHour }: OrderRequest,
  first?: NewOrder,
): number | undefined {
  if (due === undefined) return undefined;
  const before = first?.order ?? context.ledger.orders.terms(id);
  if (before?.delivery.due === due) return lateCostPerHour ?? before.lateCostPerHour;
  return lateCostPerHour ?? (isLongPast(due, context.ledger.clock.now()) ? undefined : context.lateCostPerHour);
}

function loadOf({ ledger }: Context, load: Measures, first?: NewOrder): Measures {
  if (first && isSameLoad(first.order.load, load)) return first.order.load;
  const { kinds, measures } = outfitsOf(ledger);
  return kinds.length > 0 ? respelt(load, measures) : load;
}

/**
 * Finds an order's places, keeps its jobs to their opening hours, fills in its defaults, and parts its details from its
 * terms. Any other field is a term as it stands. An error names the field, after `fieldPrefix`.
 */
export function resolveOrder(context: Context, given: OrderRequest, fieldPrefix = "", first?: NewOrder): ResolvedOrder {
  // A scenario's order also tells when it appears, which no truck may know.
  const request = split(given, orderRequestFields.shape)[0] as OrderRequest;
  const [own, { pieces = 1, revenue = 0, load, ...terms }] = split(request, ORDER_DETAILS);
  const pickup = resolveJob(context, request, "pickup", fieldPrefix, first);
  const delivery = resolveJob(context, request, "delivery", fieldPrefix, first);
  const customer = pickup.customer ?? delivery.customer;
  const entry = {
    order: {
      ...terms,
      load: loadOf(context, load, first),
      pieces,
      pickup: pickup.job,
      delivery: delivery.job,
      lateCostPerHour: lateCostOf(context, request, first),
    },
    details: {
      ...(customer !== undefined && { customer }),
      ...own,
      ...(pickup.details && { pickup: pickup.details }),
      ...(delivery.details && { delivery: delivery.details }),
    },
    revenue,
  };
  return { ...narrowed(context, entry, request, fieldPrefix), writtenLoad: load };
}

/** For an order that may have been sent before. It then comes out as it did, whatever has become of the places and the fleet. */
export function resolveAddition(context: Context, given: OrderRequest, fieldPrefix = ""): ResolvedOrder {
  const { orders } = context.ledger;
  const known = orders.get(given.id);
  return resolveOrder(
    context,
    given,
    fieldPrefix,
    known && { ...orders.firstEntry(known), order: orders.firstTerms(given.id) },
  );
}
