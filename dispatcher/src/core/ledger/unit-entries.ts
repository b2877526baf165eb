import { isDeepStrictEqual } from "node:util";
import type { Order, Stop } from "@haulbid/shared/model/order";
import { type Ability, lacking, lackingFor } from "@haulbid/shared/protocol/abilities";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Ledger } from "./ledger.ts";
import { inState } from "./part-table.ts";
import type { Software } from "./records.ts";
import { releasePart, requireTruck } from "./truck-entries.ts";

// Which unit is a truck, and what its software can do.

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
    ledger.alerts.raise({ kind: "restored", time: ledger.clock.now(), truck, why: because("alert.restored") });
  });
}

const inPlainWords = (abilities: Ability[]): Reason[] =>
  abilities.map((ability): Reason => because(`ability.${ability}`));

/** What a later version would let a unit do, if anything. */
export function upgradeFor({ abilities }: Software): Reason | undefined {
  const lacked = lacking(abilities);
  return lacked.length > 0 ? because("unit.upgrade", { abilities: inPlainWords(lacked) }) : undefined;
}

/** Why a unit must not be given an order: it would not see some of its terms. */
export function tooOldFor({ version, abilities }: Software, order: Order): Reason | undefined {
  const lacked = lackingFor(abilities, order);
  return lacked.length > 0 ? because("market.needs-upgrade", { version, abilities: inPlainWords(lacked) }) : undefined;
}

/** An upgraded unit gets the details and edits that it could not read before. An older one loses the work that it cannot keep. */
export function noteSoftware(ledger: Ledger, truck: string, software: Software): void {
  if (isDeepStrictEqual(ledger.trucks.softwareOf(truck), software)) return;
  ledger.transact((): void => {
    ledger.trucks.setSoftware(truck, software);
    for (const part of inState(ledger.parts.ofTruck(truck), "awarded")) {
      const why = tooOldFor(software, ledger.termsOf(part));
      if (why) releasePart(ledger, part, why);
    }
    for (const id of new Set(ledger.parts.ofTruck(truck).map((part): string => part.order))) {
      const isEdited = ledger.orders.get(ledger.rootOf(id))?.revision !== 0;
      if (isEdited && ledger.can(truck, "edits")) ledger.instruct(truck, { kind: "amend", order: ledger.terms(id) });
    }
    ledger.sendDetails(
      truck,
      ledger.parts.ofTruck(truck).map((part): Order => ledger.termsOf(part)),
    );
  });
}
