import { greatCircleKm, type LatLon } from "../model/geo.ts";
import { type Place, placeAt, positionOf } from "../model/place.ts";
import { InstantTravel } from "./instant-travel.ts";
import { type Leg, type Motion, NO_LEG, NO_ROAD, type Turning } from "./travel.ts";

export function straightKm(from: Place, to: Place): number {
  if (from.x !== undefined && from.y !== undefined && to.x !== undefined && to.y !== undefined) {
    return Math.sqrt((from.x - to.x) ** 2 + (from.y - to.y) ** 2);
  }
  const [a, b] = [positionOf(from), positionOf(to)];
  return a && b ? greatCircleKm(a, b) : Infinity;
}

/** Travel with no junctions: a leg that has begun is finished. */
export abstract class DirectTravel extends InstantTravel {
  nextTurn(_from: Place, to: Place): Place {
    return to;
  }

  turningAhead(motion: Motion, from: Place, to: Place): Turning {
    const [start, end] = [positionOf(from), positionOf(to)];
    const wholeKm = start && end ? greatCircleKm(start, end) : 0;
    const shareLeft = end && wholeKm > 0 ? Math.min(1, greatCircleKm(motion, end) / wholeKm) : 0;
    return { place: to, seconds: this.leg(from, to).seconds * shareLeft };
  }
}

export class PlaneTravel extends DirectTravel {
  constructor(private readonly speedKmh: number) {
    super();
  }

  leg(from: Place, to: Place): Leg {
    const km = straightKm(from, to);
    return { km, seconds: (km / this.speedKmh) * 3600 };
  }
}

/** For a live fleet with no map: a truck may turn wherever it is. */
export class GreatCircleTravel extends PlaneTravel {
  override turningAhead(motion: LatLon): Turning {
    return { place: placeAt(motion), seconds: 0 };
  }
}

export class MatrixTravel extends DirectTravel {
  private readonly indexOf: Map<string, number>;

  constructor(
    places: Place[],
    private readonly km: (number | null)[][],
    private readonly seconds: (number | null)[][],
  ) {
    super();
    this.indexOf = new Map(places.map((place, index): [string, number] => [place.id, index]));
  }

  leg(from: Place, to: Place): Leg {
    if (from === to) return NO_LEG;
    const row = this.indexOf.get(from.id);
    const column = this.indexOf.get(to.id);
    if (row === undefined || column === undefined) return NO_ROAD;
    const km = this.km[row][column];
    const seconds = this.seconds[row][column];
    return km === null || seconds === null ? NO_ROAD : { km, seconds };
  }
}
