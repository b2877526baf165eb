import type { Hours } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import { Random } from "@haulbid/shared/runtime/random";
import type { Road } from "@haulbid/shared/travel/map-schema";
import type { ScenarioTruck } from "../scenario/scenario.ts";
import { randomOrders, type Trip } from "./random-orders.ts";
import type { Script } from "./script.ts";

const MINUTE = 60;
const SEED = 7;

/** Kilometres east and north of the market. */
const SITES: Record<string, [number, number]> = {
  Market: [0, 0],
  Bakery: [1.4, 0.2],
  School: [1.5, 1.5],
  Library: [-0.1, 1.4],
  Station: [-1.8, -0.4],
  Depot: [0.6, -1.9],
  Harbour: [3.4, -2.3],
  Brewery: [3.3, 0.4],
  Hospital: [3.1, 2.7],
  Orchard: [0.4, 3.6],
  Dairy: [-2.4, 2.8],
  Mill: [-3.7, 0.9],
  Sawmill: [-3.2, -2.4],
};

/** Each street joins its places in order. The old town can only be driven anticlockwise. */
const STREETS: { name: string; through: string[]; oneWay?: true }[] = [
  { name: "Old Town", through: ["Market", "Bakery", "School", "Library", "Market"], oneWay: true },
  {
    name: "Ring Road",
    through: ["Depot", "Harbour", "Brewery", "Hospital", "Orchard", "Dairy", "Mill", "Sawmill", "Depot"],
  },
  { name: "Station Road", through: ["Mill", "Station", "Market"] },
  { name: "Goods Lane", through: ["Station", "Depot"], oneWay: true },
  { name: "High Street", through: ["Depot", "Market"] },
  { name: "Malt Lane", through: ["Bakery", "Brewery"] },
  { name: "Hill Street", through: ["Hospital", "School"], oneWay: true },
  { name: "Apple Way", through: ["Library", "Orchard"] },
];

/** The town never sleeps and is watched for minutes, so its drivers keep short hours of their own. */
const HOURS: Hours = {
  driveBeforeBreak: 40 * MINUTE,
  break: 10 * MINUTE,
  drivePerDay: 420 * MINUTE,
  dayLength: 600 * MINUTE,
  dailyRest: 60 * MINUTE,
};

const TRUCKS: ScenarioTruck[] = [
  { id: "van-1", capacity: { pallets: 4 }, costPerKm: 0.8, costPerHour: 14, costPerShift: 5, start: "Market" },
  { id: "van-2", capacity: { pallets: 6 }, costPerKm: 0.9, costPerHour: 14, costPerShift: 5, start: "Dairy" },
  { id: "lorry-1", capacity: { pallets: 8 }, costPerKm: 1, costPerHour: 16, costPerShift: 8, start: "Sawmill" },
  { id: "lorry-2", capacity: { pallets: 12 }, costPerKm: 1.2, costPerHour: 16, costPerShift: 8, start: "Hospital" },
  { id: "artic", capacity: { pallets: 16 }, costPerKm: 1.4, costPerHour: 18, costPerShift: 10, start: "Harbour" },
];

const SUPPLIERS = ["Harbour", "Depot", "Mill", "Sawmill", "Brewery", "Dairy", "Orchard", "Station"];

function townTrip(random: Random): Trip {
  const from = random.pick(SUPPLIERS);
  const to = random.pick(Object.keys(SITES).filter((site): boolean => site !== from));
  const km = Math.hypot(SITES[from][0] - SITES[to][0], SITES[from][1] - SITES[to][1]);
  return { from: { place: from }, to: { place: to }, km };
}

/** A small town whose orders never end. */
export function townScript(): Script {
  const places = Object.entries(SITES).map(([id, [x, y]]): Place => ({ id, x, y, setup: MINUTE }));
  const roads = STREETS.flatMap(({ name, through, oneWay }): Road[] =>
    through.slice(1).map((to, index): Road => ({ id: `${name} ${index + 1}`, from: through[index], to, oneWay })),
  );
  const random = new Random(SEED);
  const demand = { trip: (): Trip => townTrip(random), meanGapSeconds: 6 * MINUTE, leastLeadSeconds: 50 * MINUTE };
  return {
    title: "a small town with one-way streets",
    map: { travel: { kind: "graph", speedKmh: 35, roads }, places },
    trucks: TRUCKS.map((truck): ScenarioTruck => ({ ...truck, hours: HOURS })),
    kgPer: { pallets: 400 },
    lateCostPerHour: 60,
    announcements: randomOrders(demand, random),
    sampleOrder: ["--from", "Harbour", "--to", "Market", "--load", "pallets=3", "--revenue", "40"],
  };
}
