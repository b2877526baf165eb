import type { LatLon } from "../../model/geo.ts";
import type { Place } from "../../model/place.ts";
import { because, type Reason } from "../../reasons/reason.ts";
import { type Bounds, kmOutside } from "../bounds.ts";
import { RecentCache } from "./recent-cache.ts";
import { findRoads, MAX_OFF_ROAD_M, type RoadPoint, type Search } from "./road-finder.ts";
import type { ValhallaProcess } from "./valhalla-process.ts";

/** The roads near a place, or why there are none. The same for every vehicle. */
export interface Surroundings {
  roads: RoadPoint[];
  problem?: Reason;
}

export const MAX_OFF_CLOSURE_M = 100;
const MAX_SITES = 4000;
const MAX_FIXES = 200;
const PLACES_PER_LOOKUP = 200;
/** The bounds are those of the junctions, and a road may swing out beyond them. */
const MARGIN_KM = 20;
const OFF_THE_MAP = because("site.off-map");

const keys = new WeakMap<Place, string>();

/** Places are told apart by position, as two orders may give one name to different points. */
export function keyOf(place: Place): string {
  let key = keys.get(place);
  if (key === undefined) {
    key = [place.lat?.toFixed(6), place.lon?.toFixed(6), place.heading].join();
    keys.set(place, key);
  }
  return key;
}

/** Finds the roads near each place once, and remembers them within a bound. */
export class PlaceIndex {
  private readonly sites = new RecentCache<Surroundings>(MAX_SITES);
  private readonly fixes = new RecentCache<Surroundings>(MAX_FIXES);

  constructor(
    private readonly valhalla: ValhallaProcess,
    private readonly bounds: Bounds,
  ) {}

  /** Undefined if it would take a lookup. */
  known(place: Place): Surroundings | undefined {
    const { lat, lon } = place;
    if (lat === undefined || lon === undefined) return { roads: [], problem: because("site.no-position") };
    if (!this.isNear({ lat, lon })) return { roads: [], problem: OFF_THE_MAP };
    return this.cacheFor(place).get(keyOf(place));
  }

  async find(places: Place[]): Promise<Surroundings[]> {
    const found = new Map(places.map((place): [Place, Surroundings | undefined] => [place, this.known(place)]));
    const unknown = places.filter((place): boolean => !found.get(place)) as (Place & LatLon)[];
    while (unknown.length > 0) {
      const batch = unknown.splice(0, PLACES_PER_LOOKUP);
      const searches = batch.map(({ lat, lon, heading }): Search => {
        return { lat, lon, kind: heading === undefined ? "site" : "fix" };
      });
      (await findRoads(this.valhalla, searches)).forEach((roads, index): void => {
        const place = batch[index];
        const surroundings = { roads, problem: roads.length > 0 ? undefined : this.whyNoRoad(place) };
        found.set(place, surroundings);
        this.cacheFor(place).set(keyOf(place), surroundings);
      });
    }
    return places.map((place): Surroundings => found.get(place) as Surroundings);
  }

  /** The road that each point is on, if any. */
  async roadsAt(points: LatLon[]): Promise<(RoadPoint | undefined)[]> {
    const near = points.filter((point): boolean => this.isNear(point));
    const searches = near.map(({ lat, lon }): Search => ({ lat, lon, kind: "fix" }));
    const found = await findRoads(this.valhalla, searches);
    return points.map((point): RoadPoint | undefined => {
      return found[near.indexOf(point)]?.find(({ offKm }): boolean => offKm <= MAX_OFF_CLOSURE_M / 1000);
    });
  }

  private isNear(point: LatLon): boolean {
    return kmOutside(this.bounds, point) <= MARGIN_KM;
  }

  private whyNoRoad(point: LatLon): Reason {
    return kmOutside(this.bounds, point) > 0 ? OFF_THE_MAP : because("site.far-from-roads", { metres: MAX_OFF_ROAD_M });
  }

  private cacheFor({ heading }: Place): RecentCache<Surroundings> {
    return heading === undefined ? this.sites : this.fixes;
  }
}
