import type { Closure, Line } from "../../model/closure.ts";
import { type LatLon, project, turnDegrees } from "../../model/geo.ts";
import { type LocatedEdge, locate, type RoadPoint, roadPointsOf } from "./road-finder.ts";
import { decodeShape } from "./shape.ts";
import type { ValhallaProcess } from "./valhalla-process.ts";

/** How far apart the two sides of a road may lie: those of a motorway, or the tubes of a tunnel, and any others. */
const WIDEST_M = { major: 150, minor: 50 };
const LEAST_TURN_DEGREES = 135;
const MAX_LINE_POINTS = 32;
const LINE_TOLERANCE_KM = 0.002;

async function edgesAround(valhalla: ValhallaProcess, { lat, lon }: LatLon): Promise<LocatedEdge[]> {
  const [edges] = await locate(valhalla, [{ lat, lon, radius: WIDEST_M.major, search_cutoff: WIDEST_M.major }]);
  return edges.sort((a, b) => a.distance - b.distance);
}

function isOneSide(located: LocatedEdge, all: LocatedEdge[]): boolean {
  const { classification, link } = located.edge.classification;
  const isOneWay = all.every((other) => other === located || other.edge_info.shape !== located.edge_info.shape);
  return isOneWay && !link && !located.edge.round_about && classification !== "service_other";
}

/** The two tubes of a tunnel, or the two sides of a motorway, may each have a name of their own. */
function faces(side: LocatedEdge, other: LocatedEdge): boolean {
  const [grade, otherGrade] = [side, other].map(({ edge }) => edge.classification.classification);
  const [names, otherNames] = [side.edge_info.names, other.edge_info.names];
  const isMajor = grade === "motorway" || grade === "trunk" || (side.edge.tunnel && other.edge.tunnel);
  const sharesName = names.some((name) => otherNames.includes(name));
  const isAlike = grade === otherGrade && (isMajor || names.length === 0 || otherNames.length === 0);
  const isNear = other.distance <= (isMajor ? WIDEST_M.major : WIDEST_M.minor);
  return (sharesName || isAlike) && isNear && turnDegrees(side.heading, other.heading) >= LEAST_TURN_DEGREES;
}

/** Where a road is divided, the point across from this one, on the side that runs the other way. */
export async function otherSideOf(valhalla: ValhallaProcess, road: RoadPoint): Promise<Closure["otherSide"]> {
  if (road.directions.length > 1) return undefined;
  const edges = await edgesAround(valhalla, road);
  const sides = edges.filter((located) => isOneSide(located, edges));
  const side = sides.find((located) => roadPointsOf([located])[0].segment === road.segment);
  const [other] = roadPointsOf(sides.filter((located) => side && faces(side, located)));
  return other && { id: other.segment, lat: other.lat, lon: other.lon };
}

/** Keeps the ends, and then the points that stray furthest from the line so far. */
function simplified(points: LatLon[]): LatLon[] {
  const kept = [0, points.length - 1];
  while (kept.length < MAX_LINE_POINTS) {
    let furthest = { at: 0, place: 0, offKm: LINE_TOLERANCE_KM };
    for (let place = 1; place < kept.length; place++) {
      for (let at = kept[place - 1] + 1; at < kept[place]; at++) {
        const { offKm } = project(points[at], points[kept[place - 1]], points[kept[place]]);
        if (offKm > furthest.offKm) furthest = { at, place, offKm };
      }
    }
    if (furthest.at === 0) break;
    kept.splice(furthest.place, 0, furthest.at);
  }
  return kept.map((at) => points[at]);
}

/** The segment that each point is on. */
export async function linesAt(valhalla: ValhallaProcess, points: LatLon[]): Promise<Line[]> {
  const nearest = await Promise.all(points.map(async (point) => (await edgesAround(valhalla, point)).slice(0, 1)));
  return nearest
    .flat()
    .map(({ edge_info }): Line => simplified(decodeShape(edge_info.shape)).map(({ lat, lon }) => [lon, lat]));
}
