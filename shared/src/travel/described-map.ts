import { createHash } from "node:crypto";
import { greatCircleKm, type LatLon } from "../model/geo.ts";
import { type Place, placeAt, positionOf } from "../model/place.ts";
import { GreatCircleTravel, MatrixTravel, PlaneTravel, straightKm } from "./direct.ts";
import { GraphTravel } from "./graph.ts";
import type { MapDescription } from "./map-schema.ts";
import { type Conditions, OPEN_ROADS, type RoadMap, type Travel } from "./travel.ts";

/** On a matrix or graph, coordinates stand for the nearest place within this distance. */
const SNAP_KM = 2;
/** Elsewhere they stand for a named place only when they are on its grounds. */
const SAME_PLACE_KM = 0.1;
const MAX_CACHED_CONDITIONS = 4;

/** A map given as places and a travel kind, in a map file or a scenario. */
export class DescribedMap implements RoadMap {
  readonly places: ReadonlyMap<string, Place>;
  private readonly travels = new Map<string, Travel>();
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

  travel({ closedRoads }: Conditions): Travel {
    const key = this.description.travel.kind === "graph" ? JSON.stringify(closedRoads.toSorted()) : "";
    let travel = this.travels.get(key);
    if (!travel) {
      if (this.travels.size >= MAX_CACHED_CONDITIONS) this.travels.clear();
      travel = this.createTravel(closedRoads);
      this.travels.set(key, travel);
    }
    return travel;
  }

  private createTravel(closedRoads: readonly string[]): Travel {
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
