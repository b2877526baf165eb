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
function wasEverGiven(ledger: Ledger, truck: string, { order, pieces }: Loaded): boolean {
  const shares = ledger.orders.events(ledger.rootOf(order)).flatMap(sharesGivenBy);
  return shares.some((share): boolean => share.truck === truck && share.pieces >= pieces);
}

/** What physically happened wins: the truck that has the pieces holds them, and others are called off. */
function followCargo(ledger: Ledger, truck: string, { part: id, order, pieces, time }: Loaded): void {
  const parts = ledger.parts.ofOrder(order);
  let excess = piecesIn(parts) + pieces - ledger.terms(order).pieces - ledger.orders.standing(order).again;
  for (const part of inState(parts, "awarded").toSorted((a, b): number => Number(b.id === id) - Number(a.id === id))) {
    if (excess <= 0 && part.id !== id) break;
    ledger.withdraw(part);
    excess -= part.pieces;
  }
  for (const part of inState(parts, "subcontracted")) {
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
  const terms = ledger.terms(order);
  const isEdited = ledger.orders.get(ledger.rootOf(order))?.revision !== 0;
  if (isEdited && ledger.can(truck, "edits")) ledger.instruct(truck, { kind: "amend", order: terms });
  if (isEdited) ledger.sendDetails(truck, [terms]);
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
