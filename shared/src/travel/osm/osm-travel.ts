import { messageOf, UserError } from "../../input/errors.ts";
import type { LatLon } from "../../model/geo.ts";
import { type Place, placeAt } from "../../model/place.ts";
import type { Vehicle } from "../../model/vehicle.ts";
import type { Reason } from "../../reasons/reason.ts";
import { straightKm } from "../direct.ts";
import {
  type Leg,
  type MapTravel,
  type Motion,
  NO_LEG,
  NO_ROAD,
  type Travel,
  type Turning,
  type WantedLegs,
} from "../travel.ts";
import type { Way } from "../way.ts";
import type { Pair } from "./batches.ts";
import { type Endpoint, endpointAt } from "./endpoint.ts";
import type { KeptLegs } from "./kept-legs.ts";
import type { LegCache } from "./leg-cache.ts";
import { keyOf, type PlaceIndex, type Surroundings } from "./place-index.ts";
import type { RoadPoint } from "./road-finder.ts";
import { Router } from "./router.ts";
import type { ValhallaProcess } from "./valhalla-process.ts";
import { topSpeedOf } from "./vehicle-rules.ts";

/** What the travels of one map share. */
export interface Lookups {
  valhalla: ValhallaProcess;
  places: PlaceIndex;
  legs: LegCache;
  kept?: KeptLegs;
}

interface WantedLeg {
  key: string;
  start: Place;
  end: Place;
  /** It runs between two regular customers. */
  forTheCard?: boolean;
}

/** The answers of one `prepare`, held apart from the caches, which may drop them before it is done. */
interface Prepared {
  surroundings: Map<string, Surroundings>;
  legs: Map<string, Leg>;
}

const ROAD_KM_PER_STRAIGHT_KM = 1.4;
const ESTIMATED_SPEED_KMH = 50;

function estimate(from: Place, to: Place): Leg {
  const km = ROAD_KM_PER_STRAIGHT_KM * straightKm(from, to);
  return { km, seconds: (km / ESTIMATED_SPEED_KMH) * 3600, estimated: true };
}

/** Never slower than the estimate. */
function asTheCrowFlies(from: Place, to: Place, speedKmh: number): Leg {
  const km = straightKm(from, to);
  return { km, seconds: (km / Math.max(speedKmh, ESTIMATED_SPEED_KMH)) * 3600, estimated: true };
}

