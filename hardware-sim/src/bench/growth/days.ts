import type { Place } from "@haulbid/shared/model/place";
import { Random } from "@haulbid/shared/runtime/random";
import { SCENARIO_FORMAT, type Scenario, type ScenarioOrder, type ScenarioTruck } from "../../scenario/scenario.ts";

const HOUR = 3600;
const SIDE_KM = 60;
const DEPOT = "depot";
const ORDERS_PER_TRUCK = 5;

/** One kind of work. `anywhere` makes a new customer's place. */
interface Kind {
  truck: Partial<ScenarioTruck>;
  order(random: Random, anywhere: () => string): Pick<ScenarioOrder, "pickup" | "delivery"> & Partial<ScenarioOrder>;
}

function someHours(random: Random, from: number, length: number): [number, number] {
  const opens = (from + 4 * random.next()) * HOUR;
  return [opens, opens + length * HOUR];
}

const ONE_SHIFT: Partial<ScenarioTruck> = { shift: [0, 12 * HOUR] };
const dropInWindow: Kind["order"] = (random, anywhere) => ({
  pickup: { place: DEPOT },
  delivery: { place: anywhere(), service: 600, window: someHours(random, 1, 3) },
});

export const KINDS: Record<string, Kind> = {
  "rounds from a depot": {
    truck: {},
    order: (_random, anywhere) => ({ pickup: { place: DEPOT }, delivery: { place: anywhere() } }),
  },
  "rounds with windows": { truck: ONE_SHIFT, order: dropInWindow },
  "rounds with wages and hours": {
    truck: { ...ONE_SHIFT, hours: "eu", costPerHour: 25, costPerShift: 50 },
    order: dropInWindow,
  },
  "collections to a depot": {
    truck: ONE_SHIFT,
    order: (_random, anywhere) => ({ pickup: { place: anywhere(), service: 600 }, delivery: { place: DEPOT } }),
  },
  "door to door, with windows": {
    truck: ONE_SHIFT,
    order: (random, anywhere) => ({
      pickup: { place: anywhere(), service: 600, window: someHours(random, 1, 2) },
      delivery: { place: anywhere(), service: 600 },
    }),
  },
  "door to door, through the day": {
    truck: {},
    order(random, anywhere) {
      const announced = Math.floor(8 * HOUR * random.next());
      const delivery = { place: anywhere(), service: 600, due: announced + 4 * HOUR };
      return { announced, pickup: { place: anywhere(), service: 600 }, delivery };
    },
  },
};

function dayWith(places: Place[], trucks: ScenarioTruck[], orders: ScenarioOrder[]): Scenario {
  return {
    format: SCENARIO_FORMAT,
    lateCostPerHour: 100,
    travel: { kind: "plane", speedKmh: 50 },
    places,
    trucks,
    orders,
  };
}

function customers(random: Random): { places: Place[]; anywhere(): string } {
  const places: Place[] = [{ id: DEPOT, x: SIDE_KM / 2, y: SIDE_KM / 2 }];
  const anywhere = (): string => {
    places.push({ id: `p${places.length}`, x: SIDE_KM * random.next(), y: SIDE_KM * random.next() });
    return places[places.length - 1].id;
  };
  return { places, anywhere };
}

export function dayOf(kind: Kind, size: number): Scenario {
  const random = new Random(size);
  const { places, anywhere } = customers(random);
  const trucks = Array.from({ length: size / ORDERS_PER_TRUCK }, (_, index): ScenarioTruck => {
    return { id: `t${index}`, capacity: { pallets: 30 }, start: DEPOT, end: DEPOT, ...kind.truck };
  });
  const orders = Array.from({ length: size }, (_, index): ScenarioOrder => {
    return { id: `o${index}`, load: { pallets: 1 + random.below(5) }, ...kind.order(random, anywhere) };
  });
  return dayWith(places, trucks, orders);
}

/** The same day, with a window that closes in place of each due time. */
export function withHardDues(day: Scenario): Scenario {
  const orders = day.orders.map(({ delivery: { due, ...delivery }, ...order }): ScenarioOrder => {
    return { ...order, delivery: due === undefined ? delivery : { ...delivery, window: [0, due] } };
  });
  return { ...day, orders };
}
