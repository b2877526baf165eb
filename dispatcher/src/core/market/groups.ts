import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import { GROUPS, HUB_RATIO } from "@haulbid/shared/model/tuning";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { Random } from "@haulbid/shared/runtime/random";
import type { DispatcherContext } from "../context.ts";
import type { Presence } from "../fleet/fleet.ts";
import type { Software } from "../ledger/records.ts";

/** Lets the noise also choose among trucks at one and the same place. */
const NEAR_KM = 1e-3;
const GROUPS_PER_COUNT = 8;

/** Where a route passes. */
interface Passage {
  place: Place;
  order?: string;
  /** The order's other end. */
  other?: Place;
}

function tradesWith(truck: Presence, other: Presence): boolean {
  return other.prompt && other.mapVersion === truck.mapVersion;
}

/** Chooses which trucks trade together: those whose routes pass near one point of one truck's route. */
export class Groups {
  private readonly passages = new WeakMap<RouteNotice, Passage[]>();
  /** The fleet's open jobs at each place, and each route's passages that are at no hub by that count. */
  private jobsAt = new Map<string, number>();
  private telling = new WeakMap<RouteNotice, Passage[]>();
  private groupsSinceCount = Infinity;
  private readonly kinds = new WeakMap<Software, string>();

  constructor(
    private readonly context: DispatcherContext,
    private readonly random: Random,
  ) {}

  /** The group around a truck, at a stop of `order` if one is given. The truck itself comes first. */
  around(
    truck: Presence,
    order: string | undefined,
    isFree: (truck: string) => boolean,
    mayBeLarge: boolean,
  ): string[] {
    this.countJobs();
    const own = this.tellingOf(truck);
    const wanted = own.filter((passage): boolean => passage.order === order);
    if (own.length === 0 || !this.mayTrade(truck)) return [];
    const centre = this.random.pick(wanted.length > 0 ? wanted : own);
    const others = this.traders.filter((other) => other !== truck && tradesWith(truck, other));
    return this.filled(truck, this.nearestFirst(others, [centre.place]), isFree, mayBeLarge);
  }

  /** The group for a held order: the nearest trucks that could carry it, and then others to take over their work. */
  forHeld(
    { pickup, delivery }: Order,
    couldCarry: (truck: string) => boolean,
    isFree: (truck: string) => boolean,
  ): string[] {
    this.countJobs();
    const ends = [
      { place: pickup.place, other: delivery.place },
      { place: delivery.place, other: pickup.place },
    ];
    const places = ends.filter((end) => !this.isAtHub(end)).map(({ place }) => place);
    const near = this.nearestFirst(this.traders, places);
    const truck = near.find(({ id, prompt }) => prompt && couldCarry(id));
    if (!truck) return [];
    const others = near.filter((other) => other !== truck && tradesWith(truck, other));
    others.sort((a, b) => Number(couldCarry(b.id)) - Number(couldCarry(a.id)));
    return this.filled(truck, others, isFree, true);
  }

  private get traders(): Presence[] {
    return this.context.fleet.online().filter((truck): boolean => this.mayTrade(truck));
  }

  /** A trade would bring back the work that the truck may not win. */
  private mayTrade({ id }: Presence): boolean {
    return (this.context.fleet.reliability.causeOf(id) ?? "declining") === "declining";
  }

  private nearestFirst(trucks: Presence[], places: Place[]): Presence[] {
    return trucks
      .map((truck) => {
        const km = places.reduce((sum, place) => sum + this.kmFrom(place, truck), NEAR_KM);
        return { truck, km: km * (1 + GROUPS.noise * this.random.next()) };
      })
      .filter(({ km }) => km < Infinity)
      .sort((a, b) => a.km - b.km)
      .map(({ truck }) => truck);
  }

  private filled(
    truck: Presence,
    candidates: Presence[],
    isFree: (truck: string) => boolean,
    mayBeLarge: boolean,
  ): string[] {
    const sizeOf = (member: Presence): number => (member.route?.stops.length ? this.tellingOf(member).length : 0);
    const members = [truck.id];
    let stops = sizeOf(truck);
    for (const other of candidates) {
      const size = sizeOf(other);
      const most = mayBeLarge && stops < GROUPS.fewStops ? GROUPS.mostWorking : GROUPS.usualWorking;
      if (size === 0 || members.length >= most || (members.length >= 2 && stops + size > GROUPS.mostStops)) continue;
      members.push(other.id);
      stops += size;
    }
    // A few trucks with many stops may be making trips that others could share.
    const sharers = stops < GROUPS.fewStops ? 0 : GROUPS.usualWorking - members.length;
    const idle = candidates.filter((other): boolean => sizeOf(other) === 0 && isFree(other.id));
    return [...members, ...this.variedAmong(idle, Math.max(GROUPS.nearestIdle, sharers))];
  }

  /** So many of the first, and then the first of each further kind. */
  private variedAmong(idle: Presence[], nearest: number): string[] {
    const chosen = idle.slice(0, nearest);
    const kinds = new Set(chosen.map((truck): string => this.kindOf(truck)));
    for (const truck of idle.slice(nearest)) {
      if (chosen.length === nearest + GROUPS.furtherKinds) break;
      if (!kinds.has(this.kindOf(truck))) chosen.push(truck);
      kinds.add(this.kindOf(truck));
    }
    return chosen.map(({ id }): string => id);
  }

  /** Equal for trucks that can do the same, at the same price. Each greeting brings a new `software`, and so a new look. */
  private kindOf({ id, software }: Presence): string {
    let kind = this.kinds.get(software);
    if (kind === undefined) {
      const { capacity, skills, costPerKm, costPerHour, costPerShift } =
        this.context.ledger.trucks.get(id)?.truck ?? {};
      kind = JSON.stringify([capacity, skills, costPerKm, costPerHour, costPerShift]);
      this.kinds.set(software, kind);
    }
    return kind;
  }

  private countJobs(): void {
    if (++this.groupsSinceCount < GROUPS_PER_COUNT) return;
    this.groupsSinceCount = 0;
    this.jobsAt = new Map();
    this.telling = new WeakMap();
    for (const truck of this.context.fleet.online()) {
      for (const { place, order } of this.passagesOf(truck))
        if (order) this.jobsAt.set(place.id, (this.jobsAt.get(place.id) ?? 0) + 1);
    }
  }

  private isAtHub({ place, other = place }: Passage): boolean {
    return (this.jobsAt.get(place.id) ?? 0) >= HUB_RATIO * (this.jobsAt.get(other.id) ?? 1);
  }

  /** The passages that tell one route from another. Every route passes a hub. */
  private tellingOf(truck: Presence): Passage[] {
    const { route } = truck;
    let telling = route && this.telling.get(route);
    if (route && !telling) {
      const all = this.passagesOf(truck);
      telling = all.filter((passage) => !this.isAtHub(passage));
      if (telling.length === 0) telling = all;
      this.telling.set(route, telling);
    }
    return telling ?? [];
  }

  private kmFrom(centre: Place, truck: Presence): number {
    let least = Infinity;
    for (const { place } of this.tellingOf(truck)) {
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
        const terms = ledger.orders.terms(order);
        return terms
          ? [{ place: terms[action].place, order, other: terms[action === "pickup" ? "delivery" : "pickup"].place }]
          : [];
      });
      if (passages.length === 0) passages.push({ place: route.place });
      this.passages.set(route, passages);
    }
    return passages;
  }
}
