import { setImmediate as nextTurn } from "node:timers/promises";
import type { LatLon } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { name } from "@haulbid/shared/model/units";
import type { MapTravel } from "@haulbid/shared/travel/travel";
import * as z from "zod";
import { command } from "../../../core/command.ts";
import type { DispatcherContext } from "../../../core/context.ts";
import { requireTruck } from "../../../core/ledger/truck-entries.ts";
import { type Page, pageFields } from "../../../core/paging.ts";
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

/** After `from`. Where the map knows no road, the line is straight. */
async function shapeOf(travel: MapTravel, from: Place, to: Place): Promise<LatLon[]> {
  if (from.id === to.id) return [];
  const turns = new Map<string, Place>();
  if (travel.way) {
    const way = await travel.way(from, to);
    if (way) return [...way.points, positionOf(to) ?? way.end];
  } else {
    for (let at = travel.nextTurn(from, to); !turns.has(at.id) && at.id !== to.id; at = travel.nextTurn(at, to)) {
      turns.set(at.id, at);
    }
  }
  return [...turns.values(), to].flatMap((place): LatLon | [] => positionOf(place) ?? []);
}

function thinned(points: Point[]): Point[] {
  const distinct = points.filter(
    ([x, y], index): boolean => x !== points[index - 1]?.[0] || y !== points[index - 1][1],
  );
  const step = Math.ceil(distinct.length / MAX_POINTS_PER_ROUTE);
  return distinct.filter((_, index): boolean => index % step === 0 || index === distinct.length - 1);
}

async function featuresOf(context: DispatcherContext, { id: truck, vehicle, end }: Truck): Promise<RouteFeature[]> {
  const [route, stops = []] = [context.fleet.get(truck)?.route, routeView(context, truck)];
  const last = route?.task.kind === "drive" && stops.length === 0 ? route.task.to : stops.length > 0 ? end : undefined;
  const places = [route?.place, ...stops.map(({ place }): Place | undefined => place), last].filter(
    (place): place is Place => !!place,
  );
  if (places.length < 2) return [];
  const travel = context.map.travel({ vehicle, closures: context.ledger.roads.all() });
  const shapes = [[positionOf(places[0]) ?? []].flat()];
  for (let leg = 1; leg < places.length; leg++) shapes.push(await shapeOf(travel, places[leg - 1], places[leg]));
  const coordinates = thinned(shapes.flat().map(pointOf));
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
  if (coordinates.length < 2) return points;
  const properties = { kind: "route", truck, km: route?.km } as const;
  return [{ type: "Feature", geometry: { type: "LineString", coordinates }, properties }, ...points];
}

export const routeExport = command({
  about:
    "The planned routes as GeoJSON: a line for each truck, along the roads where the map has them, and a point for each stop.",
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
