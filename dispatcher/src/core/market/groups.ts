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
    const others = this.context.fleet
      .online()
      .filter((other): boolean => other !== truck && other.prompt && other.mapVersion === truck.mapVersion)
      .map((other): { id: string; stops: number; km: number } => ({
        id: other.id,
        stops: other.route?.stops.length ?? 0,
        km: (this.kmFrom(centre, other) + NEAR_KM) * (1 + NOISE * this.random.next()),
      }))
      .filter(({ km }): boolean => km < Infinity)
      .sort((a, b): number => a.km - b.km);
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

  private kmFrom(centre: Passage, truck: Presence): number {
    let least = Infinity;
    for (const { place } of this.passagesOf(truck)) {
      least = Math.min(least, this.context.map.roughKm(place, centre.place));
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
