import type { Address } from "@haulbid/dispatcher/features/addresses/address";
import { least } from "@haulbid/dispatcher/features/addresses/box";
import type { AddressIndex } from "@haulbid/dispatcher/features/addresses/search/address-index";
import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { whenPrepared } from "@haulbid/shared/travel/prepared";
import type { MapTravel, RoadMap } from "@haulbid/shared/travel/travel";

/** A namesake that is further off is another street. */
const SAME_STREET_KM = 1;

async function streetAt(point: LatLon, map: RoadMap, index: AddressIndex): Promise<Address | undefined> {
  const { name } = await map.closureAt(point);
  const streets = name === undefined ? [] : index.find(name).candidates;
  return least(streets, (street): number => greatCircleKm(point, street), SAME_STREET_KM);
}

/**
 * The house nearest to each of these points on the roads, or else its street, as the place that the dispatcher
 * takes that address for. A point with neither is left out.
 */
export async function addressedPlaces(
  points: Place[],
  map: RoadMap,
  index: AddressIndex,
  travel: MapTravel,
): Promise<Place[]> {
  const found = new Map<string, Place>();
  for (const point of points.flatMap((place): LatLon | [] => positionOf(place) ?? [])) {
    const near = index.nearest(point) ?? (await streetAt(point, map, index));
    const sure = near && index.find(near.label).sure;
    if (sure) found.set(sure.label, { id: sure.label, lat: sure.lat, lon: sure.lon });
  }
  // A house may be served from another road than its point, such as a lane that is too narrow.
  const [[hub], places] = [points, [...found.values()]];
  const wanted = [
    { from: [hub], to: places },
    { from: places, to: [hub] },
  ];
  const isLinked = (place: Place): boolean => travel.leg(hub, place).km + travel.leg(place, hub).km < Infinity;
  return places.length === 0 ? [] : whenPrepared(travel, wanted, (): Place[] => places.filter(isLinked));
}
