import { tradesSentence } from "@haulbid/dispatcher/doors/cli/text/trade-text";
import { figuresOf } from "@haulbid/dispatcher/features/trucks/figures";
import { type CostParts, totalOf, wagesFor } from "@haulbid/shared/model/cost";
import { isLoading } from "@haulbid/shared/model/follow-on";
import type { Place } from "@haulbid/shared/model/place";
import { printable } from "@haulbid/shared/runtime/command-line";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { costSentence, type WholeCost } from "../scenario/cost-text.ts";
import type { Plan } from "../scenario/foreign/foreign-reading.ts";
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
  /** For another solver's file: what `cost` is, in words. */
  objective?: string;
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

/** The figures of another solver's file, from the legs that were driven: the ledger's may hold what steered the search. */
export function inOwnTerms(summary: Summary, { scenario, outcome, halves = 0 }: Plan): Summary {
  const map = new DescribedMap(scenario);
  const [travel, placeOf] = [map.travel(OPEN_ROADS), (id: string): Place => map.places.get(id) as Place];
  const costParts = { distance: 0, wages: 0, shifts: 0, lateness: 0, subcontracts: 0 };
  let [km, emptyKm] = [0, 0];
  scenario.trucks.forEach(({ start, costPerKm = 1, costPerShift = 0 }, index): void => {
    const { visits } = outcome.trucks[index];
    let [here, aboard] = [start, 0];
    for (const { place, jobs } of visits) {
      const leg = travel.leg(placeOf(here), placeOf(place));
      km += leg.km;
      costParts.distance += leg.km * costPerKm;
      if (aboard === 0) emptyKm += leg.km;
      for (const { action } of jobs) aboard += isLoading(action) ? 1 : -1;
      here = place;
    }
    if (visits.length > 0) costParts.shifts += costPerShift;
  });
  const [cost, unserved] = [totalOf(costParts), outcome.unserved.length];
  const delivered = scenario.orders.length - halves - unserved;
  return { ...summary, delivered, unserved, km, emptyKm, revenue: 0, cost, costParts, profit: 0 - cost };
}

export function objectiveSentence({ objective, unserved }: Summary): string[] {
  if (objective === undefined) return [];
  return [`The cost is ${objective}${unserved > 0 ? " It counts nothing for what is unserved." : ""}`];
}

export function describeSummary(summary: Summary, { unserved }: Outcome): string {
  const { delivered, subcontracted, trucksUsed, km, emptyKm, revenue, cost, profit, trades, savedCost } = summary;
  const money = revenue > 0 ? `, revenue ${revenue.toFixed(2)}, profit ${profit.toFixed(2)}` : "";
  const lines = [
    `Delivered ${delivered} of ${delivered + unserved.length} orders with ${trucksUsed} ${trucksUsed === 1 ? "truck" : "trucks"}.`,
    ...(subcontracted > 0 ? [`Gave ${subcontracted} away to a subcontractor.`] : []),
    `Drove ${km.toFixed(1)} km, ${km > 0 ? Math.round((100 * emptyKm) / km) : 0} % of it empty. Cost ${cost.toFixed(2)}${money}.`,
    ...objectiveSentence(summary),
    costSentence(summary),
    ...(trades > 0 ? [tradesSentence(trades, savedCost)] : []),
    ...unserved.slice(0, UNSERVED_SHOWN).map(({ order, reason }): string => printable(`Unserved ${order}: ${reason}`)),
  ];
  if (unserved.length > UNSERVED_SHOWN) lines.push(`The outcome lists ${unserved.length - UNSERVED_SHOWN} more.`);
  return `${lines.join("\n")}\n`;
}
