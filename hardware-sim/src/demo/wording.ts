import { tradesSentence } from "@haulbid/dispatcher/doors/cli/text/trade-text";
import type { FleetStatus } from "@haulbid/dispatcher/features/figures/fleet-commands";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import { amountIn } from "@haulbid/shared/model/amounts";
import type { PauseKind } from "@haulbid/shared/model/hours";
import type { Measures } from "@haulbid/shared/model/units";
import { costSentence } from "../scenario/cost-text.ts";

const BAR_WIDTH = 8;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function rounded(amount: number): number {
  return Number(amount.toFixed(2));
}

export function describeLoad(load: Measures): string {
  return Object.entries(load)
    .map(([measure, amount]): string => `${rounded(amount)} ${measure}`)
    .join(" and ");
}

/** Hours and minutes since the demo began. */
export function elapsed(seconds: number): string {
  const minutes = Math.max(0, Math.floor(seconds / 60));
  return [Math.floor(minutes / 60), minutes % 60].map((part): string => String(part).padStart(2, "0")).join(":");
}

const PAUSES: Record<PauseKind, string> = {
  break: "takes a break",
  "set-break": "takes its set break",
  rest: "rests",
  "off-shift": "is off shift",
};

/** Undefined unless the driver must stand at present. */
export function describePause({ task, place }: TruckView, now: number, zero: number): string | undefined {
  const said = (kind: PauseKind, where: string, until?: number): string =>
    `${PAUSES[kind]} ${where}${until === undefined ? "" : ` until ${elapsed(until - zero)}`}`;
  if (task?.kind === "wait") return task.pause && place && said(task.pause, `at ${place.id}`, task.until);
  if (task?.kind !== "drive" || !task.pause || task.pause.from > now) return undefined;
  return said(task.pause.kind, `on the way to ${task.to.id}`, task.pause.until);
}

function describeTask(truck: TruckView, now: number, zero: number): string {
  const { state, task, place, stopCount } = truck;
  if (state !== "online" || !task || !place) return state === "online" ? "has no position yet" : "is offline";
  const pause = describePause(truck, now, zero);
  if (pause) return pause;
  if (task.kind === "drive") return `drives to ${task.to.id}${task.forTheNight ? " for the night" : ""}`;
  if (task.kind === "work") {
    return `${task.stop.action === "pickup" ? "loads" : "unloads"} ${task.stop.order} at ${task.place.id}`;
  }
  if (task.until !== undefined) return `waits at ${place.id} until ${elapsed(task.until - zero)}`;
  return `${stopCount ? "waits" : "is free"} at ${place.id}`;
}

/** A line for each truck: how full it is in its first measure, what it does, and how much lies ahead. */
export function describeTrucks(trucks: TruckView[], now: number, zero: number): string[] {
  const idWidth = Math.max(0, ...trucks.map(({ id }): number => id.length));
  const byName = trucks.toSorted((a, b): number => a.id.localeCompare(b.id, "en", { numeric: true }));
  return byName.map((truck): string => {
    const [[measure, room] = ["", 0]] = Object.entries(truck.capacity);
    const aboard = amountIn(truck.aboard ?? {}, measure) ?? 0;
    const bar = "█".repeat(room > 0 ? Math.ceil(BAR_WIDTH * Math.min(1, aboard / room)) : 0).padEnd(BAR_WIDTH, "░");
    const ahead = truck.stopCount ? `, ${counted(truck.stopCount, "stop")} to go` : "";
    const load = `${rounded(aboard)}/${room}`.padEnd(8);
    return `${truck.id.padEnd(idWidth)} ${bar} ${load} ${describeTask(truck, now, zero)}${ahead}`;
  });
}

export function describeTotals({ orders, totals }: FleetStatus): string[] {
  const { km, emptyKm, revenue, cost, trades, savedCost } = totals;
  const all = Object.values(orders).reduce((sum, count): number => sum + count, 0);
  const emptyPercent = km > 0 ? Math.round((100 * emptyKm) / km) : 0;
  const money = revenue > 0 ? `, revenue ${revenue.toFixed(2)}, profit ${(revenue - cost).toFixed(2)}` : "";
  const trading = trades > 0 ? ` ${tradesSentence(trades, savedCost)}` : "";
  return [
    `Delivered ${orders.delivered} of ${counted(all, "order")}.${trading}`,
    `Drove ${km.toFixed(1)} km, ${emptyPercent} % of it empty. Cost ${cost.toFixed(2)}${money}.`,
    costSentence(totals),
  ];
}
