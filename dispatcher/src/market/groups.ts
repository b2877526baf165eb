import type { Place } from "@haulbid/shared/model/place";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { Random } from "@haulbid/shared/runtime/random";
import type { DispatcherContext } from "../context.ts";
import type { Presence } from "../fleet/fleet.ts";

const T = (key: string, value: number): number => Number(process.env[key] ?? value);
const MOST_WORKING = T("GROUP", 10);
const MOST_STOPS = T("GSTOPS", 160);
const IDLE = T("IDLE", 2);
const KM_PER_HOUR_APART = T("GTIME", 0);
const NOISE = T("GNOISE", 0.5);
const BOTH = T("BOTH", 0);

/** Where and when a route passes. */
interface Passage {
  place: Place;
  time: number;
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
    const partner = BOTH ? own.find((other) => other !== centre && other.order === centre.order) : undefined;
    const others = this.context.fleet
      .online()
      .filter((other): boolean => other !== truck && other.prompt && other.mapVersion === truck.mapVersion)
      .map((other): { id: string; stops: number; km: number } => ({
        id: other.id,
        stops: other.route?.stops.length ?? 0,
        km:
          (this.kmFrom(centre, other) + (partner ? BOTH * this.kmFrom(partner, other) : 0) + 1e-3) *
          (1 + NOISE * this.random.next()),
      }))
      .filter(({ km }): boolean => km < Infinity)
      .sort((a, b): number => a.km - b.km);
    const members = [truck.id];
    let [working, idle, stops] = [1, 0, truck.route?.stops.length ?? 0];
    for (const other of others) {
      if (other.stops === 0) {
        if (idle < IDLE && isFree(other.id)) idle = members.push(other.id) - working;
      } else if (working < MOST_WORKING && (working < 2 || stops + other.stops <= MOST_STOPS)) {
        working = members.push(other.id) - idle;
        stops += other.stops;
      }
    }
    return members;
  }

  private kmFrom(centre: Passage, truck: Presence): number {
    let least = Infinity;
    for (const { place, time, order } of this.passagesOf(truck)) {
      const hoursApart = order === undefined ? 0 : Math.abs(time - centre.time) / 3600;
      least = Math.min(least, this.context.map.roughKm(place, centre.place) + KM_PER_HOUR_APART * hoursApart);
    }
    return least;
  }

  private passagesOf({ route }: Presence): Passage[] {
    if (!route?.place) return [];
    let passages = this.passages.get(route);
    if (!passages) {
      const { ledger, clock } = this.context;
      passages = route.stops.flatMap(({ order, action, start = clock.now() }): Passage[] => {
        const place = ledger.orders.terms(order)?.[action].place;
        return place ? [{ place, time: start, order }] : [];
      });
      if (passages.length === 0) passages.push({ place: route.place, time: clock.now() });
      this.passages.set(route, passages);
    }
    return passages;
  }
}
