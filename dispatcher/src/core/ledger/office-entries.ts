import { ConflictError, UserError } from "@haulbid/shared/input/errors";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { bookSubcontract, unbook } from "./earnings.ts";
import { keep } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import { recordLoading } from "./loading-entries.ts";
import { requireOrder, uncollectedPieces } from "./order-entries.ts";
import { inState } from "./part-table.ts";
import type { PartRecord, PartState } from "./records.ts";
import { releasePart } from "./truck-entries.ts";
import { recordDelivery } from "./unloading-entries.ts";

// What the office records where a truck could not, and the records that it puts right.

export interface OfficeRecord {
  id: string;
  time: number;
  /** These two narrow it to some of the order's pieces. */
  truck?: string;
  part?: string;
  receiver?: string;
  note?: string;
}

/** A released unit can only be told to drop a part. */
export function tellCorrection(ledger: Ledger, { id: part, truck }: Pick<PartRecord, "id" | "truck">): void {
  const now = ledger.parts.get(part, truck);
  if (ledger.can(truck, "edits")) {
    ledger.instruct(truck, { kind: "correct", part });
    if (now?.state === "aboard") ledger.sendDetails(truck, [ledger.termsOf(now)]);
  } else if (now?.state !== "aboard") {
    ledger.instruct(truck, { kind: "withdraw", parts: [part] });
    ledger.instruct(truck, { kind: "taken", part });
  }
}

function partsMeant(ledger: Ledger, { id, truck, part }: OfficeRecord, ...states: PartState[]): PartRecord[] {
  const parts = inState(ledger.partsUnder(id), ...states);
  return parts.filter((one): boolean => (truck ?? one.truck) === one.truck && (part ?? one.id) === one.id);
}

/** Gives all that is still at the pickup to one holder, as one part. */
function takeUncollected(ledger: Ledger, id: string, holder: string, why: Reason): PartRecord | undefined {
  const pieces = uncollectedPieces(ledger, requireOrder(ledger, id));
  if (pieces === 0) return undefined;
  for (const part of inState(ledger.parts.ofOrder(id), "awarded")) releasePart(ledger, part, why);
  const part = ledger.newId();
  ledger.parts.insert({ id: part, order: id, truck: holder, pieces });
  ledger.relist(id);
  return ledger.parts.get(part, holder);
}

/** A truck that has none of the order is taken to have fetched what no one else has. */
function partsToCollect(ledger: Ledger, record: OfficeRecord, otherwise: Reason): PartRecord[] {
  const { id, truck, part } = record;
  const awarded = partsMeant(ledger, record, "awarded");
  if (awarded.length > 0) return awarded;
  if (truck === undefined && part === undefined && requireOrder(ledger, id).waiting > 0)
    throw new ConflictError(because("record.which-truck", { id })).at("truck", { quietly: true });
  const isOnATruck = truck !== undefined && part === undefined && ledger.trucks.get(truck);
  const taken = isOnATruck && takeUncollected(ledger, id, truck, because("withdrawn.collected-by", { truck }));
  if (!taken) throw new ConflictError(otherwise);
  return [taken];
}

function collect(ledger: Ledger, part: PartRecord, time: number): PartRecord {
  recordLoading(
    ledger,
    part.truck,
    { kind: "loaded", time, part: part.id, order: part.order, pieces: part.pieces },
    part,
  );
  ledger.parts.setByOffice(part, "loading");
  return ledger.parts.get(part.id, part.truck) as PartRecord;
}

export function recordCollected(ledger: Ledger, record: OfficeRecord): void {
  ledger.transact((): void => {
    for (const part of partsToCollect(ledger, record, because("record.nothing-to-collect", { id: record.id })))
      tellCorrection(ledger, collect(ledger, part, record.time));
  });
}

function deliverBySubcontractor(ledger: Ledger, part: PartRecord, { id, time, receiver }: OfficeRecord): void {
  ledger.parts.markUnloaded(part, "delivered", time);
  if (receiver !== undefined) ledger.parts.setReceiver(part, receiver);
  bookSubcontract(ledger, requireOrder(ledger, id), ledger.parts.get(part.id, part.truck) as PartRecord);
  ledger.record(id, { kind: "delivered", time, truck: part.truck, pieces: part.pieces, receiver, subcontracted: true });
  ledger.settle(id);
}

