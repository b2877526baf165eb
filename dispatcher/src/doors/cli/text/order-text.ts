import type { JobDetails } from "@haulbid/shared/model/details";
import type { Job } from "@haulbid/shared/model/order";
import { distinctMeasures } from "@haulbid/shared/model/spellings";
import { END_OF_TIME } from "@haulbid/shared/model/windows";
import type { OrderView, PartView } from "../../../features/orders/order-views.ts";
import { type OrderStage, orderStage, partStage } from "../../../features/orders/stages.ts";
import type { ResultOf } from "../../../features/table.ts";
import { eventSummary, historyLines } from "./event-text.ts";
import { facts, indented, type Line, type Span, type Tone, table, toned } from "./layout.ts";
import { amount, counted, duration, joined, measures, moment, money, period } from "./wording.ts";

export type ShownOrder = ResultOf<"order.show">;

const WINDOWS_SHOWN = 6;

const STATE_TONES: Partial<Record<OrderStage, Tone>> = {
  open: "warning",
  underway: "busy",
  subcontracted: "busy",
  returning: "warning",
  delivered: "good",
  cancelled: "faint",
};

export function stateOf(order: OrderView): Span {
  const state = orderStage(order);
  return order.late ? toned("bad", `${state}, late`) : toned(STATE_TONES[state], state);
}

/** Not a part whose pieces went on with another truck, or are fetched anew. */
const isCarried = ({ state }: PartView): boolean => ["awarded", "aboard", "subcontracted", "delivered"].includes(state);

function carriers({ parts, pieces }: OrderView): string {
  const held = new Map<string, number>();
  for (const part of parts.filter(isCarried)) held.set(part.truck, (held.get(part.truck) ?? 0) + part.pieces);
  return joined([...held].map(([truck, share]): string => (share === pieces ? truck : `${truck} (${amount(share)})`)));
}

/** When the last of `parts` arrived, or with a tilde when it should. */
function arrival(parts: PartView[], now: number): Span {
  if (parts.length === 0) return "";
  const last = Math.max(...parts.map((part): number => part.deliveredAt ?? part.expectedDeliveryAt ?? Infinity));
  if (last === Infinity) return toned("faint", "unknown");
  const text = `${parts.every(({ deliveredAt }): boolean => deliveredAt !== undefined) ? "" : "~"}${moment(last, now)}`;
  const lateSeconds = Math.max(...parts.map((part): number => part.lateSeconds ?? 0));
  return lateSeconds > 0 ? toned("bad", `${text}, ${duration(lateSeconds)} late`) : text;
}

function waitingReason({ waitingPieces, reason, callAt }: OrderView, now: number): string {
  if (callAt !== undefined) return `it waits for its day, and goes to the trucks at ${moment(callAt, now)}`;
  return waitingPieces > 0 ? (reason ?? "the trucks are bidding") : "";
}

export function orderTable(orders: OrderView[], now: number, width: number): Line[] {
  return table<OrderView>(
    [
      { title: "ORDER", cell: ({ id }): string => id },
      { title: "STATE", cell: stateOf },
      { title: "FROM → TO", cell: ({ pickup, delivery }): string => `${pickup.place.id} → ${delivery.place.id}` },
      { title: "LOAD", optional: true, cell: ({ load }): string => measures(distinctMeasures(load)) },
      {
        title: "REVENUE",
        optional: true,
        numeric: true,
        cell: ({ revenue }): string => (revenue ? money(revenue) : ""),
      },
      {
        title: "ARRIVAL",
        cell: (order): Span =>
          arrival(
            order.parts.filter((part) => isCarried(part) && !part.returnTo),
            now,
          ),
      },
      {
        title: "CARRIED BY",
        cell: (order): Span =>
          toned(order.reason ? "warning" : undefined, joined([carriers(order), waitingReason(order, now)], "; ")),
      },
    ],
    orders,
    width,
  );
}

function jobText({ place, opens, closes, windows, due, service }: Job, now: number): string {
  const at = (word: string, time: number | undefined): string =>
    time === undefined ? "" : `${word} ${moment(time, now)}`;
  const window = windows
    ? `in one of ${windows.length} windows`
    : joined([at("from", opens), at("until", closes)], " ");
  return joined([place.id, window, at("due", due), service > 0 && `takes ${duration(service)}`]);
}

/** People's own words may run over several lines, of which the first has the label. */
function detailFacts(label: string, text = ""): [string, string][] {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  return lines.map((line, index) => [index === 0 ? label : "", line]);
}

