import { ConflictError, NotFoundError } from "@haulbid/shared/input/errors";
import type { Place } from "@haulbid/shared/model/place";
import type { Condition } from "@haulbid/shared/model/truck";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import { isOffered, strand } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import { inState } from "./part-table.ts";
import type { PartRecord } from "./records.ts";
import type { FleetRecord } from "./truck-table.ts";

/** A retired one too, for its history. */
export function requireTruck(ledger: Ledger, id: string): FleetRecord {
  const record = ledger.trucks.get(id);
  if (!record) throw new NotFoundError(because("truck.unknown", { id }));
  return record;
}

export function requireInFleet(ledger: Ledger, id: string): FleetRecord {
  const record = requireTruck(ledger, id);
  if (record.retiredAt !== null) throw new ConflictError(because("truck.retired", { id }));
  return record;
}

/** The customers' orders of which a truck has yet to collect something. */
export function uncollectedOrders(ledger: Ledger, truck: string): string[] {
  return [...new Set(ledger.parts.uncollectedOrdersOf(truck).map((order): string => ledger.rootOf(order)))];
}

/** Offers an uncollected part to others. If its truck collects it after all, the books follow the cargo. */
export function releasePart(ledger: Ledger, part: PartRecord, why: Reason): void {
  const { order, truck, pieces } = part;
  ledger.withdraw(part);
  ledger.record(order, { kind: "withdrawn", time: ledger.clock.now(), truck, pieces, ...told(why) });
  ledger.relist(order);
}

/** Offers to others all that a truck has not collected. */
export function releaseWork(ledger: Ledger, truck: string, why: Reason): void {
  ledger.transact((): void => {
    for (const part of inState(ledger.parts.ofTruck(truck), "awarded")) releasePart(ledger, part, why);
  });
}

/** The operator's word on a truck. Its agent carries it out, and reports it like a driver's. */
export function orderCondition(ledger: Ledger, truck: string, condition: Condition, note?: string, at?: Place): void {
  ledger.transact((): void => {
    ledger.trucks.setCondition(truck, condition, ledger.clock.now(), note);
    ledger.instruct(truck, { kind: "condition", condition, note, at });
    if (condition === "broken") releaseWork(ledger, truck, because("truck.broken"));
  });
}

/** For a broken truck that is out of reach, and cannot say itself where its cargo stands. */
export function strandCargo(ledger: Ledger, truck: string, place: Place): void {
  const time = ledger.clock.now();
  ledger.transact((): void => {
    for (const part of inState(ledger.parts.ofTruck(truck), "aboard")) {
      const isThere = isOffered(ledger, part) && ledger.terms(part.handOver as string).pickup.place.id === place.id;
      if (!isThere) strand(ledger, part, { time, place, readyAt: time, ...told(because("truck.broken")) });
    }
  });
}
