import { restOf } from "@haulbid/shared/model/follow-on";
import type { Report } from "@haulbid/shared/protocol/mail";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { redirectHandOver, sendBack } from "./cancel-entries.ts";
import { keep } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import { callOffFor, excessOf, tellEdits, wasEverGiven } from "./loading-entries.ts";
import { type Correcting, tellCorrection, undoCollection, undoDelivery } from "./office-entries.ts";
import { inState, piecesIn } from "./part-table.ts";
import type { OrderRecord, PartRecord } from "./records.ts";

// A driver takes back the report on a job. What really happened, if anything, follows in reports of the usual kinds.

type Undone = Extract<Report, { kind: "undone" }>;

const BY_DRIVER: Correcting = { byDriver: true };
const GONE_ON = because("report.gone-on");

function rootRecord(ledger: Ledger, order: string): OrderRecord {
  return ledger.orders.get(ledger.rootOf(order)) as OrderRecord;
}

function withdrawShortfall(ledger: Ledger, truck: string, order: string, pieces: number): void {
  ledger.record(order, { kind: "recorded", what: "not-short", time: ledger.clock.now(), truck, pieces, ...BY_DRIVER });
  ledger.alerts.clearShortfall(truck, ledger.rootOf(order));
}

function wasShort(ledger: Ledger, truck: string, order: string, pieces: number): boolean {
  const events = ledger.orders.events(ledger.rootOf(order));
  return events.some(
    (event) => event.kind === "short" && event.loading && event.truck === truck && event.pieces === pieces,
  );
}

/** The truck is to fetch the whole part again, unless its pieces are no longer to be had. */
function undoLoading(ledger: Ledger, truck: string, report: Undone, part: PartRecord | undefined): Reason | undefined {
  const { part: id, pieces } = report;
  const order = part?.order ?? report.order;
  if (!ledger.orders.terms(order)) return because("report.no-such-order");
  if (!part && !wasEverGiven(ledger, truck, report)) return because("report.never-given");
  const isRecordedDelivered = part?.state === "delivered" && part.byOffice !== null;
  if (isRecordedDelivered) undoDelivery(ledger, part, BY_DRIVER);
  if (part?.state === "aboard" || isRecordedDelivered) undoCollection(ledger, part, BY_DRIVER);
  else if (part && part.state !== "awarded") return GONE_ON;
  if (part) ledger.parts.remove(part);
  const lacked = pieces - (part?.pieces ?? 0);
  if (lacked > 0 && wasShort(ledger, truck, order, lacked)) withdrawShortfall(ledger, truck, order, lacked);
  const [own, { cancelled, returnTo }] = [ledger.orders.get(order) as OrderRecord, rootRecord(ledger, order)];
  const isToBeRedirected = cancelled && own.order.follows?.ends === "delivery" && !own.cancelled;
  if (isToBeRedirected) redirectHandOver(ledger, own, returnTo ?? own.order.follows?.origin ?? own.order.pickup.place);
  const uncollected = piecesIn(inState(ledger.parts.ofOrder(order), "awarded"));
  const isReserved = (own.order.truck ?? truck) !== truck;
  if (own.cancelled || isToBeRedirected || isReserved || excessOf(ledger, order, pieces) > uncollected)
    ledger.instruct(truck, { kind: "withdraw", parts: [id] });
  else {
    callOffFor(ledger, order, pieces);
    ledger.parts.insert({ id, order, truck, pieces });
    if (part?.handOver) ledger.parts.setHandOver(part, part.handOver);
    tellEdits(ledger, truck, own.order);
    // An earlier withdrawal may reach the truck only now, and it must then say that it has dropped the part.
    tellCorrection(ledger, { id, truck });
  }
  ledger.relist(order);
  return undefined;
}

/** Pieces that were to be fetched once more are on board after all. */
function callOffRefetch(ledger: Ledger, { truck, order, pieces }: PartRecord, time: number): void {
  const root = ledger.rootOf(order);
  ledger.orders.pickUpAgain(root, -pieces);
  const excess = callOffFor(ledger, root, 0);
  if (excess > 0)
    ledger.alerts.raise({
      kind: "mismatch",
      time,
      truck,
      order: root,
      why: because("alert.loaded-too-many", { excess }),
    });
}

function isFetchedByAnother(ledger: Ledger, { state, handOver }: PartRecord): boolean {
  return state === "left" && ledger.parts.ofOrder(handOver as string).some((part): boolean => part.state !== "awarded");
}

/** The whole part is on board again: what was unloaded, and the rest that was refused or missing. */
function undoUnloading(
  ledger: Ledger,
  truck: string,
  report: Undone,
  part: PartRecord | undefined,
): Reason | undefined {
  const { part: id, pieces, time } = report;
  const rest = (part?.pieces ?? 0) < pieces ? ledger.parts.get(restOf(id), truck) : undefined;
  const known = part ?? rest;
  if (!known || known.state === "awarded" || (part?.pieces ?? 0) + (rest?.pieces ?? 0) !== pieces)
    return because("report.not-held");
  if ((part && isFetchedByAnother(ledger, part)) || (rest && rest.state !== "aboard" && rest.state !== "missing"))
    return GONE_ON;
  if (part && part.state !== "aboard") undoDelivery(ledger, part, BY_DRIVER);
  if (rest) {
    keep(ledger, rest, time);
    ledger.parts.joinRest(id, rest);
    withdrawShortfall(ledger, truck, rest.order, rest.pieces);
  }
  if (part?.state === "returned") callOffRefetch(ledger, part, time);
  if (rest?.state === "missing") callOffRefetch(ledger, rest, time);
  const [whole, { cancelled, returnTo }] = [ledger.parts.get(id, truck) as PartRecord, rootRecord(ledger, known.order)];
  if (cancelled && returnTo) sendBack(ledger, whole, returnTo);
  else tellEdits(ledger, truck, ledger.terms(known.order));
  ledger.relist(ledger.rootOf(known.order));
  return undefined;
}

/** Returns why it could not be recorded, if so. The truck is then told what the ledger holds. */
export function recordUndoing(ledger: Ledger, truck: string, report: Undone): Reason | undefined {
  const undo = report.loading ? undoLoading : undoUnloading;
  const problem = undo(ledger, truck, report, ledger.parts.get(report.part, truck));
  if (problem) tellCorrection(ledger, { id: report.part, truck });
  ledger.tell(ledger.workChanged, truck);
  return problem;
}
