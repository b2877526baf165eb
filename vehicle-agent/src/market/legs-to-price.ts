import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { BidStep, Lot } from "@haulbid/shared/protocol/auction";
import { type Leg, type MapTravel, NO_ROAD, type Travel, type WantedLegs } from "@haulbid/shared/travel/travel";
import { homesOf, legsAlong, placesOf } from "../journey/lookups.ts";
import { Quoter } from "../planning/quoter.ts";
import { barFrom, type OpenRoute } from "../planning/route.ts";

/** With fewer stops than these for each order, one matrix of all the legs is cheaper than several of a few. */
const STOPS_PER_LOT = 8;
/** After so many lookups that have not settled an order's price, all its legs are looked up. */
const MOST_GUESSES = 3;

export function docksOf(orders: Order[]): Place[] {
  return orders.flatMap(({ pickup, delivery }): Place[] => [pickup.place, delivery.place]);
}

const legOf = (from: Place, to: Place): WantedLegs => ({ from: [from], to: [to] });

/** What a price or a refusal needs, wherever on the route the orders go. */
function legsOfTheirOwn(route: OpenRoute, orders: Order[]): WantedLegs[] {
  const [homes, docks] = [homesOf(route), docksOf(orders)];
  const across = orders.flatMap(({ pickup, delivery, pieces }): WantedLegs[] => [
    legOf(route.origin.place, pickup.place),
    legOf(pickup.place, delivery.place),
    // Only a second trip comes back.
    ...(pieces > 1 ? [legOf(delivery.place, pickup.place)] : []),
  ]);
  return [...across, { from: homes, to: docks }, { from: docks, to: route.truck.end ? [route.truck.end] : [] }];
}

function legsToEveryStop(route: OpenRoute, orders: Order[]): WantedLegs[] {
  const [stops, docks] = [placesOf(route).slice(1, route.stops.length + 1), docksOf(orders)];
  return [
    { from: stops, to: docks },
    { from: docks, to: stops },
  ];
}

/** The route's own legs, and those that putting the orders anywhere on it would need. */
export function allLegsToPrice(route: OpenRoute, orders: Order[]): WantedLegs[] {
  const allowed = orders.filter((order): boolean => !barFrom(route.truck, order));
  return [...legsAlong(route), ...legsOfTheirOwn(route, allowed), ...legsToEveryStop(route, allowed)];
}

/** For an order that goes on the route whether or not the truck may carry it, or is on it already. */
export function legsToPlace(route: OpenRoute, order: Order): WantedLegs[] {
  const places = placesOf({ ...route, stops: route.stops.filter((stop): boolean => stop.order.id !== order.id) });
  const closingUp = places.slice(1).map((to, index): WantedLegs => legOf(places[index], to));
  const toDelivery = legOf(route.origin.place, order.delivery.place);
  return [
    ...legsAlong(route),
    ...closingUp,
    toDelivery,
    ...legsOfTheirOwn(route, [order]),
    ...legsToEveryStop(route, [order]),
  ];
}

function withUnknownLegs(travel: MapTravel, unknown: Travel["leg"]): Travel {
  return {
    leg(from, to): Leg {
      const leg = travel.leg(from, to);
      return leg.estimated ? unknown(from, to) : leg;
    },
    nextTurn: (from, to) => travel.nextTurn(from, to),
    turningAhead: (motion, from, to) => travel.turningAhead(motion, from, to),
  };
}

/** The legs by which a step leaves the route and rejoins it. */
function legsOfStep(places: Place[], { pickup, delivery }: Order, { points }: BidStep): WantedLegs[] {
  const [beforePickup, afterPickup, beforeDelivery, afterDelivery] = points.map((id): Place[] =>
    places.filter((place): boolean => place.id === id),
  );
  return [
    { from: beforePickup, to: [pickup.place] },
    { from: [pickup.place], to: afterPickup },
    { from: beforeDelivery, to: [delivery.place] },
    { from: [delivery.place], to: afterDelivery },
  ];
}

/** The legs of each pair of gaps whose kilometres alone may cost less than the ceiling. */
function legsBelow(ceiling: number, route: OpenRoute, { pickup, delivery }: Order, hopeful: Travel): WantedLegs[] {
  const places = placesOf(route);
  const gaps = places.slice(0, route.stops.length + 1).map((before, at) => {
    const way = (...docks: Place[]): Place[] => [before, ...docks, ...places.slice(at + 1, at + 2)];
    const kmOf = (path: Place[]): number =>
      path.slice(1).reduce((km, to, leg) => km + hopeful.leg(path[leg], to).km, 0);
    const detour = (...docks: Place[]): { cost: number; legs: WantedLegs[] } => {
      const path = way(...docks);
      const cost = (kmOf(path) - kmOf(way())) * route.truck.costPerKm;
      return { cost, legs: path.slice(1).map((to, leg) => legOf(path[leg], to)) };
    };
    return {
      pickup: detour(pickup.place),
      delivery: detour(delivery.place),
      both: detour(pickup.place, delivery.place),
    };
  });
  return gaps.flatMap((gap, at): WantedLegs[] => {
    const later = Math.min(...gaps.slice(at + 1).map(({ delivery }) => delivery.cost));
    const earlier = Math.min(...gaps.slice(0, at).map(({ pickup }) => pickup.cost));
    return [
      ...(gap.both.cost < ceiling ? gap.both.legs : []),
      ...(gap.pickup.cost + later < ceiling ? gap.pickup.legs : []),
      ...(gap.delivery.cost + earlier < ceiling ? gap.delivery.legs : []),
    ];
  });
}

/**
 * Names the legs to look up for some lots, again after each lookup. On a large map it takes each unknown leg to be as
 * short as it could be. Once the cheapest slots by that reckoning have only known legs, no other leg can change the bid.
 */
export class LegsToPrice {
  private guesses = 0;

  constructor(private readonly lots: Lot[]) {}

  next(route: OpenRoute, travel: MapTravel): WantedLegs[] {
    const lots = this.lots.filter(({ order }): boolean => !barFrom(route.truck, order));
    const orders = lots.map(({ order }): Order => order);
    if (!travel.leastLeg || route.stops.length < STOPS_PER_LOT * lots.length) return allLegsToPrice(route, orders);
    const [hopeful, places] = [withUnknownLegs(travel, travel.leastLeg), placesOf(route)];
    const [atBest, forSure] = [hopeful, withUnknownLegs(travel, (): Leg => NO_ROAD)].map((by) => new Quoter(route, by));
    const isUnknown = ({ from, to }: WantedLegs): boolean =>
      from.some((a) => to.some((b) => travel.leg(a, b).estimated));
    const guesses = this.guesses++;
    const toStops = lots.flatMap(({ order, pieces }): WantedLegs[] => {
      const steps = atBest.staircase(order, pieces);
      if (steps.some(({ trips }): boolean => trips > 1)) return legsToEveryStop(route, [order]);
      const hoped = steps.flatMap((step) => legsOfStep(places, order, step));
      if (guesses === 0 || !hoped.some(isUnknown)) return hoped;
      if (guesses >= MOST_GUESSES) return legsToEveryStop(route, [order]);
      const sure = forSure.quote(order, steps[steps.length - 1].pieces);
      return sure ? [...hoped, ...legsBelow(sure.price, route, order, hopeful)] : hoped;
    });
    return [...legsAlong(route), ...legsOfTheirOwn(route, orders), ...toStops];
  }
}
