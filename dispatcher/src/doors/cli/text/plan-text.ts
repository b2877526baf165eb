import type { Handling } from "@haulbid/shared/model/order";
import { Zone } from "@haulbid/shared/model/zone";
import type { Plan } from "../../../features/board/commands.ts";
import type { Day } from "../../../features/board/day.ts";
import type { SpanKind } from "../../../features/board/spans.ts";
import type { BoardStop } from "../../../features/board/stops.ts";
import type { TruckDay } from "../../../features/board/truck-day.ts";
import type { Unplanned } from "../../../features/board/unplanned.ts";
import type { PlanChange } from "../../../features/plan/commands.ts";
import { type Column, indented, type Line, table, toned } from "./layout.ts";
import { amount, counted, distance, duration, joined, measures, money } from "./wording.ts";

export type Clock = (time: number) => string;

export const JOB_WORDS: Record<Handling, string> = {
  pickup: "load",
  delivery: "unload",
  leave: "leave",
  collect: "take over",
  return: "return",
};
export const SPAN_WORDS: Record<SpanKind, string> = {
  drive: "driving",
  work: "work",
  wait: "waiting",
  "en-route": "driving or waiting",
  break: "break",
  "set-break": "set break",
  rest: "daily rest",
  "off-shift": "off shift",
};
export const PLAN_NOTES: Record<TruckDay["plan"], string> = {
  live: "",
  "last-told": "out of reach: the plan that it last told",
  unknown: "its plan is not known",
};

/** By the fleet's clocks, with the date of any other day. */
export function clockOf({ day, timeZone }: Day): Clock {
  const zone = Zone.named(timeZone) ?? Zone.local();
  return (time: number): string => zone.readingAt(time).slice(0, 16).replace(`${day} `, "");
}

export function stopTime({ start, end, done }: BoardStop, clock: Clock): string {
  if (done) return `done ${clock(end as number)}`;
  return start === undefined ? "no road" : clock(start);
}

function stopColumns(clock: Clock): Column<BoardStop>[] {
  return [
    { title: "#", cell: ({ turn }) => String(turn ?? ""), numeric: true },
    { title: "Time", cell: (stop) => toned(stop.done && "faint", stopTime(stop, clock)) },
    { title: "Job", cell: ({ action }) => JOB_WORDS[action] },
    { title: "Order", cell: ({ order }) => order },
    { title: "Pieces", cell: ({ pieces }) => amount(pieces), numeric: true },
    { title: "Place", cell: ({ place }) => place ?? "" },
    { title: "Locked", cell: ({ locked }) => (locked ? `to this ${locked}` : "") },
    { title: "Late", cell: ({ lateSeconds }) => toned("bad", lateSeconds ? duration(lateSeconds) : "") },
  ];
}

function truckLines(truck: TruckDay, clock: Clock, width: number): Line[] {
  const { id, driver, condition, plan, locked, spans, stops, stopCount } = truck;
  const totals = new Map<SpanKind, number>();
  for (const { kind, from, until } of spans) totals.set(kind, (totals.get(kind) ?? 0) + until - from);
  const elsewhere = stopCount - stops.filter(({ done }): boolean => !done).length;
  const notes = joined([
    driver,
    condition !== "working" && condition,
    PLAN_NOTES[plan],
    locked && "route locked",
    stops.length === 0 && plan !== "unknown" && "no stops",
    ...[...totals].map(([kind, seconds]): string => `${SPAN_WORDS[kind]} ${duration(seconds)}`),
    elsewhere > 0 && `${counted(elsewhere, "stop")} on other days`,
  ]);
  const rows = stops.length > 0 ? indented(table(stopColumns(clock), stops, width - 2)) : [];
  return [[], [toned("strong", id), "  ", notes], ...rows];
}

function unplannedLines({ unplanned, unplannedCount }: Plan, clock: Clock, width: number): Line[] {
  if (unplannedCount === 0) return [];
  const columns: Column<Unplanned>[] = [
    { title: "Order", cell: ({ order, handOver }) => (handOver ? `${order} (hand-over)` : order) },
    { title: "From", cell: ({ from }) => from },
    { title: "To", cell: ({ to }) => to },
    { title: "Load", cell: ({ load }) => measures(load), optional: true },
    { title: "By", cell: ({ deadline }) => (deadline === undefined ? "" : clock(deadline)) },
    { title: "Why", cell: ({ reason, callAt }) => reason ?? (callAt ? `bids at ${clock(callAt)}` : "bidding") },
  ];
  const shown = unplanned.length < unplannedCount ? `the first ${unplanned.length} of ` : "";
  const head = [toned("strong", "Unplanned"), `  ${shown}${counted(unplannedCount, "order")}`];
  return [[], head, ...indented(table(columns, unplanned, width - 2))];
}

export function planLines(plan: Plan, width: number): Line[] {
  const clock = clockOf(plan);
  return [
    [`The plan for ${plan.day} (${plan.timeZone})`],
    ...plan.trucks.flatMap((truck): Line[] => truckLines(truck, clock, width)),
    ...unplannedLines(plan, clock, width),
  ];
}

const signed = (text: string): string => (/^-|^[0.]+$/.test(text) ? text : `+${text}`);

export function changeLines({ made, cost, km, costParts, breaks, trucks, unpriced }: PlanChange, done: string): Line[] {
  const price = (sum: number, length: number): string => `${signed(money(sum))}, ${signed(distance(length))} km`;
  const parts = Object.entries(costParts).filter(([, part]): boolean => money(part) !== money(0));
  const byParts = joined(parts.map(([name, part]): string => `${name} ${signed(money(part))}`));
  const shares = trucks.length > 1 ? trucks.map((one): Line => [`${one.truck}: ${price(one.cost, one.km)}`]) : [];
  return [
    [made ? done : "Nothing is changed."],
    [`Cost: ${price(cost, km)}${byParts && ` (${byParts})`}`],
    ...indented(shares),
    ...unpriced.map((truck): Line => [toned("warning", `${truck} did not say what it saves, so that is not counted.`)]),
    ...breaks.map(({ text }): Line => [toned("bad", `Breaks: ${text}.`)]),
    ...(!made && breaks.length > 0 ? [["To make it all the same, give --force."]] : []),
  ];
}
