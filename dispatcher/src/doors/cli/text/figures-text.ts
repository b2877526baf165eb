import type { Zone } from "@haulbid/shared/model/zone";
import type { Grouping } from "../../../core/ledger/sums.ts";
import type { Breakdown, FiguresRow } from "../../../features/figures/breakdown.ts";
import type { PeriodFigures } from "../../../features/figures/fleet-figures.ts";
import { hoursCounted } from "../../../features/figures/hours-counted.ts";
import type { Tally } from "../../../features/figures/tally.ts";
import type { Figures } from "../../../features/trucks/figures.ts";
import { costFacts, drivenText } from "./fleet-text.ts";
import { type Column, facts, type Line, table } from "./layout.ts";
import { amount, counted, distance, money, percent } from "./wording.ts";

type Period = { from: number; until: number };
type Row = Tally & { label: string };

/** The same figures, with all that the wheels have covered in `km`. */
export function withLegsUnderWay<Some extends Figures>(figures: Some): Some {
  return { ...figures, km: figures.km + (figures.kmUnderWay ?? 0), kmUnderWay: 0 };
}

function periodText({ from, until }: Period, zone: Zone): string {
  const [start, end] = [from, until].map((time): string => zone.readingAt(time).slice(0, 16));
  return `${start} to ${end} (${zone.name})`;
}

function caveats(tally: Tally): [string, string][] {
  const { kmUnderWay = 0, untimedKm } = tally;
  const lacksHours = hoursCounted(tally) === "no" || hoursCounted(tally) === "partly";
  return [
    ["Under way", kmUnderWay > 0 ? `${distance(kmUnderWay)} km of the distance, booked and costed on arrival` : ""],
    ["Not counted", lacksHours ? `the hours of ${distance(untimedKm)} km, by trucks with no wages or calendar` : ""],
  ];
}

export function figureLines(figures: PeriodFigures, zone: Zone): Line[] {
  const { deliveries, onTimeShare, trades, savedCost, savedKm } = figures;
  return facts([
    ["Period", periodText(figures, zone)],
    ["Driven", drivenText(withLegsUnderWay(figures))],
    ["Deliveries", onTimeShare === undefined ? "none" : `${amount(deliveries)}, ${percent(onTimeShare)} on time`],
    ["Revenue", money(figures.revenue)],
    ["Cost", money(figures.cost)],
    ...costFacts(figures),
    ["Profit", money(figures.profit)],
    ["Trading saved", `${money(savedCost)} and ${distance(savedKm)} km in ${counted(trades, "trade")}`],
    ...caveats(figures),
  ]);
}

function labelOf({ kind, name }: FiguresRow): string {
  if (kind === "shared") return "(running the trucks)";
  return kind === "subcontractor" ? `${name} (subcontractor)` : (name ?? `(no ${kind})`);
}

function hoursText(tally: Tally): string {
  const hours = (tally.dutySeconds / 3600).toFixed(2);
  return { yes: hours, partly: `over ${hours}`, no: "not counted", none: "" }[hoursCounted(tally) ?? "none"];
}

function columnsBy(by: Grouping): Column<Row>[] {
  const part = (title: string, name: keyof Figures["costParts"]): Column<Row> => ({
    title,
    numeric: true,
    optional: true,
    cell: ({ costParts: { [name]: cost = 0 } }): string => (Math.abs(cost) < 0.005 ? "" : money(cost)),
  });
  return [
    { title: by.toUpperCase(), cell: ({ label }): string => label },
    { title: "DELIVERIES", numeric: true, cell: ({ deliveries }): string => amount(deliveries) },
    { title: "LATE", numeric: true, optional: true, cell: ({ lateDeliveries }): string => amount(lateDeliveries) },
    { title: "KM", numeric: true, cell: ({ km }): string => (km > 0 ? distance(km) : "") },
    { title: "HOURS", numeric: true, cell: hoursText },
    { title: "REVENUE", numeric: true, cell: ({ revenue }): string => money(revenue) },
    part("KM COST", "distance"),
    part("WAGES", "wages"),
    part("SHIFTS", "shifts"),
    part("LATENESS", "lateness"),
    part("SUBCONTRACTS", "subcontracts"),
    { title: "COST", numeric: true, cell: ({ cost }): string => money(cost) },
    { title: by === "customer" ? "MARGIN" : "PROFIT", numeric: true, cell: ({ profit }): string => money(profit) },
  ];
}

export function breakdownLines(breakdown: Breakdown & Period & { by: Grouping }, zone: Zone, width: number): Line[] {
  const { by, rows, total } = breakdown;
  const heading = facts([["Period", periodText(breakdown, zone)], ...caveats(total)]);
  if (rows.length === 0) return [...heading, ["Nothing was driven or delivered."]];
  const labelled = [...rows.map((row): Row => ({ ...row, label: labelOf(row) })), { ...total, label: "Total" }];
  return [...heading, [], ...table(columnsBy(by), labelled.map(withLegsUnderWay), width)];
}
