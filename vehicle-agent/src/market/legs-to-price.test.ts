import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { Random } from "@haulbid/shared/runtime/random";
import type { Leg, MapTravel } from "@haulbid/shared/travel/travel";
import { expect, test } from "vitest";
import { Quoter } from "../planning/quoter.ts";
import type { OpenRoute } from "../planning/route.ts";
import { LegsToPrice } from "./legs-to-price.ts";

type Point = Place & { x: number; y: number };

const at = (km: number, kmh: number): Leg => ({ km, seconds: (3600 * km) / kmh });
const straight = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
const byStreets = (a: Point, b: Point) => at(Math.abs(a.x - b.x) + Math.abs(a.y - b.y), 60);

/** A grid of streets whose legs are known only once they are looked up. */
function grid(known?: Set<string>) {
  return {
    leg: (a: Point, b: Point): Leg =>
      a === b || !known || known.has(`${a.id} ${b.id}`)
        ? byStreets(a, b)
        : { ...at(1.2 * straight(a, b), 50), estimated: true },
    leastLeg: (a: Point, b: Point): Leg => ({ ...at(straight(a, b), 80), estimated: true }),
  } as unknown as MapTravel;
}

function day(seed: number, stops: number) {
  const random = new Random(seed);
  let made = 0;
  const place = (): Point => ({ id: `p${made++}`, x: 200 * random.next(), y: 200 * random.next() });
  const order = (): Order => {
    const pieces = 1 + random.below(4);
    const [pickup, delivery] = [place(), place()].map((place) => ({ place, service: 300 }));
    const closes = random.next() < 0.3 ? 3600 * stops * random.next() : undefined;
    return { id: `o${made}`, load: { kg: 500 * pieces }, pieces, pickup, delivery: { ...delivery, closes } };
  };
  const truck = { id: "t", capacity: { kg: 7000 }, costPerKm: 1, skills: [], costPerHour: seed % 2 ? 30 : undefined };
  const route: OpenRoute = {
    truck,
    origin: { place: place(), readyAt: 0, docked: false, moved: true, unbooked: {} },
    stops: [],
  };
  while (route.stops.length < stops) {
    const next = order();
    route.stops = new Quoter(route, grid()).insert(next, [{ part: next.id, pieces: next.pieces }]).stops;
  }
  return { route, order: order() };
}

function bidByLookingUp(route: OpenRoute, order: Order) {
  const [known, legs] = [new Set<string>(), new LegsToPrice([{ order, pieces: order.pieces }])];
  let lookups = -1;
  for (let before = -1; known.size > before; lookups++) {
    before = known.size;
    for (const { from, to } of legs.next(route, grid(known)))
      for (const a of from) for (const b of to) known.add(`${a.id} ${b.id}`);
  }
  const ownLegs = route.stops.length;
  return { steps: new Quoter(route, grid(known)).staircase(order, order.pieces), legs: known.size - ownLegs, lookups };
}

test("a bid from the legs that can change it is the bid from all legs, and takes under half of them", () => {
  let [taken, all] = [0, 0];
  for (let seed = 1; seed <= 150; seed++) {
    const { route, order } = day(seed, 40);
    const { steps, legs, lookups } = bidByLookingUp(route, order);
    const pricesOf = (bid: typeof steps) => bid.map(({ pieces, price }) => [pieces, price.toFixed(6)]);
    expect(pricesOf(steps), `seed ${seed}`).toEqual(pricesOf(new Quoter(route, grid()).staircase(order, order.pieces)));
    expect(lookups).toBeLessThanOrEqual(4);
    [taken, all] = [taken + legs, all + 4 * route.stops.length];
  }
  expect(taken / all).toBeLessThan(0.5);
});

test("an order that the truck may not carry takes no lookup", () => {
  const { route, order } = day(1, 20);
  expect(bidByLookingUp(route, { ...order, needs: ["crane"] }).legs).toBe(0);
});
