import type { ClosedRoad, ListedRoad } from "@haulbid/shared/protocol/roads";
import type { Bounds } from "@haulbid/shared/travel/bounds";
import type { Feature, GeoJsonProperties } from "geojson";
import type { RoadLine } from "../../map-info.ts";
import type { Point } from "../../rows.ts";
import type { Pin } from "../state/view.ts";

const GRID_LINES = 12;

export function point(coordinates: Point, properties: GeoJsonProperties): Feature {
  return { type: "Feature", geometry: { type: "Point", coordinates }, properties };
}

export function line(coordinates: Point[], properties: GeoJsonProperties = {}): Feature {
  return { type: "Feature", geometry: { type: "LineString", coordinates }, properties };
}

export function partWay([fromLon, fromLat]: Point, [toLon, toLat]: Point, share: number): Point {
  return [fromLon + (toLon - fromLon) * share, fromLat + (toLat - fromLat) * share];
}

/** Where a closure's sign stands, and on a graph the road itself. */
export function closureShape({ road, lat, lon }: ClosedRoad, roads: RoadLine[]): { at?: Point; ends?: Point[] } {
  const ends = roads.find(({ id }): boolean => id === road)?.line;
  if (ends) return { at: partWay(ends[0], ends[1], 0.5), ends };
  return lat === undefined || lon === undefined ? {} : { at: [lon, lat] };
}

export function closureFeatures(closures: ListedRoad[], roads: RoadLine[]): Feature[] {
  return closures.flatMap((closure): Feature[] => {
    const { at, ends } = closureShape(closure, roads);
    const lines = ends ? [ends] : (closure.stretch ?? []);
    return [...lines.map((points): Feature => line(points)), ...(at ? [point(at, {})] : [])];
  });
}

export function pinFeatures(pins: Pin[]): Feature[] {
  const marks = pins.map(({ at, label }): Feature => point(at, { label }));
  return pins.length === 2 ? [line([pins[0].at, pins[1].at]), ...marks] : marks;
}

/** Squares that give a sense of place and scale where there is nothing else to draw. They reach past the view. */
export function gridFeatures({ south, west, north, east }: Bounds): Feature[] {
  const [height, width] = [north - south, east - west];
  const latStep = 2 ** Math.round(Math.log2(height / GRID_LINES));
  if (!(latStep > 0)) return [];
  // Rounded, so that the lines stay where they are as the view moves.
  const lonStep = latStep / Math.max(0.1, Number(Math.cos((((south + north) / 2) * Math.PI) / 180).toFixed(1)));
  const [low, high] = [Math.max(-85, south - height), Math.min(85, north + height)];
  const [left, right] = [west - width, east + width];
  const lines: Feature[] = [];
  for (let lat = Math.ceil(low / latStep) * latStep; lat < high; lat += latStep) {
    lines.push(
      line([
        [left, lat],
        [right, lat],
      ]),
    );
  }
  for (let lon = Math.ceil(left / lonStep) * lonStep; lon < right; lon += lonStep) {
    lines.push(
      line([
        [lon, low],
        [lon, high],
      ]),
    );
  }
  return lines;
}
