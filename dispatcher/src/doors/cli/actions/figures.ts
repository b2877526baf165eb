import { Zone } from "@haulbid/shared/model/zone";
import type { PeriodFigures } from "../../../features/figures/fleet-figures.ts";
import { type PeriodFlags, periodOf, zoneOf } from "../input/sheet-flags.ts";
import type { DataFlags } from "../options.ts";
import { costFacts } from "../text/fleet-text.ts";
import { facts, type Line } from "../text/layout.ts";
import { amount, counted, distance, money, percent } from "../text/wording.ts";
import { printJson, printLines } from "./output.ts";
import { withOperator } from "./requests.ts";

function figureLines(figures: PeriodFigures, zone: Zone): Line[] {
  const { from, until, km, emptyShare, deliveries, onTimeShare, trades, savedCost, savedKm } = figures;
  const [start, end] = [from, until].map((time): string => zone.readingAt(time).slice(0, 16));
  return facts([
    ["Period", `${start} to ${end} (${zone.name})`],
    ["Driven", `${distance(km)} km, ${percent(emptyShare)} empty`],
    ["Deliveries", onTimeShare === undefined ? "none" : `${amount(deliveries)}, ${percent(onTimeShare)} on time`],
    ["Revenue", money(figures.revenue)],
    ["Cost", money(figures.cost)],
    ...costFacts(figures),
    ["Profit", money(figures.profit)],
    ["Trading saved", `${money(savedCost)} and ${distance(savedKm)} km in ${counted(trades, "trade")}`],
  ]);
}

export function showFigures(flags: DataFlags & PeriodFlags): Promise<void> {
  const zone = Zone.named(zoneOf(flags)) as Zone;
  return withOperator(flags, async (operator): Promise<void> => {
    const { now } = await operator.run("fleet.status", {});
    const { until = "today" } = flags;
    // With only an end, the period is the day on which it ends.
    const end = periodOf({ ...flags, from: undefined, until }, now).until as number;
    const { from = 0 } = periodOf({ ...flags, from: flags.from ?? zone.readingAt(end - 1).slice(0, 10), until }, now);
    const figures = await operator.run("fleet.figures", { from, until: end });
    if (flags.json) printJson(figures);
    else printLines(figureLines(figures, zone));
  });
}
