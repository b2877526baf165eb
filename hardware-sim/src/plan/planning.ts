import { UserError } from "@haulbid/shared/input/errors";
import { shiftsOn } from "@haulbid/shared/model/calendar";
import { breaksOn } from "@haulbid/shared/model/daily-breaks";
import type { JobDetails } from "@haulbid/shared/model/details";
import type { Job, Order } from "@haulbid/shared/model/order";
import type { JobRequest } from "@haulbid/shared/model/order-request";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { zoneOf } from "@haulbid/shared/model/truck-times";
import { everyDay } from "@haulbid/shared/model/week";
import { END_OF_TIME, type Window, windowsOf, windowTerms } from "@haulbid/shared/model/windows";
import type { Zone } from "@haulbid/shared/model/zone";
import type { Origin } from "@haulbid/shared/protocol/trade";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS, type RoadMap, type Travel } from "@haulbid/shared/travel/travel";
import { evaluate } from "@haulbid/vehicle-agent/planning/evaluate";
import { fullLoads } from "@haulbid/vehicle-agent/planning/forcing";
import { barFrom } from "@haulbid/vehicle-agent/planning/route";
import type { RouteStop } from "@haulbid/vehicle-agent/route-stop";
import { dayText } from "../report/wording.ts";
import { checkScenario, SCENARIO_FORMAT, type Scenario, type ScenarioOrder } from "../scenario/scenario.ts";
import { type ScenarioTruck, termsOf } from "../scenario/scenario-truck.ts";
import { dayOfJob, daysOf, openingDay, SPARE_DAYS } from "./days.ts";
import { type Progress, Roads } from "./roads.ts";
import { type ListedOrder, type ListedTruck, readSheets, type SheetFiles, type Sheets } from "./sheets.ts";

export interface DatedOrder extends ListedOrder {
  /** When the trucks hear of it. */
  announced: number;
}

/** The sheets as a scenario, with what the scenario cannot hold. */
export interface Planning extends Omit<Sheets, "orders"> {
  orders: DatedOrder[];
  scenario: Scenario;
  roads: Roads;
  /** By the scenario's matrix. */
  travel: Travel;
}

const MAX_DAYS = 92;
const WHOLE_DAYS = { week: everyDay([["00:00", "24:00"]]) };

export function standingAt(place: Place, readyAt: number): Origin {
  return { place, readyAt, docked: false, moved: false, unbooked: {} };
}

/** With only its windows that reach into that period, if any do. */
export function within(job: Job, [from, until]: Window): Job {
  const kept = job.windows?.filter(([opens, closes]): boolean => closes >= from && opens < until) ?? [];
  return kept.length > 0 ? { ...job, ...windowTerms(kept) } : job;
}

function lastDayOf({ orders, zone, firstDay }: Sheets): number {
  const lastOf = ({ row }: ListedOrder): number => daysOf(row.order, zone).at(-1) ?? firstDay;
  const last = orders.reduce((latest, order): ListedOrder => (lastOf(order) > lastOf(latest) ? order : latest));
  if (lastOf(last) - firstDay < MAX_DAYS) return lastOf(last);
  const first = orders.find(({ row }): boolean => daysOf(row.order, zone)[0] === firstDay) as ListedOrder;
  const span = `from ${dayText(firstDay, true)} (${first.order.id}) to ${dayText(lastOf(last), true)} (${last.order.id})`;
  throw new UserError(
    `The orders run ${span}, and a plan covers ${MAX_DAYS} days. Check those dates, or split the file.`,
  );
}

function placesOf({ trucks, orders }: Sheets): Place[] {
  const all = [
    ...trucks.flatMap(({ start, base }): Place[] => [start, base ?? start]),
    ...orders.flatMap(({ order }): Place[] => [order.pickup.place, order.delivery.place]),
  ];
  return [...new Map(all.map((place): [string, Place] => [place.id, place])).values()];
}

function scenarioTruck(
  { truck, start, base }: ListedTruck,
  roads: Roads,
  usual: Zone,
  [first, last]: number[],
): ScenarioTruck {
  const { id, capacity, costPerKm, costPerHour, costPerShift, hours, vehicle, breaks } = truck;
  const zone = truck.timeZone === undefined ? usual : zoneOf(truck);
  // With neither shifts nor a daily rest, its one duty would be paid through every night.
  const isPaidByDay = !truck.calendar && !hours && Boolean(costPerHour || costPerShift);
  const calendar = isPaidByDay ? WHOLE_DAYS : truck.calendar;
  const skills = [...truck.skills, ...roads.skillsOf(id)];
  return {
    ...{ id, capacity, costPerKm, costPerHour, costPerShift, hours, vehicle, start: start.id, end: base?.id },
    skills: skills.length > 0 ? skills : undefined,
    shifts: calendar && shiftsOn(calendar, zone, first - 1, last).filter(([, until]) => until > usual.startOf(first)),
    nightsAway: truck.nightsAway || isPaidByDay || undefined,
    breaks: breaks && breaksOn(breaks, zone, first, last),
  };
}

function canBeOnTime(order: Order, truck: Truck, origin: Origin, travel: Travel): boolean {
  const [pieces] = fullLoads({ truck, origin, stops: [] }, order, order.pieces);
  if (pieces === undefined || barFrom(truck, order)) return false;
  const stops = (["pickup", "delivery"] as const).map(
    (action): RouteStop => ({ part: order.id, order, action, pieces }),
  );
  const { missedSeconds, costParts, km } = evaluate({ truck, origin, stops }, travel);
  return missedSeconds === 0 && costParts.lateness === 0 && km < Infinity;
}

