import { computed, signal } from "@preact/signals";
import type { Plan } from "../../../../features/board/commands.ts";
import type { BoardStop } from "../../../../features/board/stops.ts";
import type { TruckDay } from "../../../../features/board/truck-day.ts";
import type { OrderRow, TruckRow } from "../../rows.ts";
import { orders, trucks } from "../state/fleet.ts";
import { kept } from "../state/kept.ts";
import { searcher } from "../state/search.ts";

export const HOURS_IN_VIEW = ["24", "12", "6", "3", "1"] as const;

export type HoursInView = (typeof HOURS_IN_VIEW)[number];

/** A date, or nothing for whichever day is today. */
export const chosenDay = kept("board-day", "");
export const chosenHours = kept<HoursInView | "">("board-hours", "", HOURS_IN_VIEW);
export const hoursInView = computed((): HoursInView => chosenHours.value || "12");
export const boardSearch = kept("board-search", "");
export const chosenTruck = kept("board-truck", "");
export const chosenStop = kept("board-stop", "");
/** The chosen day, with every truck that has been in view. Absent until it is read. */
export const plan = signal<(Omit<Plan, "trucks"> & { trucks: Map<string, TruckDay> }) | undefined>(undefined);

const byName = new Intl.Collator("en", { numeric: true }).compare;
const searchTrucks = searcher(({ id, driver = "" }: TruckRow): string => `${id}\n${driver}`);
const searchOrders = searcher(({ id }: OrderRow): string => id);

/** As one text, so that a change in a truck's row that leaves the list as it is draws nothing again. */
const listed = computed((): string => {
  const typed = boardSearch.value.trim();
  const named = new Set(searchTrucks(trucks.all.value, typed).map(({ id }): string => id));
  const carriers = new Set(
    typed ? searchOrders(orders.all.value, typed).flatMap((order): string[] => order.trucks) : [],
  );
  return JSON.stringify(trucks.all.value.map(({ id }) => id).filter((id) => named.has(id) || carriers.has(id)));
});
export const truckIds = computed((): string[] => (JSON.parse(listed.value) as string[]).sort(byName));

export function stopId({ key }: BoardStop, index: number): string {
  return key ? `${key.part} ${key.action}` : `done ${index}`;
}

export interface Chosen {
  truck: TruckDay;
  stop?: BoardStop;
}

export const chosen = computed((): Chosen | undefined => {
  const truck = truckIds.value.includes(chosenTruck.value) ? plan.value?.trucks.get(chosenTruck.value) : undefined;
  return truck && { truck, stop: truck.stops.find((stop, index): boolean => stopId(stop, index) === chosenStop.value) };
});

export function choose(truck: string, stop = ""): void {
  chosenTruck.value = truck;
  chosenStop.value = stop;
}
