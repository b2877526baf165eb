import { greatCircleKm, turnDegrees } from "../../model/geo.ts";
import type { Vehicle } from "../../model/vehicle.ts";
import { because, type Reason } from "../../reasons/reason.ts";
import type { Motion } from "../travel.ts";
import type { Direction, RoadPoint } from "./road-finder.ts";
import { barTo } from "./vehicle-rules.ts";

/** How one vehicle, under one set of closures, reaches and leaves a place. */
export interface Endpoint {
  road: RoadPoint;
  /** Between the place and its road, taken as a straight drive. */
  drivewayKm: number;
  /** Why no leg may end here. A truck that is here already may still drive off. */
  problem?: Reason;
  /** Set where only one direction may be used to arrive. */
  arrival?: Direction;
  /** The directions in which to leave, each tried where those before it find no road. Undefined is either. */
  departures: (Direction | undefined)[];
}

/** When a fix is matched to a road, facing the opposite way counts as much as being this far off. */
const WRONG_WAY_KM = 0.06;
/** A site is served from a road this much further away, if its nearest leads nowhere. */
const UNCONNECTED_KM = 0.1;
/** Among the roads of one junction, these choose one that is open, and then one that runs both ways. */
const UNUSABLE_KM = 0.005;
const ONE_WAY_KM = 0.001;
/** A truck this near a closure has stopped in front of it, whichever side its fix falls on. */
const AT_CLOSURE_KM = 0.015;

function best<Item>(items: Item[], misfit: (item: Item) => number): Item {
  return items.reduce((best, item): Item => (misfit(item) < misfit(best) ? item : best));
}

function problemOn(road: RoadPoint, vehicle: Vehicle, closures: RoadPoint[]): Reason | undefined {
  if (closures.some(({ segment }): boolean => segment === road.segment)) return because("site.closed-road");
  const bars = road.directions.map((direction): Reason | undefined => barTo(vehicle, direction));
  return bars.includes(undefined) ? undefined : bars[0];
}

function turnOnto({ directions }: RoadPoint, heading: number): number {
  return Math.min(...directions.map((direction): number => turnDegrees(heading, direction.heading)));
}

/** A moving truck goes on, and turns round only where that leads nowhere. */
function onwardFirst(directions: Direction[], heading: number): Direction[] {
  return directions.toSorted((a, b): number => turnDegrees(heading, a.heading) - turnDegrees(heading, b.heading));
}

/** Away from the closure; but on a one-way road, onward. */
function escapesFrom(closure: RoadPoint, { directions, alongKm }: RoadPoint, heading: number | undefined): Direction[] {
  if (directions.length === 1) return directions;
  if (Math.abs(alongKm - closure.alongKm) > AT_CLOSURE_KM) {
    return directions.filter(({ forward }): boolean => forward === alongKm > closure.alongKm);
  }
  return heading === undefined ? directions : onwardFirst(directions, heading).reverse();
}

/** `roads` are those near the position, of which there is at least one. */
export function endpointAt(position: Motion, roads: RoadPoint[], vehicle: Vehicle, closures: RoadPoint[]): Endpoint {
  const { heading } = position;
  const road = best(roads, (road): number => {
    if (heading !== undefined) return road.offKm + (WRONG_WAY_KM * turnOnto(road, heading)) / 180;
    const unusableKm = problemOn(road, vehicle, closures) ? UNUSABLE_KM : 0;
    const oneWayKm = road.directions.length === 1 || road.hasWayIn !== road.hasWayOut ? ONE_WAY_KM : 0;
    return road.offKm + unusableKm + oneWayKm + (road.hasWayIn || road.hasWayOut ? 0 : UNCONNECTED_KM);
  });
  const allowed = road.directions.filter((direction): boolean => !barTo(vehicle, direction));
  const arrival = allowed.length === 1 && road.directions.length > 1 ? allowed[0] : undefined;
  const closure = closures.find(({ segment }): boolean => segment === road.segment);
  let departures: Endpoint["departures"] = [arrival];
  if (closure) departures = escapesFrom(closure, road, heading);
  else if (heading !== undefined) departures = onwardFirst(road.directions, heading);
  const drivewayKm = heading === undefined ? greatCircleKm(position, road) : 0;
  return { road, drivewayKm, problem: problemOn(road, vehicle, closures), arrival, departures };
}