/** The trucks hear of an order as its day begins, so that Friday's goods do not ride all week; sooner only if they must. */
function dayToAnnounce({ row }: ListedOrder, { zone, firstDay }: Sheets, isInTime: (day: number) => boolean): number {
  const { pickup, delivery } = row.order;
  const wanted =
    openingDay(pickup, zone) ?? Math.min(openingDay(delivery, zone) ?? firstDay, dayOfJob(pickup, zone) ?? Infinity);
  for (let day = wanted; day >= wanted - SPARE_DAYS; day--) if (isInTime(day)) return day;
  return wanted;
}

function jobRequest(job: Job, details: JobDetails | undefined): JobRequest {
  const windows = windowsOf(job).map(([opens, closes]): [number | null, number | null] => [
    opens || null,
    closes < END_OF_TIME ? closes : null,
  ]);
  const times = windows.length > 1 ? { windows } : (job.opens ?? job.closes) !== undefined && { window: windows[0] };
  return {
    place: job.place.id,
    service: job.service,
    ...times,
    ...(job.due !== undefined && { due: job.due }),
    ...details,
  };
}

function scenarioOrder({ order, details, revenue, announced }: DatedOrder): ScenarioOrder {
  const { follows: _follows, ...terms } = order;
  const jobs = {
    pickup: jobRequest(order.pickup, details.pickup),
    delivery: jobRequest(order.delivery, details.delivery),
  };
  return { ...terms, ...details, ...jobs, revenue, announced };
}

function notesOnTrucks({ trucks }: Sheets, map: RoadMap): string[] {
  const those = (lacks: (listed: ListedTruck) => boolean, text: string): string[] => {
    const ids = trucks.filter(lacks).map(({ truck }): string => truck.id);
    return ids.length === 0 ? [] : [`${text}: ${ids.length === trucks.length ? "all trucks" : ids.join(", ")}.`];
  };
  return [
    ...those(({ given }) => !given.includes("costPerKm"), "With no cost per km given, a kilometre counts as 1"),
    ...those(({ truck }) => !truck.calendar, "With no shift given, a truck may work at any hour"),
    ...those(
      ({ truck }) => map.tile !== undefined && !truck.vehicle,
      "With no gross weight or size given, no limit on a road bars a truck",
    ),
  ];
}

function notesOnOrders({ orders }: Sheets): string[] {
  const notes: [holds: (listed: ListedOrder) => boolean, text: string][] = [
    [
      ({ order, row }) => row.depot !== undefined && order[row.depot].service === 0,
      "Loading and unloading at the depot take no time. A Service time for it among the places gives each order one.",
    ],
    [
      ({ order, row }) => order.truck !== undefined && row.turn !== undefined && row.drivenBy === undefined,
      "The orders' column of trucks reserves each order for its truck. If it tells who drove, give --column LETTER=drivenBy.",
    ],
  ];
  return notes.filter(([holds]): boolean => orders.some(holds)).map(([, text]): string => text);
}

export async function preparePlanning(files: SheetFiles, map: RoadMap, progress: Progress): Promise<Planning> {
  const sheets = await readSheets(files, map);
  const { zone, firstDay } = sheets;
  const lastDay = lastDayOf(sheets) + SPARE_DAYS;
  const roads = await Roads.of(map, placesOf(sheets), sheets.trucks);
  const description = { places: roads.places, travel: await roads.matrix(progress) };
  const matrix = new DescribedMap(description);
  const travel = matrix.travel(OPEN_ROADS);
  const trucksFrom = (day: number): ScenarioTruck[] =>
    sheets.trucks.map((truck): ScenarioTruck => scenarioTruck(truck, roads, zone, [day, lastDay]));
  const terms = trucksFrom(firstDay - SPARE_DAYS).map((truck): Truck => termsOf(truck, matrix.places)(0));

  const orders = sheets.orders.map((listed): DatedOrder => {
    const { pickup, delivery, needs = [] } = listed.order;
    const all = [...new Set([...needs, ...roads.needsAt(pickup.place), ...roads.needsAt(delivery.place)])];
    const order = { ...listed.order, needs: all.length > 0 ? all : undefined };
    const isInTime = (day: number): boolean =>
      terms.some((truck, index) =>
        canBeOnTime(order, truck, standingAt(sheets.trucks[index].start, zone.startOf(day)), travel),
      );
    const announced = zone.startOf(dayToAnnounce(listed, sheets, isInTime));
    const period: Window = [announced, zone.startOf(lastDay + 1)];
    return {
      ...listed,
      announced,
      order: { ...order, pickup: within(pickup, period), delivery: within(delivery, period) },
    };
  });

  const begins = zone.dayAt(orders.reduce((time, { announced }): number => Math.min(time, announced), Infinity));
  const [first, last] = [firstDay, lastDay - SPARE_DAYS];
  const scenario = {
    format: SCENARIO_FORMAT,
    name: `Plan for ${first < last ? `${dayText(first)} to ` : ""}${dayText(last, true)}`,
    lateCostPerHour: files.lateCostPerHour,
    ...description,
    trucks: trucksFrom(begins),
    orders: orders.map(scenarioOrder),
  };
  const notes = [...sheets.notes, ...notesOnTrucks(sheets, map), ...notesOnOrders(sheets), ...roads.notes];
  return { ...sheets, orders, notes, roads, travel, scenario: checkScenario(scenario, "The plan") };
}
