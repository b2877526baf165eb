import type { Closure, Line } from "../model/closure.ts";
import type { LatLon } from "../model/geo.ts";
import type { Place } from "../model/place.ts";
import type { Vehicle } from "../model/vehicle.ts";
import type { Reason } from "../reasons/reason.ts";
import type { Random } from "../runtime/random.ts";
import type { Bounds } from "./bounds.ts";
import type { Road } from "./map-schema.ts";
import type { Way } from "./way.ts";

export interface Leg {
  readonly km: number;
  readonly seconds: number;
  /** Guessed from the straight line, as the leg was not prepared or its lookup failed. Not fit for a price. */
  readonly estimated?: true;
}

export const NO_LEG: Leg = { km: 0, seconds: 0 };
export const NO_ROAD: Leg = { km: Infinity, seconds: Infinity };

export interface Motion extends LatLon {
  heading?: number;
}

/** The first place at which a moving truck can change course, and how long it still needs to get there. */
export interface Turning {
  place: Place;
  seconds: number;
}

/** Distances for one set of conditions. Every answer is synchronous, so that planning stays pure. */
export interface Travel {
  leg(from: Place, to: Place): Leg;
  /** Where a truck that sets off from `from` toward `to` can first change course. */
  nextTurn(from: Place, to: Place): Place;
  /** The same for a truck that GPS shows on its way, having last passed `from`. */
  turningAhead(motion: Motion, from: Place, to: Place): Turning;
}

/** The legs from each of some places to each of some others. */
export interface WantedLegs {
  from: readonly Place[];
  to: readonly Place[];
}

/** Travel as a map gives it out, with the steps around planning that may have to wait for a lookup. */
export interface MapTravel extends Travel {
  /**
   * Looks up the wanted legs that are not known yet. `done` is called before this returns if there are none.
   * While it runs, `leg` and `problemAt` know all that was wanted, unless it is given why a lookup failed, as text and as data.
   */
  prepare(wanted: readonly WantedLegs[], done: (failure?: string, why?: Reason) => void): void;
  /** Why no leg can end at a prepared place, as words to follow its name: "is off the map". */
  problemAt(place: Place): Reason | undefined;
  /** A bound that no leg is below, in distance or time. Only where each further place makes a lookup dearer. */
  leastLeg?(from: Place, to: Place): Leg;
  /** The shape of a leg, on maps that have shapes. Undefined where there is no road; rejects if the lookup fails. */
  way?(from: Place, to: Place): Promise<Way | undefined>;
}

/** All that makes one truck's distances differ from another's, or from its own a moment ago. */
export interface Conditions {
  /** Its id, for a map on which each truck has legs of its own. */
  truck?: string;
  vehicle?: Vehicle;
  closures: readonly Closure[];
}

export const OPEN_ROADS: Conditions = { closures: [] };

export interface RoadMap {
  /** Equal for equal maps. */
  readonly version: string;
  /** The named places. */
  readonly places: ReadonlyMap<string, Place>;
  /** Undefined for a map with no positions. */
  readonly bounds: Bounds | undefined;
  /** On real roads: where the build left its files for the dispatcher. An older map, or a unit's, has none there. */
  readonly officeFolder?: string;
  /** On real roads that an earlier release built: what a rebuild would add. */
  readonly outdated?: Reason;
  /** On a graph: its roads, whose ends are ids in `places`. */
  readonly roads?: readonly Road[];
  /** On real roads: a Mapbox vector tile of them, empty where there are none. Rejects with a `UserError` if it fails. */
  tile?(z: number, x: number, y: number): Promise<Uint8Array>;
  /** The place that stands for these coordinates, if the map reaches them. */
  placeNear(position: LatLon): Place | undefined;
  /** A quick measure of which places are near one another; never a price. */
  roughKm(from: Place, to: Place): number;
  /** The same object, with its cache, for the same conditions. */
  travel(conditions: Conditions): MapTravel;
  /** What to close for a road's id or a point. Rejects with a `UserError` if there is no such road. */
  closureAt(where: string | LatLon): Promise<Closure>;
  /** On real roads: the lines of all that a closure closes. */
  stretchOf?(closure: Closure): Promise<Line[]>;
  /** On maps with no named places: up to `count` points on roads, between all of which the vehicle can drive. */
  randomPlaces?(count: number, random: Random, vehicle?: Vehicle): Promise<Place[]>;
  /** Ends the map's lookup process early. It never outlives this process, nor keeps it alive. */
  close?(): void;
}
