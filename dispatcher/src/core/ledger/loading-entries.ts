import type { Order } from "@haulbid/shared/model/order";
import type { Report } from "@haulbid/shared/protocol/mail";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { sendBack } from "./cancel-entries.ts";
import { followEarlierTerms, placeOfJob } from "./edit-entries.ts";
import { noteCollecting } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import { inState, piecesIn } from "./part-table.ts";
import type { OrderEvent, PartRecord, Share } from "./records.ts";

type Loaded = Extract<Report, { kind: "loaded" }>;

function sharesGivenBy(event: OrderEvent): Share[] {
  if (event.kind === "awarded") return event.winners;
  return event.kind === "traded" ? event.to : [];
}

/** Without this, any truck could take any order from the others by saying that it has loaded it. */
export function wasEverGiven(
  ledger: Ledger,
  truck: string,
  { order, pieces }: Pick<Loaded, "order" | "pieces">,
): boolean {
  const shares = ledger.orders.events(ledger.rootOf(order)).flatMap(sharesGivenBy);
  return shares.some((share): boolean => share.truck === truck && share.pieces >= pieces);
}

/** By how many pieces an order's parts would exceed it, with so many `more`. */
export function excessOf(ledger: Ledger, order: string, more: number): number {
  return (
    piecesIn(ledger.parts.ofOrder(order)) + more - ledger.terms(order).pieces - ledger.orders.standing(order).again
  );
}

/** Calls trucks off until there are so many `more` pieces to spare, and any that has the part `id`. Returns what still lacks. */
export function callOffFor(ledger: Ledger, order: string, more: number, id?: string): number {
  let excess = excessOf(ledger, order, more);
  const awarded = inState(ledger.parts.ofOrder(order), "awarded");
  for (const part of awarded.toSorted((a, b): number => Number(b.id === id) - Number(a.id === id))) {
    if (excess <= 0 && part.id !== id) break;
    ledger.withdraw(part);
    excess -= part.pieces;
  }
  return excess;
}

/** A truck that takes work up again has missed the edits of its order, and may have dropped its details. */
export function tellEdits(ledger: Ledger, truck: string, terms: Order): void {
  const isEdited = ledger.orders.get(ledger.rootOf(terms.id))?.revision !== 0;
  if (isEdited && ledger.can(truck, "edits")) ledger.instruct(truck, { kind: "amend", order: terms });
  ledger.sendDetails(truck, [terms]);
}

/** What physically happened wins: the truck that has the pieces holds them, and others are called off. */
function followCargo(ledger: Ledger, truck: string, { part: id, order, pieces, time }: Loaded): void {
  let excess = callOffFor(ledger, order, pieces, id);
  for (const part of inState(ledger.parts.ofOrder(order), "subcontracted")) {
    if (excess <= 0) break;
    const why = because("alert.taken-from-carrier", { carrier: part.truck });
    ledger.alerts.raise({ kind: "mismatch", time, truck, order, why });
    ledger.parts.shrink(part, excess);
    excess -= part.pieces;
  }
  excess = followEarlierTerms(ledger, { order, truck, pieces }, time, excess);
  if (excess > 0) {
    const why = because("alert.loaded-too-many", { excess });
    ledger.alerts.raise({ kind: "mismatch", time, truck, order: ledger.rootOf(order), why });
  }
  ledger.parts.insert({ id, order, truck, pieces });
  tellEdits(ledger, truck, ledger.terms(order));
  ledger.record(order, { kind: "corrected", time, truck, pieces });
  ledger.tell(ledger.workChanged, truck);
  ledger.tell(ledger.demandChanged, order);
}

/** `own` is the part as the ledger has it for this truck. Returns why the report could not be recorded, if so. */
export function recordLoading(
  ledger: Ledger,
  truck: string,
  report: Loaded,
  own: PartRecord | undefined,
): Reason | undefined {
  const { time } = report;
  const terms = ledger.orders.terms(own?.order ?? report.order);
  if (!terms) return because("report.no-such-order");
  if (own && own.state !== "awarded") return because("report.loaded-before");
  if (!own && !wasEverGiven(ledger, truck, report)) return because("report.never-given");
  if (!own) followCargo(ledger, truck, report);
  const part = own ?? (ledger.parts.get(report.part, truck) as PartRecord);
  ledger.parts.markLoaded(part, time);
  const handOver = terms.follows !== undefined;
  if (handOver) noteCollecting(ledger, terms, time);
  const [order, { pieces }, place] = [
    ledger.rootOf(terms.id),
    part,
    placeOfJob(ledger, part, report, terms.pickup.place),
  ];
  ledger.record(order, { kind: "collected", time, truck, pieces, place: place.id, handOver });
  ledger.journal.addHandling(part, { time, action: handOver ? "collect" : "pickup", place });
  const record = own ? undefined : ledger.orders.get(order);
  if (record?.cancelled) sendBack(ledger, part, record.returnTo ?? (handOver ? record.order.pickup.place : place));
  ledger.settle(order);
  return undefined;
}