/** It is for the pieces that are on their way. Where none are, it is for those that are not yet recorded as collected. */
export function recordDelivered(ledger: Ledger, record: OfficeRecord): void {
  const { id, time, receiver } = record;
  ledger.transact((): void => {
    const underWay = partsMeant(ledger, record, "aboard", "subcontracted");
    const uncollected =
      underWay.length > 0 ? [] : partsToCollect(ledger, record, because("record.nothing-to-deliver", { id }));
    for (const part of [...underWay, ...uncollected.map((one): PartRecord => collect(ledger, one, time))]) {
      if (part.state === "subcontracted") deliverBySubcontractor(ledger, part, record);
      else {
        if (time < (part.loadedAt ?? 0)) throw new UserError(because("record.before-loading")).at("time");
        recordDelivery(ledger, part, { time, receiver });
        ledger.parts.setByOffice(part, part.byOffice ? "both" : "unloading");
        tellCorrection(ledger, part);
      }
    }
  });
}

/** With no `cost`, the subcontractor is paid its share of the order's `subcontractCost`. */
export function recordSubcontracted(
  ledger: Ledger,
  { id, time, note }: OfficeRecord,
  carrier: string,
  cost: number | undefined,
): void {
  const { order } = requireOrder(ledger, id);
  ledger.transact((): void => {
    const part = takeUncollected(ledger, id, carrier, because("withdrawn.subcontracted", { carrier }));
    if (!part) throw new ConflictError(because("record.nothing-to-give", { id }));
    const paid = cost ?? ((order.subcontractCost ?? Number.NaN) * part.pieces) / order.pieces;
    if (Number.isNaN(paid)) throw new UserError(because("record.no-cost")).at("cost");
    ledger.parts.markSubcontracted(part, time, paid);
    ledger.record(id, {
      kind: "recorded",
      what: "subcontracted",
      time,
      truck: carrier,
      pieces: part.pieces,
      cost: paid,
      note,
    });
    ledger.relist(id);
  });
}

/** Who puts a record right, and why. */
export interface Correcting {
  note?: string;
  byDriver?: true;
}

/** It serves for pieces that were left for another truck, or taken back, too. */
export function undoDelivery(ledger: Ledger, part: PartRecord, by: Correcting = {}): void {
  const { truck, pieces, byOffice, state } = part;
  const what = state === "left" || state === "returned" ? "not-unloaded" : "not-delivered";
  unbook(ledger, part, "unloading");
  ledger.parts.putBack(part, part.subcontractCost === null ? "aboard" : "subcontracted");
  ledger.parts.setByOffice(part, byOffice === "both" || byOffice === "loading" ? "loading" : null);
  ledger.record(part.order, { kind: "recorded", what, time: ledger.clock.now(), truck, pieces, ...by });
  ledger.settle(part.order);
}

/** The part is its truck's to collect again. */
export function undoCollection(ledger: Ledger, part: PartRecord, by: Correcting = {}): void {
  const { truck, pieces } = part;
  keep(ledger, part, ledger.clock.now());
  unbook(ledger, part, "loading");
  ledger.parts.putBack(part, "awarded");
  ledger.parts.setByOffice(part, null);
  ledger.record(part.order, {
    kind: "recorded",
    what: "not-collected",
    time: ledger.clock.now(),
    truck,
    pieces,
    ...by,
  });
}

export function recordNotDelivered(ledger: Ledger, record: OfficeRecord): void {
  const parts = partsMeant(ledger, record, "delivered");
  if (parts.length === 0) throw new ConflictError(because("record.not-delivered", { id: record.id }));
  const onTrucks = parts.filter(({ subcontractCost }): boolean => subcontractCost === null);
  const unaware = onTrucks.find(({ truck }): boolean => !ledger.can(truck, "edits"));
  if (unaware) throw new ConflictError(because("plan.needs-upgrade", { truck: unaware.truck }));
  ledger.transact((): void => {
    for (const part of parts) undoDelivery(ledger, part, { note: record.note });
    for (const part of onTrucks) tellCorrection(ledger, part);
  });
}

/** The pieces are where they were, and wait for a truck again. */
export function recordNotCollected(ledger: Ledger, record: OfficeRecord): void {
  const parts = partsMeant(ledger, record, "aboard", "subcontracted");
  if (parts.length === 0) throw new ConflictError(because("record.not-aboard", { id: record.id }));
  ledger.transact((): void => {
    for (const part of parts) {
      undoCollection(ledger, part, { note: record.note });
      ledger.parts.remove(part);
      if (part.state === "aboard") tellCorrection(ledger, part);
      ledger.relist(part.order);
    }
  });
}
