import { type LatLon, shifted } from "@haulbid/shared/model/geo";
import type { Random } from "@haulbid/shared/runtime/random";

const CORNER: LatLon = { lat: 51.4, lon: 38.8 };
const SIDE_KM = 60;

/** Anywhere in the square in which the benchmarks' trucks work. */
export function pointInRegion(random: Random): LatLon {
  return shifted(CORNER, random.next() * SIDE_KM, random.next() * SIDE_KM);
}
