import type { Order } from "@haulbid/shared/model/order";
import { amountOf, respelt } from "@haulbid/shared/model/spellings";
import { because } from "@haulbid/shared/reasons/reason";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../../core/context.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { inState } from "../../core/ledger/part-table.ts";
import { releasePart } from "../../core/ledger/truck-entries.ts";
import { forgetOutfits, outfitsOf } from "./outfits.ts";

/** Some truck would not see that this load takes up its room. */
function escapes({ load }: Order, measures: string[]): boolean {
  return measures.some((measure): boolean => !Object.hasOwn(load, measure) && !!amountOf(load, measure));
}

/** Trucks hold the old terms, and would trade by them, so what is not collected is auctioned again. */
function respell(ledger: Ledger, order: Order, measures: string[]): void {
  const terms = { ...order, load: respelt(order.load, measures) };
  ledger.orders.amend(terms);
  const carriers = inState(ledger.parts.ofOrder(order.id), "aboard").map(({ truck }): string => truck);
  for (const part of inState(ledger.parts.ofOrder(order.id), "awarded"))
    releasePart(ledger, part, because("withdrawn.respelt"));
  for (const truck of new Set(carriers))
    if (ledger.can(truck, "edits")) ledger.instruct(truck, { kind: "amend", order: terms });
  ledger.relist(order.id);
}

function respellAll(ledger: Ledger, measures: string[]): void {
  ledger.transact((): void => {
    for (const id of ledger.orders.newestIds(["open", "awarded", "underway"])) {
      const orders = [ledger.terms(id), ...ledger.orders.handOvers(id).map(({ order }): Order => order)];
      for (const order of orders) if (escapes(order, measures)) respell(ledger, order, measures);
    }
  });
}

/** Keeps unfinished orders in the fleet's spellings: those that an earlier version stored, and those older than a truck. */
export function startRespelling({ ledger, fleet }: Pick<DispatcherContext, "ledger" | "fleet">): Cancel {
  let measures: string[] = [];
  const catchUp = (): void => {
    forgetOutfits(ledger);
    ({ measures } = outfitsOf(ledger));
    respellAll(ledger, measures);
  };
  catchUp();
  return fleet.joined.on((truck): void => {
    const own = Object.keys(ledger.trucks.get(truck)?.truck.capacity ?? {});
    if (own.some((measure): boolean => !measures.includes(measure))) catchUp();
  });
}
