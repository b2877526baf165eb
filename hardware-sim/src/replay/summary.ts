import { tradesSentence } from "@haulbid/dispatcher/doors/cli/text/trade-text";
import { printable } from "@haulbid/shared/runtime/command-line";
import type { Outcome } from "../scenario/outcome.ts";
import type { Played } from "./played.ts";

export interface Summary {
  delivered: number;
  unserved: number;
  trucksUsed: number;
  km: number;
  emptyKm: number;
  revenue: number;
  cost: number;
  profit: number;
  trades: number;
  savedCost: number;
  /** Real time spent searching, by the truck that hosted most and on average. */
  searchSecondsPerTruck: { most: number; mean: number };
}

const UNSERVED_SHOWN = 10;

export function summarise({ ledger, trucks }: Played, outcome: Outcome): Summary {
  const totals = ledger.trucks.totals();
  const searches = [...trucks.values()].map(({ searcher }): number => searcher.busyMs / 1000);
  const mean = searches.reduce((sum, seconds): number => sum + seconds / searches.length, 0);
  return {
    delivered: ledger.orders.count("delivered"),
    unserved: outcome.unserved.length,
    trucksUsed: outcome.trucks.filter(({ visits }): boolean => visits.length > 0).length,
    ...totals,
    profit: totals.revenue - totals.cost,
    trades: ledger.counter("trades"),
    savedCost: ledger.counter("savedCost"),
    searchSecondsPerTruck: { most: Math.max(0, ...searches), mean },
  };
}

export function describeSummary(summary: Summary, { unserved }: Outcome): string {
  const { delivered, trucksUsed, km, emptyKm, revenue, cost, profit, trades, savedCost } = summary;
  const money = revenue > 0 ? `, revenue ${revenue.toFixed(2)}, profit ${profit.toFixed(2)}` : "";
  const lines = [
    `Delivered ${delivered} of ${delivered + unserved.length} orders with ${trucksUsed} ${trucksUsed === 1 ? "truck" : "trucks"}.`,
    `Drove ${km.toFixed(1)} km, ${km > 0 ? Math.round((100 * emptyKm) / km) : 0} % of it empty. Cost ${cost.toFixed(2)}${money}.`,
    ...(trades > 0 ? [tradesSentence(trades, savedCost)] : []),
    ...unserved.slice(0, UNSERVED_SHOWN).map(({ order, reason }): string => printable(`Unserved ${order}: ${reason}`)),
  ];
  if (unserved.length > UNSERVED_SHOWN) lines.push(`The outcome lists ${unserved.length - UNSERVED_SHOWN} more.`);
  return `${lines.join("\n")}\n`;
}
