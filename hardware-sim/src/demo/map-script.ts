import { resolve } from "node:path";
import { AddressIndex } from "@haulbid/dispatcher/features/addresses/search/address-index";
import { UserError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import type { JobRequest } from "@haulbid/shared/model/order-request";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { Random } from "@haulbid/shared/runtime/random";
import { straightKm } from "@haulbid/shared/travel/direct";
import { openMap } from "@haulbid/shared/travel/map-file";
import { whenPrepared } from "@haulbid/shared/travel/prepared";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { ScenarioTruck } from "../scenario/scenario.ts";
import { addressedPlaces } from "./addressed.ts";
import { randomOrders, type Trip } from "./random-orders.ts";
import type { Script } from "./script.ts";

const SEED = 7;
const PLACES = 40;
/** A map that gives fewer addresses than this gets bare points as well. */
const ENOUGH_ADDRESSES = 10;
/** Where addresses are few, this many points are tried for them. */
const SECOND_DRAW = 200;
/** The gap between orders and the time allowed for each, in typical drives, so that they suit a map of any size. */
const GAP_DRIVES = 0.4;
const LEAD_DRIVES = 5;
const LEAST_DRIVE_SECONDS = 600;

const VAN = { weightKg: 3500, heightM: 2.6, widthM: 2.1, lengthM: 6.5 };
const SMALL_LORRY = { weightKg: 7500, heightM: 3.3, widthM: 2.4, lengthM: 8 };
const LORRY = { weightKg: 18_000, heightM: 4, widthM: 2.55, lengthM: 12 };
const TRUCKS: Omit<ScenarioTruck, "start">[] = [
  { id: "van-1", capacity: { pallets: 4 }, costPerKm: 0.8, vehicle: VAN },
  { id: "van-2", capacity: { pallets: 4 }, costPerKm: 0.8, vehicle: VAN },
  { id: "lorry-1", capacity: { pallets: 8 }, costPerKm: 1, vehicle: SMALL_LORRY },
  { id: "lorry-2", capacity: { pallets: 8 }, costPerKm: 1, vehicle: SMALL_LORRY },
  { id: "lorry-3", capacity: { pallets: 18 }, costPerKm: 1.4, vehicle: LORRY },
];

async function withAddresses(points: Place[], map: RoadMap, random: Random): Promise<Place[]> {
  const index = AddressIndex.open(map.officeFolder);
  if (!index) return points;
  try {
    const travel = map.travel({ vehicle: LORRY, closures: [] });
    let places = await addressedPlaces(points, map, index, travel);
    if (places.length > 0 && places.length < ENOUGH_ADDRESSES) {
      const more = (await map.randomPlaces?.(SECOND_DRAW, random, LORRY)) ?? [];
      places = await addressedPlaces([...points, ...more], map, index, travel);
    }
    return places.length >= ENOUGH_ADDRESSES ? places : [...places, ...points.slice(places.length)];
  } finally {
    index.close();
  }
}

async function placesOn(map: RoadMap, path: string, random: Random): Promise<Place[]> {
  // Where the largest truck can go, all can.
  const places = (await map.randomPlaces?.(PLACES, random, LORRY)) ?? [...map.places.values()];
  if (places.length < 2) {
    throw new UserError(`${path} has no two places between which a lorry can drive. Use a map of a larger area.`);
  }
  const unplaced = places.find((place): boolean => !positionOf(place));
  if (unplaced) throw new UserError(`GPS cannot find "${unplaced.id}". Give every place on the map lat and lon.`);
  return withAddresses(places, map, random);
}

/** The median time from the first place to some of the others. */
function typicalDriveSeconds(map: RoadMap, [hub, ...rest]: Place[]): Promise<number> {
  const [travel, to] = [map.travel({ vehicle: LORRY, closures: [] }), rest.slice(0, PLACES)];
  return whenPrepared(travel, [{ from: [hub], to }], (): number => {
    const times = to.map((place): number => travel.leg(hub, place).seconds).filter(Number.isFinite);
    return Math.max(LEAST_DRIVE_SECONDS, times.sort((a, b): number => a - b)[times.length >> 1] ?? 0);
  });
}

/** Vans and lorries on the user's own map, with orders that never end. */
export async function mapScript(path: string): Promise<Script> {
  const [map, random] = [openMap(path), new Random(SEED)];
  try {
    const places = await placesOn(map, path, random);
    const driveSeconds = await typicalDriveSeconds(map, places);
    const jobAt = ({ id, lat, lon }: Place): JobRequest =>
      map.places.has(id) || typeof parsePlace(id) === "string" ? { place: id } : { lat, lon };
    const trip = (): Trip => {
      const from = random.pick(places);
      const to = random.pick(places.filter((place): boolean => place !== from));
      return { from: jobAt(from), to: jobAt(to), km: straightKm(from, to) };
    };
    const [meanGapSeconds, leastLeadSeconds] = [GAP_DRIVES * driveSeconds, Math.round(LEAD_DRIVES * driveSeconds)];
    return {
      title: `a fleet on ${path}`,
      map: { path: resolve(path), places },
      trucks: TRUCKS.map((truck, index): ScenarioTruck => ({ ...truck, start: places[index % places.length].id })),
      kgPer: { pallets: 300 },
      lateCostPerHour: 60,
      announcements: randomOrders({ trip, meanGapSeconds, leastLeadSeconds }, random),
      sampleOrder: [`--from=${places[0].id}`, `--to=${places[1].id}`, "--load", "pallets=3", "--revenue", "40"],
    };
  } finally {
    map.close?.();
  }
}
