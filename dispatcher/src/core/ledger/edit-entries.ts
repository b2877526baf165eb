import { isDeepStrictEqual } from "node:util";
import { ConflictError } from "@haulbid/shared/input/errors";
import { amountIn } from "@haulbid/shared/model/amounts";
import { handOverTerms } from "@haulbid/shared/model/follow-on";
import type { Job, Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { END_OF_TIME, windowsOf } from "@haulbid/shared/model/windows";
import { because } from "@haulbid/shared/reasons/reason";
import { rebook } from "./earnings.ts";
import type { Ledger } from "./ledger.ts";
import { requireOrder } from "./order-entries.ts";
import type { NewOrder } from "./order-table.ts";
import { inState, piecesIn } from "./part-table.ts";
import type { FieldChange, OrderRecord, PartRecord } from "./records.ts";
import { releasePart } from "./truck-entries.ts";

/** A piece that changes in size by more than this share is another piece. */
const SAME_PIECE = 0.25;

const asStored = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

function jobFields({ place, opens, closes, windows, ...others }: Job): Record<string, unknown> {
  const open = windowsOf({ place, opens, closes, windows, ...others });
  const times = open.map(([from, until]) => [from || null, until < END_OF_TIME ? until : null]);
  return {
    place: place.id,
    ...others,
    [windows ? "windows" : "window"]: windows ? times : opens || closes ? times[0] : undefined,
  };
}

function fieldsOf({ order: { pickup, delivery, ...terms }, details = {}, revenue }: NewOrder): Record<string, unknown> {
  const { pickup: atPickup, delivery: atDelivery, ...general } = details;
  const jobs = { pickup: { ...jobFields(pickup), ...atPickup }, delivery: { ...jobFields(delivery), ...atDelivery } };
  const ofJobs = Object.entries(jobs).flatMap(([job, fields]) =>
    Object.entries(fields).map(([field, value]) => [`${job}.${field}`, value]),
  );
  return asStored({ ...terms, revenue, ...general, ...Object.fromEntries(ofJobs) });
}

export function changesBetween(before: NewOrder, after: NewOrder): FieldChange[] {
  const [was, is] = [fieldsOf(before), fieldsOf(after)];
  return Object.keys({ ...was, ...is })
    .filter((field): boolean => !isDeepStrictEqual(was[field], is[field]))
    .map((field): FieldChange => ({ field, from: was[field] ?? null, to: is[field] ?? null }));
}

/** The same goods in pieces of another size. */
function isRecut(before: Order, after: Order): boolean {
  return (
    before.pieces !== after.pieces &&
    Object.entries(before.load).some(([measure, size]): boolean => {
      const [was, is] = [size / before.pieces, (amountIn(after.load, measure) ?? Number.NaN) / after.pieces];
      return Math.abs(is - was) > SAME_PIECE * was;
    })
  );
}

/** The pieces that have left the pickup, and have not come back. */
function collectedPieces(ledger: Ledger, { order, again }: OrderRecord): number {
  const parts = ledger.parts.ofOrder(order.id);
  return piecesIn(parts) - piecesIn(inState(parts, "awarded")) - again;
}

/** Cargo that goes on to its receiver by the order's terms. */
function cargoUnderWay(ledger: Ledger, id: string): PartRecord[] {
  return inState(ledger.partsUnder(id), "aboard").filter(
    (part): boolean => ledger.termsOf(part).follows?.ends !== "return",
  );
}

/** Throws unless the order can be so changed at its present stage. */
export function checkEdit(ledger: Ledger, record: OrderRecord, after: Order): void {
  const { order } = record;
  const collected = collectedPieces(ledger, record);
  if (after.pieces < collected)
    throw new ConflictError(because("edit.below-collected", { pieces: collected })).at("changes.pieces");
  if (collected > 0 && isRecut(order, after)) throw new ConflictError(because("edit.recut")).at("changes.pieces");
  const done = { pickup: collected, delivery: piecesIn(inState(ledger.partsUnder(order.id), "delivered")) };
  for (const [action, code] of [
    ["pickup", "edit.collected-there"],
    ["delivery", "edit.delivered-there"],
  ] as const) {
    const { id } = order[action].place;
    if (done[action] >= after.pieces && after[action].place.id !== id)
      throw new ConflictError(because(code, { place: id })).at(`changes.${action}.place`);
  }
  const unaware = cargoUnderWay(ledger, order.id).find(({ truck }): boolean => !ledger.can(truck, "edits"));
  if (unaware && after.delivery.place.id !== order.delivery.place.id)
    throw new ConflictError(because("edit.unit-too-old", { truck: unaware.truck })).at("changes.delivery.place");
}

/** Each truck keeps what it has and reprices it, if it can. */
function tellTrucks(ledger: Ledger, terms: Order, keeps: (part: PartRecord) => boolean): void {
  const told = new Set<string>();
  for (const part of inState(ledger.parts.ofOrder(terms.id), "awarded", "aboard")) {
    const canAmend = ledger.can(part.truck, "edits");
    if (part.state === "awarded" && !(canAmend && keeps(part))) releasePart(ledger, part, because("withdrawn.edited"));
    else if (canAmend) told.add(part.truck);
  }
  for (const truck of told) ledger.instruct(truck, { kind: "amend", order: terms });
  ledger.orders.clearReason(terms.id);
  ledger.relist(terms.id);
}

function amendEverywhere(ledger: Ledger, before: Order, after: Order): void {
  const isDividedAnew =
    after.pieces < before.pieces ||
    isRecut(before, after) ||
    after.minPieces !== before.minPieces ||
    after.maxTrucks !== before.maxTrucks;
  tellTrucks(ledger, after, ({ truck }): boolean => !isDividedAnew && (after.truck ?? truck) === truck);
  for (const { order: handOver } of ledger.orders.handOvers(after.id)) {
    if (handOver.follows?.ends !== "delivery") continue;
    const terms = handOverTerms(after, handOver.id, handOver.pieces, handOver.pickup.place, handOver.pickup.opens ?? 0);
    ledger.orders.amend(terms);
    tellTrucks(ledger, terms, (): boolean => true);
  }
}

/** Gives an order new terms, details and revenue under the same id. Returns what has changed. */
export function editOrder(ledger: Ledger, entry: NewOrder): FieldChange[] {
  const { id } = entry.order;
  const before = requireOrder(ledger, id);
  const changes = changesBetween(before, entry);
  if (changes.length === 0) return changes;
  const terms = asStored(entry.order);
  checkEdit(ledger, before, terms);
  ledger.transact((): void => {
    ledger.orders.revise(before, entry);
    ledger.record(id, { kind: "edited", time: ledger.clock.now(), changes });
    if (!isDeepStrictEqual(before.order, terms)) amendEverywhere(ledger, before.order, terms);
    const carriers = inState(ledger.partsUnder(id), "awarded", "aboard").map(({ truck }): string => truck);
    for (const truck of new Set(carriers)) ledger.sendDetails(truck, [terms]);
    rebook(ledger, id);
  });
  return changes;
}

/** Where a truck did a job. Out of reach, it may have gone by terms that have been edited since, and a person must know. */
export function placeOfJob(
  ledger: Ledger,
  part: PartRecord,
  { time, place }: { time: number; place?: Place },
  wanted: Place,
): Place {
  const order = ledger.rootOf(part.order);
  if (!place || place.id === wanted.id || ledger.orders.get(order)?.revision === 0) return wanted;
  const why = because("alert.done-elsewhere", { place: place.id, wanted: wanted.id });
  ledger.alerts.raise({ kind: "mismatch", time, truck: part.truck, order, why });
  return place;
}

/**
 * A truck has loaded a part that an edit had taken from it. What is on board wins: the order grows back by as much of
 * the `excess` as edits had taken off. Returns the excess that is left.
 */
export function followEarlierTerms(
  ledger: Ledger,
  part: Pick<PartRecord, "order" | "truck" | "pieces">,
  time: number,
  excess: number,
): number {
  const record = ledger.orders.get(part.order) as OrderRecord;
  const { order } = record;
  const earlier = ledger.orders.events(order.id).flatMap((event): number[] => {
    const change = event.kind === "edited" ? event.changes.find(({ field }) => field === "pieces") : undefined;
    return change ? [change.from as number] : [];
  });
  if (earlier.length === 0) return excess;
  const why = because("alert.loaded-on-old-terms", { pieces: part.pieces });
  ledger.alerts.raise({ kind: "mismatch", time, truck: part.truck, order: order.id, why });
  const pieces = order.pieces + Math.max(0, Math.min(excess, Math.max(...earlier) - order.pieces));
  if (pieces === order.pieces) return excess;
  const load = Object.fromEntries(
    Object.entries(order.load).map(([measure, size]) => [measure, (size * pieces) / order.pieces]),
  );
  editOrder(ledger, { ...record, order: { ...order, pieces, load } });
  return excess - (pieces - order.pieces);
}
