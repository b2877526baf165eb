import { createHash } from "node:crypto";
import { UserError } from "../input/errors.ts";
import type { Closure } from "../model/closure.ts";
import { greatCircleKm, type LatLon } from "../model/geo.ts";
import { type Place, placeAt, positionOf } from "../model/place.ts";
import { because } from "../reasons/reason.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import { GreatCircleTravel, MatrixTravel, PlaneTravel, straightKm } from "./direct.ts";
import { findRoad } from "./find-road.ts";
import { GraphTravel } from "./graph.ts";
import type { MapDescription, Road } from "./map-schema.ts";
import { type Conditions, type MapTravel, OPEN_ROADS, type RoadMap } from "./travel.ts";

/** On a matrix or graph, coordinates stand for the nearest place within this distance. */
const SNAP_KM = 2;
/** Elsewhere they stand for a named place only when they are on its grounds. */
const SAME_PLACE_KM = 0.1;
const MAX_CACHED_CONDITIONS = 4;

/** A map given as places and a travel kind, in a map file or a scenario. */
export class DescribedMap implements RoadMap {
  readonly places: ReadonlyMap<string, Place>;
  private readonly travels = new Map<string, MapTravel>();
  private hash?: string;

  constructor(private readonly description: MapDescription) {
    this.places = new Map(description.places.map((place): [string, Place] => [place.id, place]));
  }

  get version(): string {
    const { travel, places } = this.description;
    this.hash ??= createHash("sha256")
      .update(JSON.stringify([travel, places]))
      .digest("hex")
      .slice(0, 12);
    return this.hash;
  }

  get bounds(): Bounds | undefined {
    return boundsOf(this.description.places.flatMap((place): LatLon | [] => positionOf(place) ?? []));
  }

  get roads(): readonly Road[] | undefined {
    const { travel } = this.description;
    return travel.kind === "graph" ? travel.roads : undefined;
  }

  placeNear(position: LatLon): Place | undefined {
    const { kind } = this.description.travel;
    const anywhere = kind === "great-circle" || kind === "plane";
    let nearest = anywhere ? placeAt(position) : undefined;
    let nearestKm = anywhere ? SAME_PLACE_KM : SNAP_KM;
    for (const place of this.places.values()) {
      const there = positionOf(place);
      const km = there ? greatCircleKm(position, there) : Infinity;
      if (km < nearestKm) [nearest, nearestKm] = [place, km];
    }
    return nearest;
  }

  roughKm(from: Place, to: Place): number {
    return this.description.travel.kind === "matrix" ? this.travel(OPEN_ROADS).leg(from, to).km : straightKm(from, to);
  }

  travel({ closures }: Conditions): MapTravel {
    const hasClosures = closures.length > 0 && this.description.travel.kind === "graph";
    const closedRoads = hasClosures ? closures.flatMap(({ road }): string | [] => road ?? []).sort() : [];
    const key = closedRoads.join("\n");
    let travel = this.travels.get(key);
    if (!travel) {
      if (this.travels.size >= MAX_CACHED_CONDITIONS) this.travels.clear();
      travel = this.createTravel(closedRoads);
      this.travels.set(key, travel);
    }
    return travel;
  }

  async closureAt(where: string | LatLon): Promise<Closure> {
    const { travel } = this.description;
    if (travel.kind !== "graph") {
      throw new UserError(because("map.no-roads", { kind: travel.kind }));
    }
    const { id } = findRoad(travel.roads, this.places, where);
    return { id, name: id, road: id };
  }

  private createTravel(closedRoads: readonly string[]): MapTravel {
    const { travel, places } = this.description;
    switch (travel.kind) {
      case "plane":
        return new PlaneTravel(travel.speedKmh);
      case "great-circle":
        return new GreatCircleTravel(travel.speedKmh);
      case "matrix":
        return new MatrixTravel(places, travel.km, travel.seconds);
      case "graph":
        return new GraphTravel(places, travel.roads, travel.speedKmh, closedRoads);
    }
  }
}
