import { greatCircleKm, type LatLon } from "../../model/geo.ts";
import type { Vehicle } from "../../model/vehicle.ts";
import { type Leg, NO_ROAD } from "../travel.ts";
import { Way, type WayPoint } from "../way.ts";
import { batchesOf, blocksOf, type Pair, rowsOf } from "./batches.ts";
import type { Endpoint } from "./endpoint.ts";
import type { Direction, RoadPoint } from "./road-finder.ts";
import { decodeShape } from "./shape.ts";
import type { ValhallaProcess } from "./valhalla-process.ts";
import { costingOf, drivesAsCar, isHeavy, mayUse } from "./vehicle-rules.ts";

interface MatrixAnswer {
  sources_to_targets: { distances: (number | null)[][]; durations: (number | null)[][] };
}

interface RouteLeg {
  shape: string;
  maneuvers: { time: number; begin_shape_index: number; end_shape_index: number }[];
}

interface RouteAnswer {
  trip: { legs: RouteLeg[] };
}

/** Given a time to set off, a route is searched forward, as a matrix is, and so agrees with it. */
const SEARCH_FORWARD = { type: 1, value: "2025-01-15T10:00" };
const DRIVEWAY_SECONDS_PER_KM = 3600 / 15;
/** Shorter pieces of a way have no direction to speak of. */
const SHORTEST_PIECE_KM = 0.0002;

function locationOf({ lat, lon }: LatLon, direction: Direction | undefined): object {
  return { lat, lon, heading: direction?.heading };
}

/** Spreads the time of each manoeuvre evenly over its length. */
function timedPoints({ shape, maneuvers }: RouteLeg): WayPoint[] {
  const points = decodeShape(shape);
  for (const { time, begin_shape_index: first, end_shape_index: last } of maneuvers) {
    const start = points[first];
    const km = points[last].km - start.km;
    for (const point of points.slice(first + 1, last + 1)) {
      point.seconds = start.seconds + (km > 0 ? (time * (point.km - start.km)) / km : 0);
    }
  }
  return points;
}

function withDriveways(start: LatLon, road: WayPoint[], end: LatLon): Way {
  const startKm = greatCircleKm(start, road[0]);
  const startSeconds = startKm * DRIVEWAY_SECONDS_PER_KM;
  const points: WayPoint[] = [{ lat: start.lat, lon: start.lon, km: 0, seconds: 0 }];
  for (const { lat, lon, km, seconds } of road) {
    const isApart = startKm + km - points[points.length - 1].km >= SHORTEST_PIECE_KM;
    if (isApart) points.push({ lat, lon, km: startKm + km, seconds: startSeconds + seconds });
  }
  const last = points[points.length - 1];
  const endKm = greatCircleKm(last, end);
  if (endKm < SHORTEST_PIECE_KM && points.length > 1) points.pop();
  const seconds = last.seconds + endKm * DRIVEWAY_SECONDS_PER_KM;
  return new Way([...points, { lat: end.lat, lon: end.lon, km: last.km + endKm, seconds }]);
}

/** Asks Valhalla for legs and their shapes, for one vehicle and one set of closures. */
export class Router {
  constructor(
    private readonly valhalla: ValhallaProcess,
    private readonly vehicle: Vehicle,
    private readonly closures: RoadPoint[],
    private readonly byLevels: boolean = valhalla.inLevels,
  ) {}

  batchesOf<Item extends Pair>(pairs: Item[]): Item[][] {
    return this.byLevels ? blocksOf(pairs) : batchesOf(pairs);
  }

  /** The legs of one batch from `batchesOf`. */
  async legs<Item extends Pair>(batch: Item[], attempt = 0): Promise<Map<Item, Leg>> {
    const legs = new Map<Item, Leg>();
    for (const eased of [false, true]) {
      const alike = batch.filter((pair): boolean => this.isEased(pair) === eased);
      if (alike.length > 0) for (const [pair, leg] of await this.matrix(alike, attempt)) legs.set(pair, leg);
    }
    if (this.byLevels) {
      // The only way may be a minor road far from both ends, so it takes a search of every road to say that there is none.
      const thorough = this.onEveryRoad();
      for (const unfound of thorough.batchesOf(batch.filter((pair): boolean => legs.get(pair) === NO_ROAD))) {
        for (const [pair, leg] of await thorough.legs(unfound)) legs.set(pair, leg);
      }
      return legs;
    }
    const blocked = batch.filter((pair): boolean => {
      return legs.get(pair) === NO_ROAD && attempt + 1 < pair.from.departures.length;
    });
    for (const row of rowsOf(blocked)) {
      for (const [pair, leg] of await this.legs(row, attempt + 1)) legs.set(pair, leg);
    }
    return legs;
  }