/** Travel on real roads, for one vehicle and one set of closures. */
export class OsmTravel implements MapTravel {
  readonly leastLeg?: Travel["leg"];
  /** One for each `done` that is running. */
  private readonly held: Prepared[] = [];
  private closedRoads?: RoadPoint[];
  private lastInLine: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly lookups: Lookups,
    /** Sets this travel's legs apart from those of other maps, vehicles and closures. */
    private readonly mark: string,
    private readonly vehicle: Vehicle,
    private readonly closures: LatLon[],
  ) {
    if (closures.length === 0) this.closedRoads = [];
    if (lookups.valhalla.inLevels) this.leastLeg = (from, to): Leg => asTheCrowFlies(from, to, topSpeedOf(vehicle));
  }

  leg(from: Place, to: Place): Leg {
    if (from.id === to.id) return NO_LEG;
    const key = this.legKey(from, to);
    for (const { legs } of this.held) {
      const leg = legs.get(key);
      if (leg) return leg;
    }
    return this.lookups.legs.get(from, key) ?? estimate(from, to);
  }

  /** Until a fix shows where the truck has got to. */
  nextTurn(_from: Place, to: Place): Place {
    return to;
  }

  turningAhead(motion: Motion): Turning {
    const place = placeAt(motion);
    if (motion.heading !== undefined) place.heading = Math.round(motion.heading) % 360;
    return { place, seconds: 0 };
  }

  prepare(wanted: readonly WantedLegs[], done: (failure?: string, why?: Reason) => void): void {
    const prepared: Prepared = { surroundings: new Map(), legs: new Map() };
    const places = new Map<string, Place>();
    for (const { from, to } of wanted) for (const place of [...from, ...to]) places.set(keyOf(place), place);
    for (const [key, place] of places) {
      const known = this.lookups.places.known(place);
      if (known) prepared.surroundings.set(key, known);
    }
    const missing = this.gatherLegs(wanted, prepared);
    const finish = (failure?: string, why?: Reason): void => {
      this.held.push(prepared);
      try {
        done(failure, why);
      } finally {
        this.held.pop();
      }
    };
    if (missing.length === 0 && prepared.surroundings.size === places.size && this.closedRoads) finish();
    else {
      this.fetch([...places.values()], missing, prepared).then(
        (): void => finish(),
        (error): void => finish(messageOf(error), error instanceof UserError ? error.why : undefined),
      );
    }
  }

  problemAt(place: Place): Reason | undefined {
    const key = keyOf(place);
    const held = this.held.find(({ surroundings }): boolean => surroundings.has(key));
    const around = held?.surroundings.get(key) ?? this.lookups.places.known(place);
    return around && (around.problem ?? this.endpoint(place, around)?.problem);
  }

  async way(start: Place, end: Place): Promise<Way | undefined> {
    const router = await this.router();
    const around = await this.lookups.places.find([start, end]);
    const [from, to] = [this.endpoint(start, around[0]), this.endpoint(end, around[1])];
    if (!from || !to || to.problem) return undefined;
    return router.way({ from, to }, start as LatLon, end as LatLon);
  }

  private legKey(from: Place, to: Place): string {
    return [this.mark, keyOf(from), keyOf(to)].join(" ");
  }

  /** Holds the wanted legs that are cached, and returns the others. */
  private gatherLegs(wanted: readonly WantedLegs[], { legs }: Prepared): WantedLeg[] {
    const missing = new Map<string, WantedLeg>();
    for (const { from, to } of wanted) {
      for (const start of from) {
        for (const end of to) {
          if (start.id === end.id) continue;
          const key = this.legKey(start, end);
          const leg = keyOf(start) === keyOf(end) ? NO_LEG : this.lookups.legs.get(start, key);
          if (leg) legs.set(key, leg);
          else missing.set(key, { key, start, end });
        }
      }
    }
    return [...missing.values()];
  }

  private async fetch(places: Place[], missing: WantedLeg[], prepared: Prepared): Promise<void> {
    const router = await this.router();
    const endpoints = new Map<string, Endpoint | undefined>();
    (await this.lookups.places.find(places)).forEach((around, index): void => {
      prepared.surroundings.set(keyOf(places[index]), around);
      endpoints.set(keyOf(places[index]), this.endpoint(places[index], around));
    });
    const { kept, valhalla } = this.lookups;
    const isRegular = (place: Place): boolean => place.heading === undefined && !!kept?.isRegular(keyOf(place));
    const pairs: (WantedLeg & Pair)[] = [];
    for (const wanted of missing) {
      const [from, to] = [endpoints.get(keyOf(wanted.start)), endpoints.get(keyOf(wanted.end))];
      const leg = from && to && !to.problem ? kept?.get(wanted.key) : NO_ROAD;
      if (leg) this.keep(wanted, leg, prepared);
      else if (from && to)
        pairs.push({ ...wanted, from, to, forTheCard: [wanted.start, wanted.end].filter(isRegular).length === 2 });
    }
    const fetchAll = (batches: (typeof pairs)[]): Promise<unknown> =>
      Promise.all(batches.map((batch): Promise<void> => this.fetchBatch(router, batch, prepared)));
    for (const batches = router.batchesOf(pairs); batches.length > 0; ) {
      const fetched = this.lastInLine.then((): Promise<unknown> => fetchAll(batches.splice(0, valhalla.lanes)));
      this.lastInLine = fetched.catch((): void => {});
      await fetched;
    }
  }

  /** Batches take turns at the lanes, so that legs wanted twice at once are looked up once. */
  private async fetchBatch(router: Router, batch: (WantedLeg & Pair)[], prepared: Prepared): Promise<void> {
    const stillMissing = batch.filter(({ start, key }): boolean => {
      const leg = this.lookups.legs.get(start, key);
      if (leg) prepared.legs.set(key, leg);
      return !leg;
    });
    if (stillMissing.length === 0) return;
    for (const [pair, leg] of await router.legs(stillMissing)) this.keep(pair, leg, prepared);
  }

  private keep({ start, key, forTheCard }: WantedLeg, leg: Leg, prepared: Prepared): void {
    if (forTheCard && leg !== NO_ROAD) this.lookups.kept?.keep(key, leg);
    prepared.legs.set(key, leg);
    this.lookups.legs.set(start, key, leg);
  }

  private endpoint(place: Place, { roads }: Surroundings): Endpoint | undefined {
    return roads.length > 0 ? endpointAt(place as Motion, roads, this.vehicle, this.closedRoads ?? []) : undefined;
  }

  private async router(): Promise<Router> {
    // A closure that is on no road of this map closes nothing.
    this.closedRoads ??= (await this.lookups.places.roadsAt(this.closures)).flatMap(
      (road): RoadPoint | [] => road ?? [],
    );
    return new Router(this.lookups.valhalla, this.vehicle, this.closedRoads);
  }
}
