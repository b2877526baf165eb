import type { LatLon } from "../model/geo.ts";
import type { Place } from "../model/place.ts";

export interface Leg {
  readonly km: number;
  readonly seconds: number;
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

/** All that makes one truck's distances differ from another's, or from its own a moment ago. */
export interface Conditions {
  closedRoads: readonly string[];
}

export const OPEN_ROADS: Conditions = { closedRoads: [] };

export interface RoadMap {
  /** Equal for equal maps. */
  readonly version: string;
  /** The named places. */
  readonly places: ReadonlyMap<string, Place>;
  /** The place that stands for these coordinates, if the map reaches them. */
  placeNear(position: LatLon): Place | undefined;
  /** A quick measure of which places are near one another; never a price. */
  roughKm(from: Place, to: Place): number;
  /** The same object, with its cache, for the same conditions. */
  travel(conditions: Conditions): Travel;
}
