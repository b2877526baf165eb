import { type LatLon, offsetKm } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { Road } from "@haulbid/shared/travel/map-schema";
import { withPositions } from "../demo/layout.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { type Html, html } from "./html.ts";
import type { TruckLog } from "./truck-log.ts";

interface Point {
  x: number;
  y: number;
}
type Locate = (place: string) => Point;

const WIDTH = 1000;
const HEIGHT = 600;
const MARGIN = 36;
const MAX_LABELLED_PLACES = 60;

/** Turning by the golden angle keeps neighbours' hues apart, however many trucks there are. */
export function hueOf(index: number): number {
  return Math.round((250 + index * 137.508) % 360);
}

function flatten(places: Place[]): Point[] {
  if (places.every(({ x, y }): boolean => x !== undefined && y !== undefined)) return places as Point[];
  const positions = places.map((place): LatLon => positionOf(place) as LatLon);
  return positions.map((position): Point => offsetKm(positions[0], position));
}

function rangeOf(points: Point[], axis: keyof Point): { middle: number; length: number } {
  const least = points.reduce((value, point): number => Math.min(value, point[axis]), Infinity);
  const most = points.reduce((value, point): number => Math.max(value, point[axis]), -Infinity);
  return { middle: (least + most) / 2, length: most - least || Number.EPSILON };
}

/** Fits the places into the drawing, north up and to one scale. */
function fit(places: Place[]): Locate {
  const points = flatten(places);
  const [across, up] = [rangeOf(points, "x"), rangeOf(points, "y")];
  const scale = Math.min((WIDTH - 2 * MARGIN) / across.length, (HEIGHT - 2 * MARGIN) / up.length);
  const fitted = points.map(({ x, y }, index): [string, Point] => [
    places[index].id,
    { x: WIDTH / 2 + (x - across.middle) * scale, y: HEIGHT / 2 - (y - up.middle) * scale },
  ]);
  const byId = new Map(fitted);
  return (place: string): Point => byId.get(place) as Point;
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

function routeOf({ truck, entries }: TruckLog, index: number, at: Locate): Html {
  const legs = new Map<string, Html>();
  let here = truck.start;
  for (const { activity, place } of entries) {
    if (place === here) continue;
    // A shuttle drives one leg many times, and it is drawn once.
    const leg = html`<path class="${activity}" d="${line(at(here), at(place), 0.65)}"/>`;
    legs.set(leg.text, leg);
    here = place;
  }
  return html`<g class="route" data-truck="${index}" style="--hue:${hueOf(index)}"><title>${truck.id}</title>${[...legs.values()]}</g>`;
}

function placesOf({ places, trucks }: Scenario, at: Locate): Html[] {
  const starts = new Set(trucks.map(({ start }): string => start));
  return places.map(({ id }): Html => {
    const { x, y } = at(id);
    const dot = html`<path class="${starts.has(id) ? "start" : "place"}" d="M${pair({ x, y })}h0"><title>${id}</title></path>`;
    if (places.length > MAX_LABELLED_PLACES) return dot;
    return html`${dot}<text x="${rounded(x)}" y="${rounded(y)}" dy="-0.8em">${id}</text>`;
  });
}

function captionOf({ travel, places }: Scenario): string {
  if (travel.kind === "graph") return "Arrows on a road mark it as one-way.";
  if (travel.kind !== "matrix") return "";
  return places.every(positionOf)
    ? "Legs are drawn straight; their lengths come from the matrix."
    : "Not every place has coordinates, so places are laid out by their travel times. This is a sketch, not a map.";
}

export function routeMap(scenario: Scenario, logs: TruckLog[]): Html {
  const at = fit(withPositions(scenario).places);
  const roads = scenario.travel.kind === "graph" ? scenario.travel.roads : [];
  const arrow = (id: string, size: number): Html =>
    html`<marker id="${id}" viewBox="-5 -5 10 10" markerWidth="${size}" markerHeight="${size}" orient="auto"><path d="M-4-4 5 0-4 4-2 0z"/></marker>`;
  const crowded = scenario.places.length > MAX_LABELLED_PLACES;
  return html`<svg id="map" class="${crowded && "crowded"}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The trucks' routes">
<defs>${arrow("heading", 4.5)}${arrow("one-way", 13)}</defs>
${roadsOf(roads, at)}
<g id="routes">${logs.map((log, index): Html => routeOf(log, index, at))}</g>
${oneWayArrows(roads, at)}${placesOf(scenario, at)}
</svg>
<p class="hint">Dashed legs are driven empty, and squares are where trucks start. ${captionOf(scenario)}</p>`;
}
