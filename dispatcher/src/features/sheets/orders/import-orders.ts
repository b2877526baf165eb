import { UserError } from "@haulbid/shared/input/errors";
import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import type { JobRequest, OrderRequest } from "@haulbid/shared/model/order-request";
import { positionOf } from "@haulbid/shared/model/place";
import { because } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { DispatcherContext } from "../../../core/context.ts";
import type { NewOrder } from "../../../core/ledger/order-entries.ts";
import type { AddressContext } from "../../addresses/addresses.ts";
import { askOutsideForAll } from "../../addresses/asking-outside.ts";
import { addressesOf, type JobAddresses, resolveOrder } from "../../orders/resolve-order.ts";
import { addNarrowedOrders } from "../../places/narrowed-orders.ts";
import { isNamedPlace, placeNamed } from "../../places/saved-places.ts";
import { noteIfRough } from "../addresses.ts";
import { columnFor, Fault, noteOnce, placeFault, shortened } from "../fault.ts";
import { importRows } from "../importing.ts";
import type { Findings, ImportReport, Note, Reading } from "../report.ts";
import { SIDES, type Side } from "./job-columns.ts";
import type { SheetOrder } from "./read-orders.ts";
import { changedTerms } from "./same-terms.ts";

type Context = DispatcherContext & AddressContext;
type Shown = { order: OrderRequest; addresses?: JobAddresses };
export type OrderReport = ImportReport<Shown>;

/** A name beside coordinates stands for them if its place is this near. */
const SAME_GROUNDS_KM = 0.1;
const MAX_MEASURES_NOTED = 16;

function labelled(context: Context, { order, labels, names }: SheetOrder, side: Side): JobRequest {
  const named = names?.[side];
  // A town's name is too rough for a place where the street can be looked up.
  const mayCount = named && !(named.isTown && context.addresses?.canSearch);
  if (mayCount && isNamedPlace(context, named.name)) return { ...order[side], place: named.name };
  const [job, label]: [JobRequest, string?] = [order[side], labels[side]];
  const place = label === undefined ? undefined : placeNamed(context, label, side);
  const position = place && positionOf(place);
  if (!place || (position && greatCircleKm(position, job as LatLon) > SAME_GROUNDS_KM)) return job;
  return { ...job, place: label, lat: undefined, lon: undefined };
}

function requestOf(context: Context, item: SheetOrder): OrderRequest {
  return { ...item.order, pickup: labelled(context, item, "pickup"), delivery: labelled(context, item, "delivery") };
}

function resolve(context: Context, item: SheetOrder, findings: Findings): NewOrder {
  const { order } = item;
  try {
    const request = requestOf(context, item);
    const entry = resolveOrder(context, request);
    const found = addressesOf(context, request);
    for (const side of SIDES) noteIfRough(findings, request[side].place ?? "", found?.[side]);
    return entry;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const side = error.fields[0]?.path[0] === "pickup" ? "pickup" : "delivery";
    const { place } = order[side];
    if (String(error.fields[0]?.path[1]).startsWith("window")) {
      const column = findings.columns.find(({ field }): boolean =>
        new RegExp(`^${side}.(window|opens|closes)`).test(field ?? ""),
      );
      throw placeFault("value", error, columnFor(findings, column?.field ?? `${side}.place`));
    }
    const parts = place === undefined ? ["lat", "place"] : ["street", "place", "town"];
    const field = `${side}.${parts.find((part): boolean => columnFor(findings, `${side}.${part}`).column !== undefined)}`;
    throw placeFault("place", error, { ...columnFor(findings, field), value: place && shortened(place) });
  }
}

/** Whether the row was imported before some of its columns were understood. */
function isKnownAsFirstRead(
  context: Context,
  { asFirstRead: order, labels, names }: SheetOrder,
  findings: Findings,
): boolean {
  const known = order && context.ledger.orders.get(order.id);
  if (!known) return false;
  const { priority, subcontractCost, pickup, delivery } = known.order;
  if ((priority ?? subcontractCost ?? pickup.windows ?? delivery.windows) !== undefined) return false;
  try {
    return (
      changedTerms(
        known,
        resolve(names ? { ...context, addresses: undefined } : context, { order, labels }, findings),
        order,
      ).length === 0
    );
  } catch (thrown) {
    if (thrown instanceof Fault) return false;
    throw thrown;
  }
}

function prepare(context: Context, item: SheetOrder, findings: Findings): NewOrder | undefined {
  if (isKnownAsFirstRead(context, item, findings))
    return item.names ? undefined : noteOnce(findings, "left-as-stored", because("sheet.orders-left-as-stored"));
  const { id, truck } = item.order;
  const [entry, known] = [resolve(context, item, findings), context.ledger.orders.get(id)];
  if (known) {
    const changes = changedTerms(known, entry, item.order);
    if (changes.length === 0) return undefined;
    const why = because("sheet.order-differs", { terms: changes });
    throw new Fault("conflict", why, { ...columnFor(findings, "id"), value: id, option: { name: "idPrefix" } });
  }
  if (truck === undefined || context.ledger.trucks.get(truck)) return entry;
  const why = because("sheet.no-such-truck");
  throw new Fault("value", why, { ...columnFor(findings, "truck"), value: truck, option: { name: "columns" } });
}

/** A truck takes any amount of a measure in which it states no capacity. */
function unlimitedMeasures({ ledger }: DispatcherContext, { rows }: Reading<SheetOrder>): Note[] {
  const trucks = ledger.trucks.all();
  const used = new Set(rows.flatMap(({ item }): string[] => Object.keys(item.order.load)));
  const limited = new Set(trucks.flatMap(({ truck }): string[] => Object.keys(truck.capacity)));
  const values = [...used].filter((measure): boolean => !limited.has(measure)).slice(0, MAX_MEASURES_NOTED);
  const why = because("sheet.unlimited-measure", { measures: values });
  const message = textOf(because("sheet.unlimited-measure", { measures: values.join(" or ") }));
  return trucks.length > 0 && values.length > 0 ? [{ code: "unlimited-measure", message, why, values }] : [];
}

function* unnamedPlaces(context: Context, { rows }: Reading<SheetOrder>): Iterable<string> {
  for (const { item } of rows) {
    for (const side of SIDES) {
      const place = item.order[side].place && labelled(context, item, side).place;
      if (place && !isNamedPlace(context, place)) yield place;
    }
  }
}

export async function importOrders(
  context: Context,
  reading: Reading<SheetOrder>,
  check: boolean,
): Promise<OrderReport> {
  await askOutsideForAll(context, unnamedPlaces(context, reading));
  reading.notes.push(...unlimitedMeasures(context, reading));
  return importRows(
    reading,
    {
      prepare: (item): NewOrder | undefined => prepare(context, item, reading),
      show: (item): Shown => ({ order: item.order, addresses: addressesOf(context, requestOf(context, item)) }),
      store: (entries): number => addNarrowedOrders(context.ledger, entries).filter(Boolean).length,
    },
    check,
  );
}
