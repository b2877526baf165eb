import { UsageError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import { ORDER_STATES, type OrderState } from "../../../core/ledger/records.ts";
import type { ResultOf } from "../../../features/table.ts";
import { parseNames } from "../input/values.ts";
import type { DataFlags } from "../options.ts";
import { orderCounts, totalsLines } from "../text/fleet-text.ts";
import { toned } from "../text/layout.ts";
import { orderLines, orderTable } from "../text/order-text.ts";
import { outputWidth, printJson, printLines, warnOfMistakes } from "./output.ts";
import { readPages, withOperator } from "./requests.ts";

function parseState(text: string): OrderState {
  const state = ORDER_STATES.find((known): boolean => known === text);
  if (!state) throw new UsageError(`--state: there is no "${text}". Use ${ORDER_STATES.join(", ")}.`);
  return state;
}

export function listOrders(
  flags: DataFlags & { state?: string[]; search?: string; limit: number; all?: boolean },
): Promise<void> {
  const states = flags.state && parseNames(flags.state).map(parseState);
  return withOperator(flags, async (operator): Promise<void> => {
    const list = await readPages(
      "orders",
      (page): Promise<ResultOf<"order.list">> => operator.run("order.list", { ...page, states, search: flags.search }),
      flags.all ? Infinity : flags.limit,
    );
    if (flags.json) return printJson(list);
    const status = await operator.run("fleet.status", {});
    const none = states ? `No order is ${states.join(" or ")}.` : "No orders yet. Add one with `haulbid order add`.";
    printLines([
      ...(list.orders.length > 0
        ? orderTable(list.orders, status.now, outputWidth())
        : [[flags.search === undefined ? none : "No order matches."]]),
      ...(list.nextCursor ? [[toned("faint", "There are older ones: see --limit and --all.")]] : []),
      [],
      ...totalsLines(status, [["Orders", orderCounts(status)]]),
    ]);
  });
}

export function showOrder(id: string, flags: DataFlags & { maxBids?: number }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const order = await operator.run("order.show", { id, maxBids: flags.maxBids });
    if (flags.json) printJson(order);
    else printLines(orderLines(order, (await operator.run("fleet.status", {})).now));
  });
}

export function cancelOrder(id: string, flags: DataFlags & { back?: boolean; to?: string }): Promise<void> {
  const to = flags.to === undefined ? undefined : parsePlace(flags.to);
  return withOperator(flags, async (operator): Promise<void> => {
    const order = await operator.run("order.cancel", { id, to, back: flags.back });
    warnOfMistakes("", order.warnings);
    const cargo = order.state === "cancelled" ? "" : ` Its cargo goes to ${flags.to ?? order.pickup.place.id}.`;
    if (flags.json) printJson(order);
    else printLines([[`Order ${id} is cancelled.${cargo}`]]);
  });
}

export function reserveOrder(id: string, truck: string | undefined, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const order = await operator.run("order.reserve", { id, truck: truck ?? null });
    if (flags.json) printJson(order);
    else printLines([[`Order ${id} is ${truck === undefined ? "open to any truck" : `reserved for ${truck}`}.`]]);
  });
}

export function showOrderLink(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const link = await operator.run("order.link", { id });
    if (flags.json) printJson(link);
    else printLines([[link.url]]);
  });
}
