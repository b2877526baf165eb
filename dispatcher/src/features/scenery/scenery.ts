import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import { type Database, inspect, type Statement } from "@haulbid/shared/runtime/database";
import { type GeoJSONVTTile, geoJSONToTile } from "@maplibre/geojson-vt";
import { fromGeojsonVt } from "@maplibre/vt-pbf";
import Sqlite from "better-sqlite3";
import type { Feature, Geometry } from "geojson";
import { type Layer, ZOOMS } from "./kinds.ts";
import { SCENERY_FILE, SCENERY_FORMAT, unpacked } from "./scenery-file.ts";

interface Row {
  layer: Layer;
  properties: string;
  lines: Buffer;
}

/** Auctions wait while a tile is made. What is seen from furthest away is kept. */
const MAX_SHAPES_PER_TILE = 10_000;
const TILING = { coordinates: "unitSquare", clip: true, extent: 4096, buffer: 64, maxZoom: ZOOMS.closest } as const;

function geometryOf({ layer, lines }: Row): Geometry {
  const coordinates = unpacked(lines);
  if (layer === "areas") return { type: "Polygon", coordinates };
  if (layer === "towns" || layer === "lakes") return { type: "Point", coordinates: coordinates[0][0] };
  return { type: "LineString", coordinates: coordinates[0] };
}

/** What `buildScenery` stored, as vector tiles. */
export class Scenery {
  private readonly inView: Statement<Row>;

  /** Undefined for a map that was built without it. Throws if the file cannot be used. */
  static open(officeFolder: string | undefined): Scenery | undefined {
    const path = officeFolder && join(officeFolder, SCENERY_FILE);
    if (!path || !existsSync(path)) return undefined;
    const database = new Sqlite(path, { readonly: true });
    try {
      inspect(database, SCENERY_FORMAT);
      return new Scenery(database);
    } catch (error) {
      database.close();
      throw error;
    }
  }

  private constructor(private readonly database: Database) {
    this.inView = database.prepare(`
      SELECT layer, properties, lines FROM shapes WHERE id IN (
        SELECT id FROM boxes
        WHERE east >= ? AND west <= ? AND south >= ? AND north <= ? AND fromZoom <= ? AND toZoom >= ?
        ORDER BY fromZoom LIMIT ${MAX_SHAPES_PER_TILE})`);
  }

  /** A Mapbox vector tile, empty where there is nothing. */
  tile(z: number, x: number, y: number): Uint8Array {
    const isWholeBelow = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end;
    if (!isWholeBelow(z, ZOOMS.closest + 1) || !isWholeBelow(x, 2 ** z) || !isWholeBelow(y, 2 ** z)) {
      throw new UserError(because("map.no-tile", { tile: `${z}/${x}/${y}`, zoom: ZOOMS.closest }));
    }
    const margin = TILING.buffer / TILING.extent;
    const span = (start: number): number[] => [(start - margin) / 2 ** z, (start + 1 + margin) / 2 ** z];
    const found: Partial<Record<Layer, Feature[]>> = {};
    for (const row of this.inView.all(...span(x), ...span(y), z, z)) {
      found[row.layer] ??= [];
      found[row.layer]?.push({ type: "Feature", geometry: geometryOf(row), properties: JSON.parse(row.properties) });
    }
    const layers: Record<string, GeoJSONVTTile> = {};
    for (const [name, features] of Object.entries(found)) {
      layers[name] = geoJSONToTile({ type: "FeatureCollection", features }, z, x, y, TILING);
    }
    return fromGeojsonVt(layers, { version: 2, extent: TILING.extent });
  }

  close(): void {
    this.database.close();
  }
}
