import { tradesSentence } from "@haulbid/dispatcher/doors/cli/text/trade-text";
import { figuresOf } from "@haulbid/dispatcher/features/trucks/figures";
import { type CostParts, totalOf, wagesFor } from "@haulbid/shared/model/cost";
import { printable } from "@haulbid/shared/runtime/command-line";
import { costSentence, type WholeCost } from "../scenario/cost-text.ts";
import { givenAway, type Outcome } from "../scenario/outcome.ts";
import { dutiesOf, secondsOn } from "../world/duties.ts";
import type { Played } from "./played.ts";
import type { Stage } from "./stage.ts";

export interface Summary {
  delivered: number;
  /** Orders given to another carrier at their `subcontractCost`. They are not counted as unserved. */
  subcontracted: number;
  unserved: number;
  trucksUsed: number;
  km: number;
  emptyKm: number;
  dutySeconds: number;
  revenue: number;
  cost: number;
  /** They add up to `cost`. */
  costParts: WholeCost;
  profit: number;
  trades: number;
  savedCost: number;
  /** Real time spent searching, by the truck that hosted most and on average. */
  searchSecondsPerTruck: { most: number; mean: number };
}

const UNSERVED_SHOWN = 10;

/** By what the drivers did. */
function timeWorked({ trucks }: Stage): Pick<CostParts, "wages" | "shifts"> & { dutySeconds: number } {
  const worked = { wages: 0, shifts: 0, dutySeconds: 0 };
  for (const { truck, body } of trucks) {
    const duties = dutiesOf(truck, body.record.spells);
    const seconds = secondsOn(duties);
    worked.dutySeconds += seconds;
    worked.wages += wagesFor(truck, seconds);
    worked.shifts += duties.length * (truck.costPerShift ?? 0);
  }
  return worked;
}

export function summarise({ ledger, trucks, stage }: Played, outcome: Outcome): Summary {
  const books = figuresOf(ledger.trucks.totals());
  const { dutySeconds, ...pay } = timeWorked(stage);
  const away = givenAway(stage.scenario, outcome);
  const subcontracts = away.reduce((sum, { subcontractCost = 0 }): number => sum + subcontractCost, 0);
  const revenue = away.reduce((sum, order): number => sum + (order.revenue ?? 0), books.revenue);
  const costParts = { ...books.costParts, ...pay, subcontracts };
  const cost = totalOf(costParts) + subcontracts;
  const searches = [...trucks.values()].map(({ searcher }): number => searcher.busyMs / 1000);
  const mean = searches.reduce((sum, seconds): number => sum + seconds / searches.length, 0);
  return {
    delivered: ledger.orders.count("delivered"),
    subcontracted: away.length,
    unserved: outcome.unserved.length - away.length,
    trucksUsed: outcome.trucks.filter(({ visits }): boolean => visits.length > 0).length,
    km: books.km,
    emptyKm: books.emptyKm,
    dutySeconds,
    revenue,
    cost,
    costParts,
    profit: revenue - cost,
    trades: ledger.counter("trades"),
    savedCost: ledger.counter("savedCost"),
    searchSecondsPerTruck: { most: Math.max(0, ...searches), mean },
  };
}

export function describeSummary(summary: Summary, { unserved }: Outcome): string {
  const { delivered, subcontracted, trucksUsed, km, emptyKm, revenue, cost, profit, trades, savedCost } = summary;
  const money = revenue > 0 ? `, revenue ${revenue.toFixed(2)}, profit ${profit.toFixed(2)}` : "";
  const lines = [
    `Delivered ${delivered} of ${delivered + unserved.length} orders with ${trucksUsed} ${trucksUsed === 1 ? "truck" : "trucks"}.`,
    ...(subcontracted > 0 ? [`Gave ${subcontracted} away to a subcontractor.`] : []),
    `Drove ${km.toFixed(1)} km, ${km > 0 ? Math.round((100 * emptyKm) / km) : 0} % of it empty. Cost ${cost.toFixed(2)}${money}.`,
    costSentence(summary),
    ...(trades > 0 ? [tradesSentence(trades, savedCost)] : []),
    ...unserved.slice(0, UNSERVED_SHOWN).map(({ order, reason }): string => printable(`Unserved ${order}: ${reason}`)),
  ];
  if (unserved.length > UNSERVED_SHOWN) lines.push(`The outcome lists ${unserved.length - UNSERVED_SHOWN} more.`);
  return `${lines.join("\n")}\n`;
}
