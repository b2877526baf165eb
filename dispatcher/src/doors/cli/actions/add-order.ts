import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@haulbid/shared/input/errors";
import type { Addition } from "../../../features/orders/commands.ts";
import { readOrders } from "../input/order-file.ts";
import {
  FLAG_OF_ORDER_FIELD,
  newOrderId,
  type OrderFlags,
  orderFromFlags,
  requireOrderFlags,
} from "../input/order-flags.ts";
import { blameFlags } from "../input/values.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import type { Line } from "../text/layout.ts";
import { outcomeLine, type ShownOrder } from "../text/order-text.ts";
import { counted, joined } from "../text/wording.ts";
import { printJson, printLines, warn, warnIfRough, warnOfMistakes } from "./output.ts";
import { withOperator } from "./requests.ts";

type Flags = DataFlags & OrderFlags & { file?: string; wait: boolean; dryRun?: boolean };

interface Outcomes {
  orders: ShownOrder[];
  now: number;
}

/** Long enough for the roll call after a restart, and for one truck that lets a deadline pass. */
const WAIT_MS = 6000;
const POLL_MS = 100;
const MAX_ORDERS_FOLLOWED = 20;

async function addFromFlags(operator: Operator, id: string, flags: Flags): Promise<{ orders: Addition[] }> {
  const { now } = await operator.run("fleet.status", {});
  try {
    return await operator.run("order.add", { orders: [orderFromFlags(id, flags, now)], check: flags.dryRun });
  } catch (error) {
    throw blameFlags(error, FLAG_OF_ORDER_FIELD);
  }
}

/** An award is told with its arrival time, which follows a moment later in the winner's route. */
function isSettled({ waitingPieces, reason, callAt, parts }: ShownOrder): boolean {
  if (waitingPieces > 0) return reason !== undefined || callAt !== undefined;
  return parts.every((part): boolean => (part.deliveredAt ?? part.expectedDeliveryAt) !== undefined);
}

async function awaitOutcome(operator: Operator, { id, added }: Addition, deadline: number): Promise<ShownOrder> {
  for (; ; await sleep(POLL_MS)) {
    const order = await operator.run("order.show", { id, maxBids: 0 });
    if (!added || isSettled(order) || performance.now() > deadline) return order;
  }
}

/** The orders are stored by now, so a failure here must not look like theirs. */
async function follow(operator: Operator, additions: Addition[]): Promise<Outcomes | undefined> {
  const deadline = performance.now() + WAIT_MS;
  const orders: ShownOrder[] = [];
  try {
    for (const addition of additions) orders.push(await awaitOutcome(operator, addition, deadline));
    return { orders, now: (await operator.run("fleet.status", {})).now };
  } catch (error) {
    warn(`Stored, but the outcome is not known. ${messageOf(error)}`);
    return undefined;
  }
}

function additionsText(additions: Addition[], verb: string): string {
  const [first] = additions;
  if (additions.length === 1) {
    return first.added ? `${verb} order ${first.id}.` : `Order ${first.id} is there already; nothing was added.`;
  }
  const repeats = additions.filter(({ added }): boolean => !added).length;
  return `${joined([`${verb} ${counted(additions.length - repeats, "order")}`, repeats > 0 && `${repeats} there already`], "; ")}.`;
}

export async function addOrder(id: string | undefined, flags: Flags): Promise<void> {
  const fromFile = flags.file === undefined ? undefined : await readOrders(flags.file, id);
  if (!fromFile) requireOrderFlags(flags);
  await withOperator(flags, async (operator): Promise<void> => {
    const { orders } = await (fromFile
      ? operator.run("order.add", { orders: fromFile, check: flags.dryRun })
      : addFromFlags(operator, id ?? newOrderId(), flags));
    for (const { id: order, addresses = {}, warnings } of orders) {
      warnOfMistakes(order, warnings);
      for (const [job, address] of Object.entries(addresses)) warnIfRough(`The ${job} of ${order}`, address);
    }
    if (!flags.json) printLines([[additionsText(orders, flags.dryRun ? "Would add" : "Added")]]);
    const outcomes =
      flags.wait && !flags.dryRun ? await follow(operator, orders.slice(0, MAX_ORDERS_FOLLOWED)) : undefined;
    if (flags.json) {
      printJson({ orders: orders.map((addition, index): object => ({ ...addition, ...outcomes?.orders[index] })) });
    } else if (outcomes) {
      printLines(outcomes.orders.map((order): Line => outcomeLine(order, outcomes.now)));
      if (orders.length > MAX_ORDERS_FOLLOWED) printLines([["`haulbid order list` shows the others."]]);
    }
  });
}
