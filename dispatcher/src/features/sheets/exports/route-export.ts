import { setImmediate as nextTurn } from "node:timers/promises";
import type { LatLon } from "@haulbid/shared/model/geo";
import { positionOf } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { command } from "../../../core/command.ts";
import type { DispatcherContext } from "../../../core/context.ts";
import { requireTruck } from "../../../core/ledger/truck-entries.ts";
import { type Page, pageFields } from "../../../core/paging.ts";
import { legLines } from "../../trucks/leg-lines.ts";
import { routeView } from "../../trucks/truck-views.ts";

/** Longitude first. */
type Point = [number, number];

export type RouteFeature = { type: "Feature" } & (
  | {
      geometry: { type: "LineString"; coordinates: Point[] };
      properties: { kind: "route"; truck: string; km?: number };
    }
  | {
      geometry: { type: "Point"; coordinates: Point };
      properties: {
        kind: "stop";
        truck: string;
        sequence: number;
        order: string;
        action: string;
        pieces: number;
        place: string;
        expectedAt?: string;
      };
    }
);

export interface RouteCollection extends Page {
  type: "FeatureCollection";
  features: RouteFeature[];
}

/** With these, a page fits one message and is answered in time. */
const MAX_POINTS_PER_ROUTE = 50_000;
const FULL_PAGE = { bytes: 1_500_000, ms: 3000 };

const pointOf = ({ lat, lon }: LatLon): Point => [Number(lon.toFixed(6)), Number(lat.toFixed(6))];

/** A leg with no road breaks the line. */
function joined(legs: (LatLon[] | undefined)[]): Point[][] {
  const runs: LatLon[][][] = [[]];
  for (const leg of legs) {
    if (leg) runs[runs.length - 1].push(leg);
    else runs.push([]);
  }
  return runs.map((run): Point[] => run.flat().map(pointOf));
}

function thinned(points: Point[], most: number): Point[] {
  const distinct = points.filter(
    ([x, y], index): boolean => x !== points[index - 1]?.[0] || y !== points[index - 1][1],
  );
  const step = Math.ceil(distinct.length / most);
  return distinct.filter((_, index): boolean => index % step === 0 || index === distinct.length - 1);
}

async function featuresOf(context: DispatcherContext, described: Truck): Promise<RouteFeature[]> {
  const truck = described.id;
  const [route, stops = []] = [context.fleet.get(truck)?.route, routeView(context, truck)];
  const runs = joined(await legLines(context, described));
  const lines = runs
    .map((run): Point[] => thinned(run, MAX_POINTS_PER_ROUTE / runs.length))
    .filter((coordinates): boolean => coordinates.length > 1)
    .map((coordinates, index): RouteFeature => {
      const properties = { kind: "route", truck, km: index === 0 ? route?.km : undefined } as const;
      return { type: "Feature", geometry: { type: "LineString", coordinates }, properties };
    });
  const points = stops.flatMap(({ place, order, action, pieces, expectedAt }, index): RouteFeature | [] => {
    const position = place && positionOf(place);
    if (!position) return [];
    const time = expectedAt === undefined ? undefined : new Date(Math.round(expectedAt) * 1000).toISOString();
    return {
      type: "Feature",
      geometry: { type: "Point", coordinates: pointOf(position) },
      properties: {
        kind: "stop",
        truck,
        sequence: index + 1,
        order,
        action,
        pieces,
        place: place.id,
        expectedAt: time,
      },
    };
  });
  return [...lines, ...points];
}

export const routeExport = command({
  about:
    "The planned routes as GeoJSON: a line for each truck, along the roads and broken where none leads, and a point for each stop.",
  role: "read-only",
  args: z.strictObject({ truck: name.optional(), cursor: pageFields.shape.cursor }),
  async run(context, { truck, cursor = 0 }): Promise<RouteCollection> {
    const records = truck === undefined ? context.ledger.trucks.all() : [requireTruck(context.ledger, truck)];
    const page: RouteCollection = { type: "FeatureCollection", features: [] };
    const deadline = performance.now() + FULL_PAGE.ms;
    for (let [index, bytes] = [cursor, 0]; index < records.length; index++) {
      if (bytes > FULL_PAGE.bytes || performance.now() > deadline) return { ...page, nextCursor: String(index) };
      const features = await featuresOf(context, records[index].truck);
      page.features.push(...features);
      bytes += Buffer.byteLength(JSON.stringify(features));
      await nextTurn();
    }
    return page;
  },
});
