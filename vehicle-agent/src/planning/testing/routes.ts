import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { windowTerms } from "@haulbid/shared/model/windows";
import { PlaneTravel } from "@haulbid/shared/travel/direct";
import fc from "fast-check";
import type { RouteStop } from "../../route-stop.ts";
import { evaluate, overloads } from "../evaluate.ts";
import type { OpenRoute } from "../route.ts";
import type { Outlook } from "../rules/cost.ts";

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

export const NO_OUTLOOK: Outlook = { now: 0, foresight: 0, missCostPerHour: 600, reorderCost: 0 };

// Limits of minutes, so that routes of a few stops run into all of them.
const HOURS = {
  driveBeforeBreak: 3000,
  break: 1500,
  splitBreak: [480, 1080] as [number, number],
  drivePerDay: 7200,
  dayLength: 15_000,
  dailyRest: 9000,
};

const anyWorkingDay = fc.record({
  hours: maybe(fc.constantFrom(HOURS, { ...HOURS, splitBreak: undefined })),
  shifts: maybe(
    fc.constant<[number, number][]>([
      [600, 12_000],
      [24_000, 34_000],
      [44_000, 60_000],
    ]),
  ),
  nightsAway: fc.boolean(),
  breaks: maybe(
    fc.constant([
      { window: [5000, 8000] as [number, number], seconds: 900 },
      { window: [28_000, 28_000] as [number, number], seconds: 1200 },
    ]),
  ),
  costPerHour: fc.constantFrom(0, 30),
  costPerShift: fc.constantFrom(0, 50),
  end: maybe(anyPlace),
});

/** An order whose delivery may have a second window, much later. */
export const anyOrderWithWindows = (id: string): fc.Arbitrary<Order> =>
  fc.tuple(anyOrder(id), maybe(minutes(400))).map(([plain, gap]) => {
    const { opens = 0, closes } = plain.delivery;
    if (gap === undefined || closes === undefined) return plain;
    const windows = windowTerms([
      [opens, closes],
      [closes + gap, closes + gap + 9000],
    ]);
    return { ...plain, delivery: { ...plain.delivery, ...windows } };
  });

/** A feasible route under any mix of hours, set breaks, wages, shifts and windows, for a driver who is fresh. */
export const anyWorkingRoute = (id = "t"): fc.Arbitrary<OpenRoute> =>
  fc
    .record({
      orders: fc.tuple(...[1, 2, 3, 4].map((number) => anyOrderWithWindows(`${id}-${number}`))),
      choice: fc.nat(),
      day: anyWorkingDay,
      place: anyPlace,
      loaded: fc.boolean(),
    })
    .map(({ orders, choice, day, place, loaded }) => {
      let open = route([], { ...day, id, capacity: { pallets: 10, kg: 1200 } }, { place });
      for (const added of orders.slice(0, choice % 5)) {
        const options = [...insertions(open, added, added.pieces)].filter(isFeasible);
        open = options[choice % options.length] ?? open;
      }
      const onBoard = { ...open, stops: open.stops.filter((stop, index) => index > 1 || stop.action === "delivery") };
      return loaded && isFeasible(onBoard) ? onBoard : open;
    });

/** The same, and half of the time the truck has fallen behind by up to three hours. */
export const anyLateRoute = (id = "t"): fc.Arbitrary<OpenRoute> =>
  fc
    .tuple(fc.oneof(anyRoute(id), anyWorkingRoute(id)), maybe(minutes(180)))
    .map(([open, delay = 0]) => ({ ...open, origin: { ...open.origin, readyAt: open.origin.readyAt + delay } }));