/** Those that have not closed, or else the last. */
function windowFacts({ windows = [] }: Job, now: number): [string, string][] {
  const ahead = windows.filter(([, closes], index): boolean => closes >= now || index === windows.length - 1);
  const lines = ahead.slice(0, WINDOWS_SHOWN).map(([opens, closes]): string => {
    if (opens === 0) return `until ${moment(closes, now)}`;
    return closes < END_OF_TIME ? period([opens, closes], now) : `from ${moment(opens, now)}`;
  });
  if (ahead.length > lines.length) lines.push(`and ${ahead.length - lines.length} more`);
  return detailFacts("  Windows", lines.join("\n"));
}

function jobFacts(label: string, job: Job & JobDetails, now: number): [string, string][] {
  return [
    [label, jobText(job, now)],
    ...windowFacts(job, now),
    ...detailFacts("  Address", job.address),
    ...detailFacts("  Contact", job.contact),
    ...detailFacts("  Phone", job.phone),
    ...detailFacts("  Note", job.note),
  ];
}

function termsText({ needs = [], truck, minPieces, maxTrucks, lateCostPerHour }: OrderView): string {
  return joined([
    needs.length > 0 && `needs ${needs.join(" and ")}`,
    truck !== undefined && `reserved for ${truck}`,
    minPieces !== undefined && `parts of at least ${counted(minPieces, "piece")}`,
    maxTrucks !== undefined && `at most ${counted(maxTrucks, "truck")}`,
    lateCostPerHour !== undefined && `lateness costs ${money(lateCostPerHour)} an hour`,
  ]);
}

function partTable(order: OrderView, now: number): Line[] {
  const pickup = ({ loadedAt, expectedPickupAt }: PartView): Span => {
    if (loadedAt !== undefined) return moment(loadedAt, now);
    return expectedPickupAt === undefined ? toned("faint", "unknown") : `~${moment(expectedPickupAt, now)}`;
  };
  return table<PartView>(
    [
      { title: "TRUCK", cell: ({ truck }): string => truck },
      { title: "PIECES", numeric: true, cell: ({ pieces }): string => amount(pieces) },
      { title: "STATE", cell: (part): string => partStage(order, part) },
      { title: "PICKUP", cell: pickup },
      { title: "ARRIVAL", cell: (part): Span => arrival([part], now) },
      {
        title: "NOTE",
        cell: ({ collectedFrom, returnTo, receiver, subcontractCost }): string =>
          joined([
            collectedFrom && `from ${collectedFrom.id}`,
            returnTo && `back to ${returnTo.id}`,
            subcontractCost !== undefined && `a subcontractor, paid ${money(subcontractCost)}`,
            receiver && `signed by ${receiver}`,
          ]),
      },
    ],
    order.parts,
  );
}

export function orderLines(order: ShownOrder, now: number): Line[] {
  const waiting = order.waitingPieces > 0 && `${counted(order.waitingPieces, "piece")}: ${waitingReason(order, now)}`;
  const section = (title: string, lines: Line[]): Line[] => [[], [toned("strong", title)], ...indented(lines)];
  return [
    [toned("strong", `Order ${order.id}`), ": ", stateOf(order)],
    ...indented(
      facts([
        ...detailFacts("Customer", order.customer),
        ...detailFacts("Goods", order.goods),
        ["Load", joined([measures(distinctMeasures(order.load)), `in ${counted(order.pieces, "piece")}`], " ")],
        ...jobFacts("Pickup", order.pickup, now),
        ...jobFacts("Delivery", order.delivery, now),
        ["Terms", termsText(order)],
        ["Priority", order.priority ? String(order.priority) : ""],
        ["Revenue", money(order.revenue)],
        ["Subcontract", order.subcontractCost === undefined ? "" : `would cost ${money(order.subcontractCost)}`],
        ["Received", moment(order.receivedAt, now)],
        ["Revision", order.revision > 0 ? String(order.revision) : ""],
        ["Waiting", waiting ? toned(order.callAt ? undefined : "warning", waiting) : ""],
      ]),
    ),
    ...(order.parts.length > 0 ? section("Carried by", partTable(order, now)) : []),
    ...(order.events.length > 0 ? section("History", historyLines(order.events, now)) : []),
  ];
}

/** Who won a new order, or why no one did. */
export function outcomeLine(order: ShownOrder, now: number): Line {
  const start = [toned("strong", order.id), ": "];
  if (order.callAt !== undefined) return [...start, waitingReason(order, now)];
  if (order.waitingPieces > 0) return [...start, toned("warning", `still open; ${waitingReason(order, now)}`)];
  const latest = order.events.at(-1);
  if (latest?.kind !== "awarded" || order.state !== "awarded") {
    return [...start, stateOf(order), order.parts.length > 0 ? `, carried by ${carriers(order)}` : ""];
  }
  const isPlanned = order.parts.every((part): boolean => part.expectedDeliveryAt !== undefined);
  return [
    ...start,
    eventSummary(latest),
    ...(isPlanned ? ["; arrives ", arrival(order.parts.filter(isCarried), now)] : []),
  ];
}
