import { NotFoundError } from "@haulbid/shared/input/errors";
import type { Order, Stop } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Condition } from "@haulbid/shared/model/truck";
import { isOffered, strand } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import { inState } from "./part-table.ts";
import type { TruckRecord } from "./records.ts";

export function requireTruck(ledger: Ledger, id: string): TruckRecord {
  const record = ledger.trucks.get(id);
  if (!record) throw new NotFoundError(`There is no truck "${id}". \`haulbid truck list\` shows the trucks.`);
  return record;
}

/** Offers to others all that a truck has not collected. If it collects some after all, the books follow the cargo. */
export function releaseWork(ledger: Ledger, truck: string, reason: string): void {
  ledger.transact((): void => {
    for (const part of inState(ledger.parts.ofTruck(truck), "awarded")) {
      ledger.withdraw(part);
      ledger.record(part.order, { kind: "withdrawn", time: ledger.clock.now(), truck, pieces: part.pieces, reason });
      ledger.relist(part.order);
    }
  });
}

/** The operator's word on a truck. Its agent carries it out, and reports it like a driver's. */
export function orderCondition(ledger: Ledger, truck: string, condition: Condition, note?: string): void {
  ledger.transact((): void => {
    ledger.trucks.setCondition(truck, condition, ledger.clock.now(), note);
    ledger.instruct(truck, { kind: "condition", condition, note });
    if (condition === "broken") releaseWork(ledger, truck, "it has broken down");
  });
}

/** For a broken truck that is out of reach, and cannot say itself where its cargo stands. */
export function strandCargo(ledger: Ledger, truck: string, place: Place): void {
  const time = ledger.clock.now();
  ledger.transact((): void => {
    for (const part of inState(ledger.parts.ofTruck(truck), "aboard")) {
      const isThere = isOffered(ledger, part) && ledger.terms(part.handOver as string).pickup.place.id === place.id;
      if (!isThere) strand(ledger, part, { time, place, readyAt: time, reason: "it has broken down" });
    }
  });
}

/** All that a truck holds, as stops: in the order of its last known route if that has them all, or else cargo first. */
function stopsHeld(ledger: Ledger, truck: string, lastRoute: Stop[]): { stops: Stop[]; orders: Order[] } {
  const parts = ledger.parts.ofTruck(truck);
  const orders = new Map<string, Order>();
  const stops = [...inState(parts, "aboard"), ...inState(parts, "awarded")].flatMap((part): Stop[] => {
    const terms = ledger.termsOf(part);
    orders.set(terms.id, terms);
    const delivery: Stop = { part: part.id, order: terms.id, action: "delivery", pieces: part.pieces };
    return part.state === "aboard" ? [delivery] : [{ ...delivery, action: "pickup" }, delivery];
  });
  const turn = ({ part, action }: Stop): number =>
    lastRoute.findIndex((stop): boolean => stop.part === part && stop.action === action);
  if (stops.every((stop): boolean => turn(stop) >= 0)) stops.sort((a, b): number => turn(a) - turn(b));
  return { stops, orders: [...orders.values()] };
}

/** From now on `unit` is this truck. If another was before, the new one is told all that the truck holds. */
export function adoptUnit(ledger: Ledger, truck: string, unit: string, lastRoute: Stop[] = []): void {
  const before = ledger.trucks.unitOf(truck);
  if (before === unit) return;
  ledger.transact((): void => {
    ledger.trucks.setUnit(truck, unit);
    if (before === undefined) return;
    const { condition } = requireTruck(ledger, truck);
    ledger.mailbox.discard(truck);
    ledger.instruct(truck, { kind: "restore", ...stopsHeld(ledger, truck, lastRoute), condition });
    const text =
      "Its unit has a new database, and got its route from the ledger. What it had not yet reported is unknown: check its cargo.";
    ledger.alerts.raise({ kind: "restored", time: ledger.clock.now(), truck, text });
  });
}
