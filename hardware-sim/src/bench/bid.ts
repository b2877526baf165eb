import { NAMED_HOURS } from "@haulbid/shared/model/hours";
import type { Job, Order } from "@haulbid/shared/model/order";
import { type Place, placeAt } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { Random } from "@haulbid/shared/runtime/random";
import { openMap } from "@haulbid/shared/travel/map-file";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { PriceList } from "@haulbid/vehicle-agent/market/pricing";
import type { OpenRoute } from "@haulbid/vehicle-agent/planning/route";
import type { RouteStop } from "@haulbid/vehicle-agent/route-stop";
import { type Figure, percentile } from "./figure.ts";
import { pointInRegion } from "./region.ts";

const STOPS = 50;
const ROUTES = 20;
const WARM_UP_BIDS = 500;
const BIDS = 3000;
const TRUCK: Truck = { id: "t1", capacity: { kg: 12_000, pallets: 24 }, costPerKm: 1, skills: [] };
const TRUCKS = [
  { kind: "", truck: TRUCK, limitMs: 2 },
  {
    kind: "with hours and wages: ",
    truck: { ...TRUCK, hours: NAMED_HOURS.eu, costPerHour: 25, costPerShift: 80 },
    limitMs: 5,
  },
];
/** No window closes before the route ends, so that none cuts the search short; due times are priced in every slot. */
const WEEK = 7 * 86_400;
const LATEST_DUE = 86_400;

const ORDER_KINDS = { "one piece": 1, "20 pieces": 20, "60 pieces in several trips": 60 };

const travel = openMap(undefined).travel(OPEN_ROADS);

function randomOrder(id: string, pieces: number, random: Random): Order {
  const job = (): Job => ({ place: placeAt(pointInRegion(random)), service: 300, opens: 0, closes: WEEK });
  const pallets = pieces === 1 ? 1 + random.below(8) : pieces;
  const delivery = { ...job(), due: random.below(LATEST_DUE) };
  return { id, load: { kg: 450 * pallets, pallets }, pieces, pickup: job(), delivery, lateCostPerHour: 1 };
}

/** Grown as a real route is, by one cheapest insertion after another. */
function randomRoute(truck: Truck, random: Random): OpenRoute {
  const place: Place = placeAt(pointInRegion(random));
  const origin = { place, readyAt: 0, docked: false, moved: false, unbooked: {} };
  let stops: RouteStop[] = [];
  for (let index = 0; index < STOPS / 2; index++) {
    const { quoter } = new PriceList({ fixed: [], open: { truck, origin, stops } }, travel);
    stops = quoter.insert(randomOrder(`o${index}`, 1, random), [{ part: `p${index}`, pieces: 1 }]).stops;
  }
  if (stops.length !== STOPS) throw new Error(`The route has ${stops.length} stops, not ${STOPS}.`);
  return { truck, origin, stops };
}

function timeBids(truck: Truck, pieces: number, routeChanged: boolean): number[] {
  const random = new Random(1);
  const priceList = (open: OpenRoute): PriceList => new PriceList({ fixed: [], open }, travel);
  const kept = Array.from({ length: ROUTES }, (): PriceList => priceList(randomRoute(truck, random)));
  const times = Array.from({ length: WARM_UP_BIDS + BIDS }, (): number => {
    const [order, list] = [randomOrder("new", pieces, random), random.pick(kept)];
    const began = performance.now();
    const bid = (routeChanged ? priceList(list.route.open) : list).bid(order, pieces);
    const ms = performance.now() - began;
    if (bid.steps.at(-1)?.pieces !== pieces) throw new Error(`The bid does not cover the order: ${bid.refusal}`);
    return ms;
  });
  return times.slice(WARM_UP_BIDS);
}

/** Times an order's whole staircase of prices, with its great-circle distances, but not its message. */
export function measureBids(): Figure[] {
  const cases = TRUCKS.flatMap((each) =>
    Object.entries(ORDER_KINDS).map(([order, pieces]) => ({ ...each, order, pieces })),
  );
  return cases.flatMap(({ kind, truck, limitMs, order, pieces }): Figure[] =>
    [false, true].flatMap((routeChanged): Figure[] => {
      const times = timeBids(truck, pieces, routeChanged);
      const name = `${kind}${order}, route ${routeChanged ? "just changed" : "unchanged"}`;
      return [
        { name: `${name}: median`, value: percentile(times, 0.5), unit: "ms" },
        { name: `${name}: p99`, value: percentile(times, 0.99), unit: "ms", limit: limitMs },
      ];
    }),
  );
}
