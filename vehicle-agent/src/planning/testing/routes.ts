import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { PlaneTravel } from "@haulbid/shared/travel/direct";
import fc from "fast-check";
import type { RouteStop } from "../../route-stop.ts";
import { evaluate, overloads } from "../evaluate.ts";
import type { OpenRoute } from "../route.ts";

/** A kilometre takes a minute. */
export const travel = new PlaneTravel(60);

export const at = (x: number, y = 0, setup?: number): Place => ({ id: `${x},${y}`, x, y, setup });

export function order(id: string, from: Place, to: Place, terms: Partial<Order> = {}): Order {
  const job = (place: Place) => ({ place, service: 0 });
  return {
    id,
    load: { pallets: 1 },
    pieces: 1,
    ...terms,
    pickup: { ...job(from), ...terms.pickup },
    delivery: { ...job(to), ...terms.delivery },
  };
}

export function stopsOf(carried: Order, pieces = carried.pieces): [RouteStop, RouteStop] {
  const part = { part: carried.id, order: carried, pieces };
  return [
    { ...part, action: "pickup" },
    { ...part, action: "delivery" },
  ];
}

export function route(
  stops: RouteStop[],
  truck: Partial<OpenRoute["truck"]> = {},
  origin: Partial<OpenRoute["origin"]> = {},
): OpenRoute {
  return {
    truck: { id: "t", capacity: { pallets: 10 }, costPerKm: 1, skills: [], ...truck },
    origin: { place: at(0), readyAt: 0, docked: false, moved: false, unbooked: {}, ...origin },
    stops,
  };
}

export const isFeasible = (open: OpenRoute): boolean => evaluate(open, travel).missedSeconds === 0 && !overloads(open);

/** Every way of adding a part while keeping the other stops in order. */
export function* insertions(open: OpenRoute, added: Order, pieces: number): Iterable<OpenRoute> {
  const [pickup, delivery] = stopsOf(added, pieces);
  for (let first = 0; first <= open.stops.length; first++) {
    for (let second = first; second <= open.stops.length; second++) {
      yield { ...open, stops: open.stops.toSpliced(second, 0, delivery).toSpliced(first, 0, pickup) };
    }
  }
}

// Few places, so that stops often share a dock.
const anyPlace = fc.tuple(fc.nat(3), fc.nat(2)).map(([x, y]) => at(13 * x, 9 * y, (x + y) % 2 === 0 ? 600 : undefined));
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
const minutes = (most: number) => fc.nat(most).map((count) => 60 * count);
const anyJob = fc
  .record({ place: anyPlace, service: minutes(40), opens: maybe(minutes(200)), open: maybe(minutes(500)) })
  .map(({ open, ...job }) => ({ ...job, closes: open === undefined ? open : (job.opens ?? 0) + open }));

export const anyOrder = (id: string): fc.Arbitrary<Order> =>
  fc
    .record({
      load: fc.record({ pallets: fc.nat(9), kg: fc.nat(900) }),
      pieces: fc.integer({ min: 1, max: 9 }),
      pickup: anyJob,
      delivery: anyJob,
      due: maybe(minutes(300)),
      lateCostPerHour: fc.constantFrom(0, 40),
    })
    .map(({ due, ...terms }) => ({ ...terms, id, delivery: { ...terms.delivery, due } }));

/** A feasible route of up to four orders in no clever order, perhaps with the first already on board. */
export const anyRoute = (id = "t"): fc.Arbitrary<OpenRoute> =>
  fc
    .record({
      orders: fc.tuple(...[1, 2, 3, 4].map((number) => anyOrder(`${id}-${number}`))),
      choice: fc.nat(),
      underWay: fc.boolean(),
      truck: fc.record({
        costPerKm: fc.constantFrom(1, 2.5),
        end: maybe(anyPlace),
        shift: maybe(fc.constant<[number, number]>([0, 40_000])),
      }),
      origin: fc.record({
        place: anyPlace,
        readyAt: minutes(30),
        docked: fc.boolean(),
        moved: fc.boolean(),
        unbooked: fc.record({ kg: fc.nat(200) }),
      }),
    })
    .map(({ orders, choice, underWay, truck, origin }) => {
      let open = route([], { ...truck, id, capacity: { pallets: 10, kg: 1200 } }, origin);
      for (const added of orders.slice(0, choice % 5)) {
        const options = [...insertions(open, added, added.pieces)].filter(isFeasible);
        open = options[choice % options.length] ?? open;
      }
      return underWay ? { ...open, stops: open.stops.slice(1) } : open;
    });
