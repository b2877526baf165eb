import { type LatLon, offsetKm } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { Zone } from "@haulbid/shared/model/zone";
import type { Road } from "@haulbid/shared/travel/map-schema";
import { withPositions } from "../demo/layout.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { type Ground, legKey } from "./ground.ts";
import { type Html, html } from "./html.ts";
import type { TruckLog } from "./truck-log.ts";

interface Point {
  x: number;
  y: number;
}
type Locate = (place: string) => Point;

interface Drawing {
  at: Locate;
  pointOf(position: LatLon): Point;
  ground?: Ground;
}

const WIDTH = 1000;
const HEIGHT = 600;
const MARGIN = 36;
const MAX_LABELLED_PLACES = 60;
const LEAST_STEP_TENTHS = 6;

/** The attributes of all that shows the log with this index. */
export type Marks = (index: number) => Html;

/** A truck has one colour in both plans. Turning by the golden angle keeps neighbours' hues apart, however many there are. */
export function marksFor(logs: TruckLog[]): Marks {
  const ranks = new Map([...new Set(logs.map(({ truck }): string => truck.id))].map((id, rank) => [id, rank]));
  return (index): Html => {
    const { truck, isDriven } = logs[index];
    const hue = Math.round((250 + (ranks.get(truck.id) as number) * 137.508) % 360);
    return html`data-truck="${index}" data-plan="${isDriven ? "driven" : "planned"}" style="--hue:${hue}"`;
  };
}

function rangeOf(points: Point[], axis: keyof Point): { middle: number; length: number } {
  const least = points.reduce((value, point): number => Math.min(value, point[axis]), Infinity);
  const most = points.reduce((value, point): number => Math.max(value, point[axis]), -Infinity);
  return { middle: (least + most) / 2, length: most - least || Number.EPSILON };
}

/** Fits the places into the drawing, or on a real map the ways, north up and to one scale. */
function fit(places: Place[], ground: Ground | undefined): Drawing {
  const isPlane = places.every(({ x, y }): boolean => x !== undefined && y !== undefined);
  const flat = (position: LatLon): Point => offsetKm(positionOf(places[0]) as LatLon, position);
  const points = places.map((place): Point => (isPlane ? (place as Point) : flat(positionOf(place) as LatLon)));
  const shown = ground?.ways.size ? [...ground.ways.values()].flat().map(flat) : points;
  const [across, up] = [rangeOf(shown, "x"), rangeOf(shown, "y")];
  const scale = Math.min((WIDTH - 2 * MARGIN) / across.length, (HEIGHT - 2 * MARGIN) / up.length);
  const fitted = ({ x, y }: Point): Point => ({
    x: WIDTH / 2 + (x - across.middle) * scale,
    y: HEIGHT / 2 - (y - up.middle) * scale,
  });
  const byId = new Map(places.map(({ id }, index): [string, Point] => [id, fitted(points[index])]));
  return {
    at: (place): Point => byId.get(place) as Point,
    pointOf: (position): Point => fitted(flat(position)),
    ground,
  };
}

const rounded = (value: number): number => Math.round(value * 100) / 100;
const pair = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;

/** The point on the way carries the arrow. */
function line(from: Point, to: Point, arrowAt: number): string {
  const onTheWay = { x: from.x + (to.x - from.x) * arrowAt, y: from.y + (to.y - from.y) * arrowAt };
  return `M${pair(from)} ${pair(onTheWay)} ${pair(to)}`;
}

function roadsOf(roads: Road[], at: Locate): Html {
  const whole = roads.map(({ from, to }): string => `M${pair(at(from))} ${pair(at(to))}`);
  return html`<path class="road" d="${whole}"/>`;
}

/** Markers are drawn at every joint of a path, so each arrow needs a path of its own. */
function oneWayArrows(roads: Road[], at: Locate): Html[] {
  return roads
    .filter(({ oneWay }): boolean => oneWay === true)
    .map(({ from, to }): Html => html`<path class="one-way" d="${line(at(from), at(to), 0.5)}"/>`);
}

/** In short steps from one point to the next, and without the points that lie too close to see. */
function outline(points: Point[]): string {
  const tenths = points.map(({ x, y }): number[] => [Math.round(10 * x), Math.round(10 * y)]);
  let [[x, y], text] = [tenths[0], ""];
  for (const [index, [nextX, nextY]] of tenths.entries()) {
    if (Math.hypot(nextX - x, nextY - y) < LEAST_STEP_TENTHS && index < tenths.length - 1) continue;
    text += ` ${(nextX - x) / 10} ${(nextY - y) / 10}`;
    [x, y] = [nextX, nextY];
  }
  return `M${tenths[0][0] / 10} ${tenths[0][1] / 10}l${text.trim()}`;
}

