import { originOf, restOf } from "@haulbid/shared/model/follow-on";
import type { Place } from "@haulbid/shared/model/place";
import type { Report } from "@haulbid/shared/protocol/mail";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { earningsOf } from "./earnings.ts";
import { placeOfJob } from "./edit-entries.ts";
import { keep } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import { uncollectedPieces } from "./order-entries.ts";
import type { OrderRecord, PartRecord } from "./records.ts";

type Short = Extract<Report, { kind: "short" }>;

/** Pieces that were not there, or were refused, are not fetched again sooner: the truck at the dock would win them at once. */
const RETRY_SECONDS = 1800;

function callLater(ledger: Ledger, id: string): void {
  const terms = ledger.terms(id);
  const opens = Math.max(terms.pickup.opens ?? 0, ledger.clock.now() + RETRY_SECONDS);
  ledger.orders.amend({ ...terms, pickup: { ...terms.pickup, opens } });
  ledger.relist(id);
}

export function recordDelivery(
  ledger: Ledger,
  part: PartRecord,
  told: { time: number; receiver?: string; place?: Place },
): void {
  const [{ truck, pieces }, { time, receiver }] = [part, told];
  const record = ledger.orders.get(ledger.rootOf(part.order)) as OrderRecord;
  const { order } = record;
  const earnings = earningsOf(record, pieces, time);
  const place = placeOfJob(ledger, part, told, order.delivery.place);
  keep(ledger, part, time);
  ledger.parts.markUnloaded(part, "delivered", time);
  if (receiver !== undefined) ledger.parts.setReceiver(part, receiver);
  ledger.trucks.addFigures(truck, { revenue: earnings.revenue, cost: earnings.lateCost, lateCost: earnings.lateCost });
  ledger.journal.addHandling(part, { time, action: "delivery", place, ...earnings });
  const elsewhere = place.id === order.delivery.place.id ? undefined : place.id;
  ledger.record(order.id, { kind: "delivered", time, truck, pieces, receiver, place: elsewhere });
  ledger.settle(order.id);
}

/** A truck out of reach has taken pieces back to a place that, after an edit or a reopening, is not the pickup. */
function fetchFrom(ledger: Ledger, { order: under, truck, pieces }: PartRecord, time: number, place: Place): void {
  const record = ledger.orders.get(ledger.rootOf(under)) as OrderRecord;
  const { order } = record;
  if (uncollectedPieces(ledger, record) === pieces)
    ledger.orders.amend({ ...order, pickup: { place, service: order.pickup.service } });
  else {
    const why = because("alert.lies-elsewhere", { pieces, place: place.id });
    ledger.alerts.raise({ kind: "mismatch", time, truck, order: order.id, why });
  }
}

/** Refused pieces that are back at their pickup wait for a truck again, unless the order is cancelled. */
export function recordTakingBack(ledger: Ledger, part: PartRecord, time: number, place: Place): void {
  const { truck, pieces } = part;
  const order = ledger.rootOf(part.order);
  keep(ledger, part, time);
  ledger.parts.markUnloaded(part, "returned", time);
  ledger.parts.setReturnTo(part, place);
  ledger.journal.addHandling(part, { time, action: "return", place });
  ledger.record(order, { kind: "taken-back", time, truck, pieces, place: place.id });
  ledger.orders.pickUpAgain(order, pieces);
  ledger.settle(order);
  if (ledger.orders.standing(order).cancelled) return;
  if (place.id !== ledger.terms(order).pickup.place.id) fetchFrom(ledger, part, time, place);
  callLater(ledger, order);
}

function whyShort({ pieces, loading, refused, note }: Short): Reason {
  const [atPickup, atDelivery] = refused
    ? (["not-given", "not-taken"] as const)
    : (["not-at-pickup", "not-aboard"] as const);
  const code = `short.${loading ? atPickup : atDelivery}` as const;
  return note ? because(`${code}-with-note`, { pieces, note }) : because(code, { pieces });
}

/** Splits off the pieces that were not unloaded. Refused ones go back to the pickup; missing ones are fetched anew. */
function splitRest(ledger: Ledger, part: PartRecord, { time, pieces, refused }: Short): void {
  const rest = { ...part, id: restOf(part.id), pieces };
  keep(ledger, part, time);
  ledger.parts.shrink(part, pieces);
  ledger.parts.insert(rest);
  ledger.parts.markLoaded(rest, part.loadedAt);
  const root = ledger.rootOf(part.order);
  if (refused) {
    const place = originOf(ledger.terms(root));
    // An order to take the whole part elsewhere came too late for the truck, so it is given again for the rest.
    const { returnTo } = ledger.orders.get(root) as OrderRecord;
    ledger.parts.setReturnTo(rest, returnTo ?? place);
    if (returnTo) ledger.instruct(part.truck, { kind: "return", part: rest.id, place: returnTo });
  } else {
    ledger.parts.markUnloaded(rest, "missing", time);
    ledger.orders.pickUpAgain(root, pieces);
  }
  ledger.relist(root);
}

/** A part that the ledger had already taken from the truck is short through no fault of the order's. */
export function recordShort(ledger: Ledger, part: PartRecord | undefined, report: Short): Reason | undefined {
  const { time, pieces, loading, refused, note } = report;
  if (loading && !part) return undefined;
  if (part?.state !== (loading ? "awarded" : "aboard") || pieces > part.pieces) return because("report.not-held");
  const { truck } = part;
  ledger.record(part.order, { kind: "short", time, truck, pieces, loading, refused, note });
  ledger.alerts.raise({
    kind: refused ? "refused" : "short",
    time,
    truck,
    order: ledger.rootOf(part.order),
    why: whyShort(report),
  });
  ledger.tell(ledger.workChanged, truck);
  if (loading) {
    ledger.parts.shrink(part, pieces);
    callLater(ledger, part.order);
  } else splitRest(ledger, part, report);
  return undefined;
}
