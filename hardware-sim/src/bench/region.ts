import { type LatLon, shifted } from "@haulbid/shared/model/geo";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import type { Random } from "@haulbid/shared/runtime/random";

const CORNER: LatLon = { lat: 51.4, lon: 38.8 };
const SIDE_KM = 60;

/** Anywhere in the square in which the benchmarks' trucks work. */
export function pointInRegion(random: Random, sideKm = SIDE_KM): LatLon {
  return shifted(CORNER, random.next() * sideKm, random.next() * sideKm);
}

export function orderInRegion(id: string, random: Random): OrderRequest {
  const job = (): OrderRequest["pickup"] => ({ ...pointInRegion(random), service: 900 });
  return { id, load: { kg: 500 + random.below(5000) }, pickup: job(), delivery: job() };
}