function groundOf({ ground, pointOf }: Drawing): Html[] {
  return Object.entries(ground?.lines ?? {}).map(([kind, lines]): Html => {
    return html`<path class="${kind}" d="${lines.map((line): string => outline(line.map(pointOf)))}"/>`;
  });
}

function townsOf({ ground, pointOf }: Drawing): Html[] {
  return [...(ground?.towns ?? [])].map(([name, position]): Html => {
    const { x, y } = pointOf(position);
    return html`<text class="town" x="${rounded(x)}" y="${rounded(y)}">${name}</text>`;
  });
}

/** On a real map, a short path of its own carries the arrow. */
function legOf(from: string, to: string, { at, pointOf, ground }: Drawing): [kind: string, path: string][] {
  const way = ground?.ways.get(legKey(from, to))?.map(pointOf);
  if (!way) return [["", line(at(from), at(to), 0.65)]];
  const middle = Math.max(1, Math.floor(0.65 * way.length));
  return [
    ["way", outline([at(from), ...way, at(to)])],
    ["arrow", line(way[middle - 1], way[middle], 0.5)],
  ];
}

function routeOf({ truck, entries }: TruckLog, marks: Html, drawing: Drawing, zone: Zone | undefined): Html {
  const legs = new Map<string, Html>();
  let here = truck.start;
  for (const { activity, place, from } of entries) {
    if (place === here) continue;
    for (const [kind, path] of legOf(here, place, drawing)) {
      // A shuttle drives one leg many times, and it is drawn once.
      const leg = html`<path class="${`${activity} ${kind}`.trim()}" ${zone && html`data-day="${zone.dayAt(from)}"`} d="${path}"/>`;
      legs.set(leg.text, leg);
    }
    here = place;
  }
  return html`<g class="route" ${marks}><title>${truck.id}</title>${[...legs.values()]}</g>`;
}

function placesOf({ places, trucks }: Scenario, { at, ground }: Drawing): Html[] {
  const starts = new Set(trucks.map(({ start }): string => start));
  return places.map(({ id }): Html => {
    const { x, y } = at(id);
    const dot = html`<path class="${starts.has(id) ? "start" : "place"}" d="M${pair({ x, y })}h0"><title>${id}</title></path>`;
    if (places.length > MAX_LABELLED_PLACES && !ground) return dot;
    return html`${dot}<text ${ground && starts.has(id) && html`class="base" `}x="${rounded(x)}" y="${rounded(y)}" dy="-0.8em">${id}</text>`;
  });
}

function captionOf({ travel, places }: Scenario, ground: Ground | undefined): string {
  if (ground) return "Map data © OpenStreetMap contributors, under the Open Database License.";
  if (travel.kind === "graph") return "Arrows on a road mark it as one-way.";
  if (travel.kind !== "matrix") return "";
  return places.every(positionOf)
    ? "Legs are drawn straight; their lengths come from the matrix."
    : "Not every place has coordinates, so places are laid out by their travel times. This is a sketch, not a map.";
}

export function routeMap(scenario: Scenario, logs: TruckLog[], marksOf: Marks, ground?: Ground, zone?: Zone): Html {
  const drawing = fit(withPositions(scenario).places, ground);
  const { at } = drawing;
  const roads = scenario.travel.kind === "graph" ? scenario.travel.roads : [];
  const arrow = (id: string, size: number): Html =>
    html`<marker id="${id}" viewBox="-5 -5 10 10" markerWidth="${size}" markerHeight="${size}" orient="auto"><path d="M-4-4 5 0-4 4-2 0z"/></marker>`;
  const look = ground ? "real" : scenario.places.length > MAX_LABELLED_PLACES && "crowded";
  return html`<svg id="map" class="${look}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The trucks' routes">
<defs>${arrow("heading", 4.5)}${arrow("one-way", 13)}</defs>
${groundOf(drawing)}${roadsOf(roads, at)}
<g id="routes">${logs.map((log, index): Html => routeOf(log, marksOf(index), drawing, zone))}</g>
${oneWayArrows(roads, at)}${townsOf(drawing)}${placesOf(scenario, drawing)}
</svg>
<p class="hint">Dashed legs are driven empty, and squares are where trucks start. ${captionOf(scenario, ground)}</p>`;
}
