import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { Random } from "@haulbid/shared/runtime/random";
import type { DispatcherContext } from "../context.ts";
import type { Presence } from "../fleet/fleet.ts";

const MOST_WORKING = 10;
const MOST_IDLE = 2;
/** Bounds the host's work and the members' mobile data. */
const MOST_STOPS = 160;
/** Distances are stretched by up to this share at random, so that groups vary. */
const NOISE = 0.5;
/** Lets the noise also choose among trucks at one and the same place. */
const NEAR_KM = 1e-3;

/** Where a route passes. */
interface Passage {
  place: Place;
  order?: string;
}

function tradesWith(truck: Presence, other: Presence): boolean {
  return other.prompt && other.mapVersion === truck.mapVersion;
}

/** Chooses which trucks trade together: those whose routes pass near one point of one truck's route. */
export class Groups {
  private readonly passages = new WeakMap<RouteNotice, Passage[]>();

  constructor(
    private readonly context: DispatcherContext,
    private readonly random: Random,
  ) {}

  /** The group around a truck, at a stop of `order` if one is given. The truck itself comes first. */
  around(truck: Presence, order: string | undefined, isFree: (truck: string) => boolean): string[] {
    const own = this.passagesOf(truck);
    const wanted = own.filter((passage): boolean => passage.order === order);
    if (own.length === 0) return [];
    const centre = this.random.pick(wanted.length > 0 ? wanted : own);
    const others = this.context.fleet.online().filter((other) => other !== truck && tradesWith(truck, other));
    return this.filled(truck, this.nearestFirst(others, [centre.place]), isFree);
  }

  /** The group for a held order: the nearest trucks that could carry it, and then others to take over their work. */
  forHeld(
    { pickup, delivery }: Order,
    couldCarry: (truck: string) => boolean,
    isFree: (truck: string) => boolean,
  ): string[] {
    const near = this.nearestFirst(this.context.fleet.online(), [pickup.place, delivery.place]);
    const truck = near.find(({ id, prompt }) => prompt && couldCarry(id));
    if (!truck) return [];
    const others = near.filter((other) => other !== truck && tradesWith(truck, other));
    others.sort((a, b) => Number(couldCarry(b.id)) - Number(couldCarry(a.id)));
    return this.filled(truck, others, isFree);
  }

  private nearestFirst(trucks: Presence[], places: Place[]): Presence[] {
    return trucks
      .map((truck) => {
        const km = places.reduce((sum, place) => sum + this.kmFrom(place, truck), NEAR_KM);
        return { truck, km: km * (1 + NOISE * this.random.next()) };
      })
      .filter(({ km }) => km < Infinity)
      .sort((a, b) => a.km - b.km)
      .map(({ truck }) => truck);
  }

  private filled(truck: Presence, candidates: Presence[], isFree: (truck: string) => boolean): string[] {
    const others = candidates.map(({ id, route }) => ({ id, stops: route?.stops.length ?? 0 }));
    const members = [truck.id];
    let [working, idle, stops] = [1, 0, truck.route?.stops.length ?? 0];
    for (const other of others) {
      const hasRoom = working < MOST_WORKING && (working < 2 || stops + other.stops <= MOST_STOPS);
      if (!(other.stops > 0 ? hasRoom : idle < MOST_IDLE && isFree(other.id))) continue;
      members.push(other.id);
      stops += other.stops;
      if (other.stops > 0) working++;
      else idle++;
    }
    return members;
  }

  private kmFrom(centre: Place, truck: Presence): number {
    let least = Infinity;
    for (const { place } of this.passagesOf(truck)) {
      least = Math.min(least, this.context.map.roughKm(place, centre));
    }
    return least;
  }

  private passagesOf({ route }: Presence): Passage[] {
    if (!route?.place) return [];
    let passages = this.passages.get(route);
    if (!passages) {
      const { ledger } = this.context;
      passages = route.stops.flatMap(({ order, action }): Passage[] => {
        const place = ledger.orders.terms(order)?.[action].place;
        return place ? [{ place, order }] : [];
      });
      if (passages.length === 0) passages.push({ place: route.place });
      this.passages.set(route, passages);
    }
    return passages;
  }
}
