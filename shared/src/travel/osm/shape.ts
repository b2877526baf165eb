import { greatCircleKm } from "../../model/geo.ts";
import type { WayPoint } from "../way.ts";

/** Decodes a polyline of six decimals, and measures it. The points are left without times. */
export function decodeShape(encoded: string): WayPoint[] {
  let at = 0;
  const nextStep = (): number => {
    let bits = 0;
    for (let shift = 0, more = true; more; shift += 5) {
      const chunk = encoded.charCodeAt(at++) - 63;
      bits |= (chunk & 31) << shift;
      more = chunk >= 32;
    }
    return bits & 1 ? ~(bits >> 1) : bits >> 1;
  };
  const points: WayPoint[] = [];
  for (let lat = 0, lon = 0; at < encoded.length; ) {
    lat += nextStep();
    lon += nextStep();
    const point = { lat: lat / 1e6, lon: lon / 1e6, km: 0, seconds: 0 };
    const last = points.at(-1);
    if (last) point.km = last.km + greatCircleKm(last, point);
    points.push(point);
  }
  return points;
}
