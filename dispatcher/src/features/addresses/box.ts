import { type LatLon, shifted } from "@haulbid/shared/model/geo";

export type Box = [south: number, north: number, west: number, east: number];

/** For a table made with R*Tree, given a `Box`. */
export const OVERLAPS = "north >= ? AND south <= ? AND east >= ? AND west <= ?";

export function boxAround(centre: LatLon, km: number): Box {
  const corner = shifted({ lat: centre.lat, lon: 0 }, km, km);
  const [lat, lon] = [corner.lat - centre.lat, Math.abs(corner.lon)];
  return [centre.lat - lat, centre.lat + lat, centre.lon - lon, centre.lon + lon];
}

export function boxOf(points: LatLon[]): Box {
  const box: Box = [90, -90, 180, -180];
  for (const { lat, lon } of points) {
    [box[0], box[1]] = [Math.min(box[0], lat), Math.max(box[1], lat)];
    [box[2], box[3]] = [Math.min(box[2], lon), Math.max(box[3], lon)];
  }
  return box;
}

/** The item that `measure` gives least for, if that is under `limit`. */
export function least<Item>(items: Item[], measure: (item: Item) => number, limit = Infinity): Item | undefined {
  let [best, bestSize]: [Item | undefined, number] = [undefined, limit];
  for (const item of items) {
    const size = measure(item);
    if (size < bestSize) [best, bestSize] = [item, size];
  }
  return best;
}
