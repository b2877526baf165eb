import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { MapDescription } from "@haulbid/shared/travel/map-schema";

type Distance = (from: number, to: number) => number;

/** Places lie as far apart as a truck drives at this speed, so that the GPS filter believes what it sees. */
const SPEED_KMH = 40;
/** No two places share a cell of this size, so that an agent can tell them apart. */
const CELL_KM = 0.5;

/** Each place's position along the line between two places that are far apart. */
function axis(indices: number[], km: Distance): number[] {
  const farthestFrom = (from: number): number =>
    indices.reduce((best, index): number => (km(from, index) > km(from, best) ? index : best), from);
  const first = farthestFrom(0);
  const last = farthestFrom(first);
  const length = km(first, last);
  return indices.map((index): number => {
    return length === 0 ? 0 : (km(first, index) ** 2 + length ** 2 - km(last, index) ** 2) / (2 * length);
  });
}

/** A matrix need not say where its places are, but a GPS receiver must. They get positions that fit its times. */
export function withPositions({ travel, places }: MapDescription): MapDescription {
  if (travel.kind !== "matrix" || places.every(positionOf)) return { travel, places };
  const km: Distance = (from, to): number => {
    const seconds = Math.min(travel.seconds[from][to] ?? Infinity, travel.seconds[to][from] ?? Infinity);
    return seconds === Infinity ? 0 : (seconds / 3600) * SPEED_KMH;
  };
  const indices = [...places.keys()];
  const xs = axis(indices, km);
  const ys = axis(indices, (from, to): number => Math.sqrt(Math.max(0, km(from, to) ** 2 - (xs[from] - xs[to]) ** 2)));
  const taken = new Set<string>();
  const placed = places.map(({ id, setup }, index): Place => {
    const column = Math.round(xs[index] / CELL_KM);
    let row = Math.round(ys[index] / CELL_KM);
    while (taken.has(`${column} ${row}`)) row++;
    taken.add(`${column} ${row}`);
    return { id, setup, x: column * CELL_KM, y: row * CELL_KM };
  });
  return { travel, places: placed };
}
