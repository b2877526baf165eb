import { resolve } from "node:path";
import { UserError } from "../../input/errors.ts";
import { type Closure, type Line, pointsOf } from "../../model/closure.ts";
import type { LatLon } from "../../model/geo.ts";
import { type Place, placeAt } from "../../model/place.ts";
import { name } from "../../model/units.ts";
import { type Vehicle, vehicleSchema } from "../../model/vehicle.ts";
import { because, type Reason } from "../../reasons/reason.ts";
import type { Random } from "../../runtime/random.ts";
import type { Bounds } from "../bounds.ts";
import { straightKm } from "../direct.ts";
import type { Conditions, MapTravel, RoadMap } from "../travel.ts";
import { linesAt, otherSideOf } from "./closed-stretch.ts";
import type { KeptLegs } from "./kept-legs.ts";
import { LegCache } from "./leg-cache.ts";
import { checksumOf, type Manifest, OFFICE_FOLDER, readManifest } from "./manifest.ts";
import { type Lookups, OsmTravel } from "./osm-travel.ts";
import { MAX_OFF_CLOSURE_M, PlaceIndex } from "./place-index.ts";
import { drawPlaces } from "./random-places.ts";
import { RecentCache } from "./recent-cache.ts";
import { roadTile } from "./road-tile.ts";
import { valhallaModule } from "./valhalla-package.ts";
import { ValhallaProcess } from "./valhalla-process.ts";

/** For all vehicles and closures together: about 12 MB. */
const MAX_LEGS = 60_000;
const MAX_TRAVELS = 64;
const MARK_LENGTH = 10;
const LOOKUP_TIMEOUT_MS = 30_000;
const VEHICLE_TRAITS = vehicleSchema.keyof().options;

export interface OsmMapOptions {
  maxLegs?: number;
  timeoutMs?: number;
  /** Opens the store in which a map in levels keeps legs. A small one looks them up quickly enough. */
  keptLegs?: () => KeptLegs;
}

/** A folder made by `buildMap`. Valhalla is needed only once a travel or a closure is asked for. */
export class OsmMap implements RoadMap {
  readonly manifest: Manifest;
  readonly version: string;
  readonly bounds: Bounds;
  readonly officeFolder: string;
  readonly outdated: Reason | undefined;
  readonly places: ReadonlyMap<string, Place> = new Map();
  private readonly lookups: Lookups;
  private readonly travels = new RecentCache<MapTravel>(MAX_TRAVELS);

  constructor(folder: string, { maxLegs = MAX_LEGS, timeoutMs = LOOKUP_TIMEOUT_MS, keptLegs }: OsmMapOptions = {}) {
    this.manifest = readManifest(folder);
    this.version = this.manifest.version;
    this.bounds = this.manifest.bounds;
    this.officeFolder = resolve(folder, this.manifest.tileFolder, OFFICE_FOLDER);
    this.outdated = this.manifest.revision === undefined ? because("map.outdated") : undefined;
    const valhalla = new ValhallaProcess(resolve(folder, this.manifest.tileFolder), this.manifest, timeoutMs);
    const kept = valhalla.inLevels ? keptLegs?.() : undefined;
    this.lookups = { valhalla, places: new PlaceIndex(valhalla, this.bounds), legs: new LegCache(maxLegs), kept };
  }

  /** Even off the map, so that a stray point holds its own order, with the reason, and no other. */
  placeNear(position: LatLon): Place {
    return placeAt(position);
  }

  tile(z: number, x: number, y: number): Promise<Uint8Array> {
    return roadTile(this.lookups.valhalla, z, x, y);
  }

  roughKm(from: Place, to: Place): number {
    return straightKm(from, to);
  }

  travel({ vehicle = {}, closures }: Conditions): MapTravel {
    const distinct = new Map(closures.flatMap(pointsOf).map((point) => [`${point.lat},${point.lon}`, point]));
    const points = [...distinct.values()].sort((a, b): number => a.lat - b.lat || a.lon - b.lon);
    // A trait that is false is the same as one that is not stated.
    const key = JSON.stringify([VEHICLE_TRAITS.map((trait): unknown => vehicle[trait] || null), points]);
    let travel = this.travels.get(key);
    if (!travel) {
      // A unit without Valhalla should fail as it starts, not at its first bid.
      valhallaModule();
      travel = new OsmTravel(
        this.lookups,
        checksumOf(Buffer.from(this.version + key)).slice(0, MARK_LENGTH),
        { ...vehicle },
        points,
      );
      this.travels.set(key, travel);
    }
    return travel;
  }

  async closureAt(where: string | LatLon): Promise<Closure> {
    if (typeof where === "string") {
      throw new UserError(because("map.no-road-ids", { road: where }));
    }
    const [road] = await this.lookups.places.roadsAt([where]);
    if (!road) {
      throw new UserError(
        because("map.not-on-road", { metres: MAX_OFF_CLOSURE_M, point: `${where.lat},${where.lon}` }),
      );
    }
    const otherSide = await otherSideOf(this.lookups.valhalla, road);
    return { id: road.segment, name: name.safeParse(road.name).data, lat: road.lat, lon: road.lon, otherSide };
  }

  stretchOf(closure: Closure): Promise<Line[]> {
    return linesAt(this.lookups.valhalla, pointsOf(closure));
  }

  randomPlaces(count: number, random: Random, vehicle?: Vehicle): Promise<Place[]> {
    return drawPlaces(this.manifest.sample, count, random, this.travel({ vehicle, closures: [] }));
  }

  close(): void {
    this.lookups.valhalla.stop();
    this.lookups.kept?.close();
  }
}
