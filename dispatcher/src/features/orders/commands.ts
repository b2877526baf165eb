import { orderRequestSchema } from "@haulbid/shared/model/order-request";
import { count, name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { addOrders, requireOrder } from "../../core/ledger/order-entries.ts";
import { ORDER_STATES } from "../../core/ledger/records.ts";
import { type Page, pageFields, pageSize } from "../../core/paging.ts";
import { addNarrowedOrders } from "../places/narrowed-orders.ts";
import { withoutAskingOutside } from "./checking.ts";
import { type EventView, eventView, type OrderView, orderView } from "./order-views.ts";
import { addressesOf, type JobAddresses, type ResolvedOrder, resolveAddition } from "./resolve-order.ts";
import { type Warning, warningsFor } from "./warnings.ts";

export const MAX_ORDERS_PER_REQUEST = 5000;

export interface Addition {
  id: string;
  /** False for a repeat of what the ledger has already. */
  added: boolean;
  addresses?: JobAddresses;
  /** Absent where there are none, and for a repeat. */
  warnings?: Warning[];
}

export type FleetEvent = EventView & { seq: number; order: string };

/** A known order is stored in no case: it is a repeat, or is refused. */
function wouldAdd(ledger: Ledger, entry: ResolvedOrder): boolean {
  return !ledger.orders.get(entry.order.id) || addOrders(ledger, [entry])[0];
}

export const orderAdd = command({
  about: "Adds all of the orders or none. An order sent again with the same terms adds nothing.",
  args: z.strictObject({
    orders: z
      .array(orderRequestSchema)
      .min(1, "must hold at least one order")
      .max(MAX_ORDERS_PER_REQUEST, `must hold at most ${MAX_ORDERS_PER_REQUEST} orders; send them in batches`),
    check: z.boolean().optional().describe("Only say what adding would do, and what looks like a mistake"),
  }),
  run(context, { orders, check }): { orders: Addition[] } {
    const { ledger } = context;
    const resolve = (): ResolvedOrder[] =>
      orders.map((order, index) => resolveAddition(context, order, `orders[${index}].`));
    const entries = check ? withoutAskingOutside(resolve) : resolve();
    const added = check ? entries.map((entry) => wouldAdd(ledger, entry)) : addNarrowedOrders(ledger, entries);
    return {
      orders: orders.map((order, index): Addition => {
        const warnings = added[index] ? warningsFor(context, entries[index]) : [];
        return {
          id: order.id,
          added: added[index],
          addresses: addressesOf(context, order),
          ...(warnings.length > 0 && { warnings }),
        };
      }),
    };
  },
});

export const orderList = command({
  about: "Lists orders, newest first. `search` is text in the id or the customer.",
  role: "read-only",
  args: pageFields.extend({ states: z.array(z.enum(ORDER_STATES)).optional(), search: name.optional() }),
  run(context, { states, search, limit, cursor }): Page & { orders: OrderView[] } {
    const records = context.ledger.orders.list(states ?? ORDER_STATES, limit + 1, cursor, search);
    return {
      orders: records.slice(0, limit).map((record): OrderView => orderView(context, record)),
      nextCursor: records.length > limit ? String(records[limit - 1].seq) : undefined,
    };
  },
});

export const orderShow = command({
  about: "One order, with who carries it and its history: every bid, refusal and trade.",
  role: "read-only",
  args: z.strictObject({ id: name, maxBids: count.optional() }),
  run(context, { id, maxBids }): OrderView & { events: EventView[] } {
    const order = orderView(context, requireOrder(context.ledger, id));
    return { ...order, events: context.ledger.orders.events(id).map((event): EventView => eventView(event, maxBids)) };
  },
});

export const eventList = command({
  about:
    "The latest events of all orders, newest first and without their bids. To poll, pass the highest seq as after.",
  role: "read-only",
  args: z.strictObject({ limit: pageSize, after: count.default(0) }),
  run({ ledger }, { limit, after }): { events: FleetEvent[] } {
    const latest = ledger.orders.latestEvents(limit, after);
    return { events: latest.map(({ seq, order, event }): FleetEvent => ({ seq, order, ...eventView(event, 0) })) };
  },
});
