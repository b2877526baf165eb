import type { Stop } from "@haulbid/shared/model/order";
import type { Report } from "@haulbid/shared/protocol/mail";
import { because } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../../core/context.ts";
import { sendBack } from "../../core/ledger/cancel-entries.ts";
import { isOffered } from "../../core/ledger/hand-over-entries.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { recordLoading } from "../../core/ledger/loading-entries.ts";
import { inState, piecesIn } from "../../core/ledger/part-table.ts";
import type { PartRecord } from "../../core/ledger/records.ts";
import { recordDelivery, recordTakingBack } from "../../core/ledger/unloading-entries.ts";

// The entries that a restored ledger has missed, as far as a truck's word shows them.

type Held = Pick<Stop, "part" | "order" | "pieces">;

const MAX_ORDERS_NAMED = 30;
const DOUBTS = ["unknown", "unloaded", "gone"] as const;

/** The part as the ledger has it, entered now if need be. Undefined if the order has no such pieces to give. */
function claim({ ledger, fleet }: DispatcherContext, truck: string, held: Held): PartRecord | undefined {
  const { part: id, order, pieces } = held;
  const [own, record] = [ledger.parts.get(id, truck), ledger.orders.get(order)];
  if (own || !record) return own;
  const parts = ledger.parts.ofOrder(order);
  const isOnItsRoute = (part: PartRecord): number =>
    Number(fleet.get(part.truck)?.route?.stops.some((stop): boolean => stop.part === part.id) ?? false);
  const rivals = inState(parts, "awarded").sort((a, b): number => isOnItsRoute(a) - isOnItsRoute(b));
  let excess = piecesIn(parts) + pieces - record.order.pieces - record.again;
  if (excess > piecesIn(rivals)) return undefined;
  for (const rival of rivals) {
    if (excess > 0) ledger.withdraw(rival);
    excess -= rival.pieces;
  }
  ledger.parts.insert({ id, order, truck, pieces });
  ledger.record(order, { kind: "corrected", time: ledger.clock.now(), truck, pieces });
  ledger.tell(ledger.workChanged, truck);
  ledger.relist(order);
  return ledger.parts.get(id, truck);
}

function noteAboard(ledger: Ledger, part: PartRecord | undefined, time: number): void {
  if (part?.state !== "awarded") return;
  const { id, order, truck, pieces } = part;
  recordLoading(ledger, truck, { kind: "loaded", time, part: id, order, pieces }, part);
}

/** Enters what must have come before a report: the award, and for an unloading the loading too. */
export function catchUpTo(context: DispatcherContext, truck: string, report: Report): void {
  const { ledger, clock } = context;
  if (report.kind === "loaded") claim(context, truck, report);
  if (report.kind === "unloaded") noteAboard(ledger, claim(context, truck, report), Math.min(report.time, clock.now()));
}

function noteUnloaded(ledger: Ledger, part: PartRecord, time: number): void {
  const { follows, delivery } = ledger.termsOf(part);
  if (follows?.ends === "return") recordTakingBack(ledger, part, time, delivery.place);
  else recordDelivery(ledger, part, { time });
}

function raise(ledger: Ledger, truck: string, doubt: (typeof DOUBTS)[number], orders: Set<string>): void {
  if (orders.size === 0) return;
  const [first, more] = [[...orders].slice(0, MAX_ORDERS_NAMED), orders.size - MAX_ORDERS_NAMED];
  const why = because(`restored.${doubt}`, {
    orders: more > 0 ? because("restored.and-more", { first, more }) : first,
  });
  ledger.alerts.raise({ kind: "mismatch", time: ledger.clock.now(), truck, why });
}

/** Takes the truck's route for true. A part that is gone before its pickup may or may not be done, so a person decides. */
export function catchUpWithRoute(context: DispatcherContext, truck: string, stops: Stop[]): void {
  const { ledger, clock } = context;
  const doubts = { unknown: new Set<string>(), unloaded: new Set<string>(), gone: new Set<string>() };
  const toCollect = new Set(stops.flatMap(({ action, part }): string[] => (action === "pickup" ? [part] : [])));
  const calledOff: string[] = [];
  for (const stop of stops.filter(({ action }): boolean => action === "delivery")) {
    const record = ledger.orders.get(stop.order);
    const isAboard = !toCollect.has(stop.part);
    const part = record?.cancelled && !isAboard ? undefined : claim(context, truck, stop);
    if (isAboard) noteAboard(ledger, part, clock.now());
    if (!part && record && !isAboard) calledOff.push(stop.part);
    else if (!part) doubts.unknown.add(stop.order);
    // The letter that sent it back may not have reached the truck before the backup.
    else if (part.returnTo && stop.order === part.order) sendBack(ledger, part, JSON.parse(part.returnTo));
  }
  for (const part of ledger.parts.ofTruck(truck)) {
    if (stops.some((stop): boolean => stop.part === part.id)) continue;
    const isUnloaded = part.state === "aboard" && !isOffered(ledger, part);
    if (isUnloaded) noteUnloaded(ledger, part, clock.now());
    doubts[isUnloaded ? "unloaded" : "gone"].add(ledger.rootOf(part.order));
  }
  // Sent even if it names no part: a truck's votes count only once it has had a letter of the new stream.
  ledger.instruct(truck, { kind: "withdraw", parts: calledOff });
  for (const doubt of DOUBTS) raise(ledger, truck, doubt, doubts[doubt]);
}
