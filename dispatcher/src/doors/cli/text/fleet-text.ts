import { weekText } from "@haulbid/shared/input/week-text";
import type { FleetStatus } from "../../../features/figures/fleet-commands.ts";
import type { ListedPlace } from "../../../features/places/saved-places.ts";
import type { Figures } from "../../../features/trucks/figures.ts";
import { facts, type Line, table } from "./layout.ts";
import { savingText } from "./trade-text.ts";
import { amount, counted, dateAndTime, distance, duration, joined, money, percent } from "./wording.ts";

export function clockText({ now, pace }: FleetStatus): string {
  return joined([dateAndTime(now), pace && pace.speed !== 1 && `(${amount(pace.speed)}× real time)`], " ");
}

export function orderCounts({ orders }: FleetStatus): string {
  return (
    joined(Object.entries(orders).map(([state, count]): string => (count > 0 ? `${amount(count)} ${state}` : ""))) ||
    "none yet"
  );
}

export function truckCounts({ trucks }: FleetStatus): string {
  return trucks.total > 0 ? `${amount(trucks.online)} of ${amount(trucks.total)} online` : "none yet";
}

export function drivenText({ km, emptyShare }: Figures): string {
  return `${distance(km)} km, ${percent(emptyShare)} empty`;
}

export function moneyText({ revenue, cost, profit }: Figures): string {
  return `revenue ${money(revenue)}, cost ${money(cost)}, profit ${money(profit)}`;
}

/** Lines that have nothing to tell are left out. */
export function costFacts({ costParts, dutySeconds }: Figures): [string, string][] {
  const parts = Object.entries(costParts).map(([part, cost]): string =>
    Math.abs(cost) < 0.005 ? "" : `${part} ${money(cost)}`,
  );
  return [
    ["Cost parts", joined(parts)],
    ["On duty", dutySeconds > 0 ? duration(dutySeconds) : ""],
  ];
}

function tradingText({ totals }: FleetStatus): string {
  return totals.trades > 0 ? `${counted(totals.trades, "trade")} ${savingText(totals)}` : "";
}

export function totalsLines(status: FleetStatus, leading: [string, string][] = []): Line[] {
  return facts([
    ...leading,
    ["Fleet", `${drivenText(status.totals)}; ${moneyText(status.totals)}`],
    ["Trading", tradingText(status)],
  ]);
}

export function statusLines(status: FleetStatus): Line[] {
  const { totals } = status;
  return facts([
    ["Clock", clockText(status)],
    ["Trucks", truckCounts(status)],
    ["Orders", orderCounts(status)],
    ["Driven", drivenText(totals)],
    ["Money", moneyText(totals)],
    ...costFacts(totals),
    ["Trading", tradingText(status)],
    ["Map", `version ${status.mapVersion}`],
  ]);
}

export function placeTable(places: ListedPlace[]): Line[] {
  return table<ListedPlace>(
    [
      { title: "PLACE", cell: ({ id }): string => id },
      { title: "LAT", numeric: true, cell: ({ lat }): string => lat?.toFixed(5) ?? "" },
      { title: "LON", numeric: true, cell: ({ lon }): string => lon?.toFixed(5) ?? "" },
      { title: "X", numeric: true, cell: ({ x }): string => x?.toFixed(2) ?? "" },
      { title: "Y", numeric: true, cell: ({ y }): string => y?.toFixed(2) ?? "" },
      { title: "SETUP", numeric: true, cell: ({ setup }): string => (setup ? duration(setup) : "") },
      { title: "OPEN", cell: ({ openingHours }): string => weekText(openingHours ?? {}) },
    ],
    places,
  );
}