  /** `start` and `end` are the places themselves, which may lie off the road. */
  async way(pair: Pair, start: LatLon, end: LatLon): Promise<Way | undefined> {
    const { from, to } = pair;
    for (const [attempt, direction] of from.departures.slice(0, this.byLevels ? 1 : undefined).entries()) {
      // Where its heading leads nowhere, a route ignores it without saying so. A matrix does not.
      if (direction && (await this.matrix([pair], attempt)).get(pair) === NO_ROAD) continue;
      const request = {
        locations: [locationOf(from.road, direction), locationOf(to.road, to.arrival)],
        directions_type: "maneuvers",
        ...this.rulesFor(pair, attempt),
      };
      // A time of day also brings in the bans for certain hours, which a matrix ignores.
      const forward = this.byLevels
        ? undefined
        : await this.ask<RouteAnswer>("route", { ...request, date_time: SEARCH_FORWARD });
      const answer = forward ?? (await this.ask<RouteAnswer>("route", request));
      if (answer) return withDriveways(from.drivewayKm > 0 ? start : from.road, timedPoints(answer.trip.legs[0]), end);
    }
    return this.byLevels ? this.onEveryRoad().way(pair, start, end) : undefined;
  }

  private onEveryRoad(): Router {
    return new Router(this.valhalla, this.vehicle, this.closures, false);
  }

  private ask<Answer>(action: "matrix" | "route", request: object): Promise<Answer | undefined> {
    return this.valhalla.ask(action, request, this.byLevels);
  }

  private async matrix<Item extends Pair>(pairs: Item[], attempt: number): Promise<Map<Item, Leg>> {
    const [rows, columns] = [new Map<Endpoint, number>(), new Map<Endpoint, number>()];
    for (const { from, to } of pairs) {
      if (!rows.has(from)) rows.set(from, rows.size);
      if (!columns.has(to)) columns.set(to, columns.size);
    }
    const answer = await this.ask<MatrixAnswer>("matrix", {
      sources: [...rows.keys()].map(({ road, departures }): object => locationOf(road, departures[attempt])),
      targets: [...columns.keys()].map(({ road, arrival }): object => locationOf(road, arrival)),
      verbose: false,
      ...this.rulesFor(pairs[0], attempt),
    });
    const { distances, durations } = (answer as MatrixAnswer).sources_to_targets;
    const legOf = ({ from, to }: Pair): Leg => {
      const [row, column] = [rows.get(from) as number, columns.get(to) as number];
      const [km, seconds] = [distances[row][column], durations[row][column]];
      if (km === null || seconds === null) return NO_ROAD;
      const drivewayKm = from.drivewayKm + to.drivewayKm;
      return { km: km + drivewayKm, seconds: seconds + drivewayKm * DRIVEWAY_SECONDS_PER_KM };
    };
    return new Map(pairs.map((pair): [Item, Leg] => [pair, legOf(pair)]));
  }

  /** Whether a lorry starts on a road closed to it, or a van starts or ends on one closed to cars. */
  private isEased({ from, to }: Pair): boolean {
    const { directions } = from.road;
    if (drivesAsCar(this.vehicle)) return [...directions, ...to.road.directions].some(({ cars }): boolean => !cars);
    return (
      isHeavy(this.vehicle) && from.problem !== undefined && directions.some(({ heavyGoods }): boolean => !heavyGoods)
    );
  }

  /** The vehicle and the closures, eased just enough for a truck on a closed or barred road to leave it. */
  private rulesFor(pair: Pair, attempt: number): object {
    const [{ road, departures }, eased] = [pair.from, this.isEased(pair)];
    const exclusions = this.closures.flatMap((closure): object[] => {
      // On a road that the vehicle never uses, the closure would be moved to the nearest that it does.
      const directions = closure.directions.filter((direction): boolean => mayUse(this.vehicle, eased, direction));
      if (closure.segment !== road.segment) return directions.length > 0 ? [locationOf(closure, undefined)] : [];
      return directions
        .filter(({ forward }): boolean => forward !== departures[attempt]?.forward)
        .map((direction): object => locationOf(closure, direction));
    });
    return { ...costingOf(this.vehicle, eased, this.byLevels), exclude_locations: exclusions };
  }
}
