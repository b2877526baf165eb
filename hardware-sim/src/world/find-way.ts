import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import type { Place } from "@haulbid/shared/model/place";
import type { MapTravel, Travel } from "@haulbid/shared/travel/travel";
import { Way } from "@haulbid/shared/travel/way";

/** A driver backs up this far rather than go round the block. */
const SHUNTING_KM = 0.02;
const SHUNTING_KMH = 10;

export type ShapedTravel = Travel & Required<Pick<MapTravel, "way">>;

export function hasShapes(travel: Travel): travel is ShapedTravel {
  return "way" in travel;
}

/** The way that a driver takes on real roads. Undefined where there is none. */
export async function findWay(travel: ShapedTravel, from: Place, to: Place): Promise<Way | undefined> {
  const [start, end] = [from as LatLon, to as LatLon];
  const km = greatCircleKm(start, end);
  if (!(km <= SHUNTING_KM)) return travel.way(from, to);
  return new Way([
    { lat: start.lat, lon: start.lon, km: 0, seconds: 0 },
    { lat: end.lat, lon: end.lon, km, seconds: (km / SHUNTING_KMH) * 3600 },
  ]);
}
