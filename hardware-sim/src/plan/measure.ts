import { LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { totalOf } from "@haulbid/shared/model/cost";
import type { Job, Order } from "@haulbid/shared/model/order";
import type { Truck } from "@haulbid/shared/model/truck";
import { windowsOf } from "@haulbid/shared/model/windows";
import { textOf } from "@haulbid/shared/reasons/words";
import { barFrom } from "@haulbid/vehicle-agent/planning/route";
import type { BrokenRule, PlanFigures } from "../report/comparison.ts";
import { type Entry, isDrive, type TruckLog } from "../report/truck-log.ts";
import { duration, figure } from "../report/wording.ts";
import type { WholeCost } from "../scenario/cost-text.ts";
import { type ScenarioTruck, termsOf } from "../scenario/scenario-truck.ts";
import { type Breach, breachesOf } from "../world/breaches.ts";
import { dutiesOf, SLACK_SECONDS, type Spell, secondsOn } from "../world/duties.ts";
import type { Planning } from "./planning.ts";

// Both plans are judged by this one file, from what their trucks do.

const TIME_RULES: Record<Breach["rule"], [BrokenRule["rule"], string]> = {
  shift: ["shift", "Works outside its shift"],
  driveBeforeBreak: ["hours", "Drives too long with no break"],
  drivePerDay: ["hours", "Drives too long in one day"],
  dayLength: ["hours", "Works too long with no daily rest"],
  "set break": ["hours", "Misses its set break"],
};

function spellsOf({ entries }: TruckLog): Spell[] {
  return entries
    .filter((entry): boolean => isDrive(entry) || entry.job !== undefined || entry.activity === "setup")
    .map((entry): Spell => ({ from: entry.from, until: entry.until, driving: isDrive(entry) }));
}

/** How long after a window's close a job begins, unless it begins in one. */
function missedBy(job: Job, start: number): number {
  const [, closes = start] = windowsOf(job).findLast(([opens]): boolean => opens <= start + SLACK_SECONDS) ?? [];
  return start - closes > SLACK_SECONDS ? start - closes : 0;
}

export function secondsLate(job: Job, start: number): number {
  return Math.max(missedBy(job, start), start - (job.due ?? Infinity) >= 1 ? start - (job.due as number) : 0);
}

function brokenAtJob(truck: Truck, order: Order, { activity, from, place, fullness }: Entry): BrokenRule[] {
  const isPickup = activity === "pickup";
  const [missed, bar] = [missedBy(order[isPickup ? "pickup" : "delivery"], from), isPickup && barFrom(truck, order)];
  const found: [BrokenRule["rule"], string | false | undefined][] = [
    ["window", missed > 0 && `Misses the window of ${order.id} at ${place} by ${duration(missed)}`],
    ["load", isPickup && fullness > 1 + LOAD_TOLERANCE && `Is ${figure(100 * fullness)} % full with ${order.id}`],
    ["truck", bar && `May not take ${order.id}: ${textOf(bar)}`],
  ];
  return found.flatMap(([rule, text]): BrokenRule | [] =>
    text ? { rule, truck: truck.id, time: from, order: order.id, text } : [],
  );
}

/** Once for each duty, however many of its drives and jobs run over. */
function brokenOnDuty(truck: Truck, duties: Spell[][]): BrokenRule[] {
  const told = new Set<string>();
  return breachesOf(truck, duties.flat()).flatMap(({ rule: kind, spell }): BrokenRule | [] => {
    const key = `${kind} ${duties.findIndex((duty): boolean => duty.includes(spell))}`;
    if (told.has(key)) return [];
    told.add(key);
    const [rule, text] = TIME_RULES[kind];
    return { rule, truck: truck.id, time: spell.from, text };
  });
}

export function measure(planning: Planning, logs: TruckLog[], orderCount: number, costParts: WholeCost): PlanFigures {
  const orders = new Map(planning.orders.map(({ order }): [string, Order] => [order.id, order]));
  const termsFor = (truck: ScenarioTruck): Truck => termsOf(truck, new Map())(0);
  const figures: PlanFigures = {
    ...{ orders: orderCount, trucks: logs.length, duties: 0, km: 0, dutySeconds: 0, lateStops: 0, lateSeconds: 0 },
    ...{ cost: totalOf(costParts) + costParts.subcontracts, costParts, broken: [] },
  };
  for (const log of logs) {
    const asListed = termsFor(planning.scenario.trucks.find(({ id }): boolean => id === log.truck.id) as ScenarioTruck);
    const duties = dutiesOf(termsFor(log.truck), spellsOf(log));
    figures.km += log.km;
    figures.duties += duties.length;
    figures.dutySeconds += secondsOn(duties);
    figures.broken.push(...brokenOnDuty(asListed, duties));
    for (const entry of log.entries) {
      const order = entry.job && orders.get(entry.job.order);
      if (!order) continue;
      const late = secondsLate(order[entry.activity === "pickup" ? "pickup" : "delivery"], entry.from);
      figures.lateStops += Number(late > 0);
      figures.lateSeconds += late;
      figures.broken.push(...brokenAtJob(asListed, order, entry));
    }
  }
  figures.broken.sort((a, b): number => a.time - b.time);
  return figures;
}
