import { createHash } from "node:crypto";
import type { LatLon } from "../../model/geo.ts";
import { Way } from "../way.ts";
import { decodeShape } from "./shape.ts";
import type { ValhallaProcess } from "./valhalla-process.ts";
import { costingOf, type RoadRules } from "./vehicle-rules.ts";

/** A direction in which a segment may be driven. */
export interface Direction extends RoadRules {
  heading: number;
  /** Whether `alongKm` grows this way. */
  forward: boolean;
}

/** The point nearest to some position on one segment: a stretch of road between two junctions. */
export interface RoadPoint extends LatLon {
  segment: string;
  name: string | undefined;
  alongKm: number;
  offKm: number;
  /** Both are false on a scrap of road, such as a car park drawn without its entrance; one may be at the map's edge. */
  hasWayIn: boolean;
  hasWayOut: boolean;
  directions: Direction[];
}

/** A site wants the nearest road that leads somewhere. A fix wants all the roads that it could be on. */
export interface Search extends LatLon {
  kind: "site" | "fix";
}

export interface LocatedEdge {
  percent_along: number;
  distance: number;
  heading: number;
  inbound_reach: number;
  outbound_reach: number;
  access_restrictions: { type: string; value: number | boolean; truck: boolean; except_destination?: boolean }[];
  edge: {
    forward: boolean;
    tunnel: boolean;
    round_about: boolean;
    access: { truck: boolean; car: boolean };
    classification: { classification: string; link: boolean };
  };
  edge_info: { way_id: number; names: string[]; shape: string };
}

export const MAX_OFF_ROAD_M = 500;
const CONNECTED_JUNCTIONS = 50;
const SEARCH_OPTIONS = {
  site: { search_cutoff: MAX_OFF_ROAD_M, node_snap_tolerance: 5, minimum_reachability: CONNECTED_JUNCTIONS },
  fix: { search_cutoff: MAX_OFF_ROAD_M, radius: 25 },
};
const WITH_FRONTAGE = { ...SEARCH_OPTIONS.site, search_filter: { max_road_class: "trunk", exclude_tunnel: true } };
const ON_THE_ROAD_M = 15;
/** From a junction itself Valhalla would take any road, barred or not, and would close them all. */
const CLEAR_OF_JUNCTION_KM = 0.002;

function roadPointOf(located: LocatedEdge): RoadPoint {
  const { way_id, names, shape } = located.edge_info;
  const way = new Way(decodeShape(shape));
  const share = located.edge.forward ? located.percent_along : 1 - located.percent_along;
  const clearKm = Math.min(CLEAR_OF_JUNCTION_KM, way.end.km / 2);
  const { lat, lon, km } = way.atKm(Math.min(way.end.km - clearKm, Math.max(clearKm, share * way.end.km)));
  return {
    lat,
    lon,
    segment: `${way_id}-${createHash("sha256").update(shape).digest("hex").slice(0, 6)}`,
    name: names[0],
    alongKm: km,
    offKm: located.distance / 1000,
    hasWayIn: false,
    hasWayOut: false,
    directions: [],
  };
}

export function roadPointsOf(edges: LocatedEdge[]): RoadPoint[] {
  const byShape = new Map<string, RoadPoint>();
  for (const located of edges) {
    const point = byShape.get(located.edge_info.shape) ?? roadPointOf(located);
    byShape.set(located.edge_info.shape, point);
    const { forward, access } = located.edge;
    const limits = located.access_restrictions
      .filter(({ truck, except_destination }): boolean => truck && !except_destination)
      .map(({ type, value }): RoadRules["limits"][number] => ({ type, value }));
    point.hasWayIn ||= located.inbound_reach >= CONNECTED_JUNCTIONS;
    point.hasWayOut ||= located.outbound_reach >= CONNECTED_JUNCTIONS;
    point.directions.push({
      heading: Math.round(located.heading) % 360,
      forward,
      heavyGoods: access.truck,
      cars: access.car,
      limits,
    });
  }
  return [...byShape.values()].sort((a, b): number => a.offKm - b.offKm);
}

export async function locate(valhalla: ValhallaProcess, locations: object[]): Promise<LocatedEdge[][]> {
  if (locations.length === 0) return [];
  const request = { locations, verbose: true, ...costingOf({}) };
  const answers = (await valhalla.ask<{ edges: LocatedEdge[] | null }[]>("locate", request)) ?? [];
  return answers.map(({ edges }): LocatedEdge[] => edges ?? []);
}

/** A site beside a motorway or above a tunnel cannot be served from it. */
function lacksFrontage({ distance, edge }: LocatedEdge): boolean {
  return distance > ON_THE_ROAD_M && (edge.tunnel || edge.classification.classification === "motorway");
}

/** For each search, the roads open to a van near it, nearest first. One that finds none does not fail the others. */
export async function findRoads(valhalla: ValhallaProcess, searches: Search[]): Promise<RoadPoint[][]> {
  const locations = searches.map(({ lat, lon, kind }): object => ({ lat, lon, ...SEARCH_OPTIONS[kind] }));
  const found = await locate(valhalla, locations);
  for (const [index, { lat, lon, kind }] of searches.entries()) {
    if (kind !== "site" || !found[index].some(lacksFrontage)) continue;
    [found[index]] = await locate(valhalla, [{ lat, lon, ...WITH_FRONTAGE }]);
  }
  return found.map(roadPointsOf);
}
