import { UserError } from "@haulbid/shared/input/errors";
import { weekText } from "@haulbid/shared/input/week-text";
import type { Action, Job, Order } from "@haulbid/shared/model/order";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { type Window, windowsOf, windowTerms } from "@haulbid/shared/model/windows";
import { Zone } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../../core/context.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { addOrders, type NewOrder } from "../../core/ledger/order-entries.ts";
import { whileOpen } from "./opening-hours.ts";
import { openingHoursOf } from "./saved-places.ts";

type Context = Pick<DispatcherContext, "map" | "ledger">;
type Asked = Partial<Record<Action, Window[]>>;

export interface NarrowedOrder extends NewOrder {
  /** The windows of its jobs before opening hours narrowed them. */
  asked?: Asked;
}

/** To the second, as a file gives them. */
export function isSameWindows(these: Window[], those: Window[]): boolean {
  const times = those.flat();
  return (
    these.length === those.length && these.flat().every((time, index): boolean => Math.abs(time - times[index]) < 1)
  );
}

export function askedFor(ledger: Ledger, id: string): Asked {
  return JSON.parse(ledger.sql<string>("SELECT body FROM asked_windows WHERE order_id = ?").pluck().get(id) ?? "{}");
}

function withTimesOf({ opens, closes, windows }: Partial<Job>, job: Job): Job {
  return { ...job, opens, closes, windows };
}

/**
 * Narrows an order's windows to the opening hours of its places. A repeat gets the windows that it got the first time,
 * whatever the date and the hours are by now.
 */
export function narrowed(context: Context, entry: NewOrder, request: OrderRequest, fieldPrefix: string): NarrowedOrder {
  const { ledger } = context;
  const { id } = entry.order;
  const first: Order | undefined = ledger.orders.get(id) && ledger.orders.firstTerms(id);
  const askedBefore = first ? askedFor(ledger, id) : {};
  const [order, asked]: [Order, Asked] = [{ ...entry.order }, {}];
  let earliest = ledger.clock.now();
  for (const action of ["pickup", "delivery"] as const) {
    const [job, { place, windows }] = [order[action], request[action]];
    const [wanted, before] = [windowsOf(job), askedBefore[action]];
    const week = place === undefined ? undefined : openingHoursOf(context, place);
    if (first && before && isSameWindows(wanted, before)) order[action] = withTimesOf(first[action], job);
    else if (week && !(first && isSameWindows(wanted, windowsOf(first[action])))) {
      const open = whileOpen(wanted, week, Zone.local(), earliest);
      if (open.length === 0) {
        const why = because("place.closed-in-window", { name: place as string, hours: weekText(week) });
        throw new UserError(why).at(`${fieldPrefix}${action}.${windows ? "windows" : "window"}`);
      }
      if (!isSameWindows(open, wanted)) [order[action], asked[action]] = [withTimesOf(windowTerms(open), job), wanted];
    }
    earliest = Math.max(earliest, order[action].opens ?? 0);
  }
  if ((asked.pickup || asked.delivery) && (order.delivery.closes ?? Infinity) < (order.pickup.opens ?? 0)) {
    const why = because("place.open-too-late", { name: order.pickup.place.id });
    throw new UserError(why).at(`${fieldPrefix}delivery.${request.delivery.windows ? "windows" : "window"}`);
  }
  return asked.pickup || asked.delivery ? { ...entry, order, asked } : { ...entry, order };
}

function forget(ledger: Ledger, id: string): void {
  ledger.sql("DELETE FROM asked_windows WHERE order_id = ?").run(id);
}

/** Looks at more rows than are added, from anywhere in the table, so that it does not outgrow the ledger's orders. */
function forgetSomePruned(ledger: Ledger): void {
  const ids = ledger
    .sql<string>(
      "SELECT order_id FROM asked_windows WHERE rowid >= (SELECT abs(random() % max(rowid)) FROM asked_windows) LIMIT 4",
    )
    .pluck()
    .all();
  for (const id of ids) if (!ledger.orders.get(id)) forget(ledger, id);
}

/** `addOrders`, keeping what was asked for. */
export function addNarrowedOrders(ledger: Ledger, entries: NarrowedOrder[]): boolean[] {
  let added: boolean[] = [];
  ledger.transact((): void => {
    added = addOrders(ledger, entries);
    for (const [index, { order, asked }] of entries.entries()) {
      if (!added[index]) continue;
      // An order that was pruned may have had the same id.
      forget(ledger, order.id);
      if (!asked) continue;
      forgetSomePruned(ledger);
      ledger.sql("INSERT INTO asked_windows (order_id, body) VALUES (?, ?)").run(order.id, JSON.stringify(asked));
    }
  });
  return added;
}
