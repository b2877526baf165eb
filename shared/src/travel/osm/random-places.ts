import { type Place, placeAt } from "../../model/place.ts";
import type { Random } from "../../runtime/random.ts";
import { whenPrepared } from "../prepared.ts";
import type { MapTravel } from "../travel.ts";

/** Among this many junctions, most will be on the main network. */
const HUBS_TRIED = 12;

function shuffled(sample: [number, number][], random: Random): Place[] {
  const all = sample.map(([lat, lon]): Place => placeAt({ lat, lon }));
  const places = [...new Map(all.map((place): [string, Place] => [place.id, place])).values()];
  for (let last = places.length - 1; last > 0; last--) {
    const other = random.below(last + 1);
    [places[last], places[other]] = [places[other], places[last]];
  }
  return places;
}

/** Those of `places` that can be reached from the hub, and from which it can be reached. */
function linkedTo(hub: Place, places: Place[], travel: MapTravel): Promise<Place[]> {
  const wanted = [
    { from: [hub], to: places },
    { from: places, to: [hub] },
  ];
  const isLinked = (place: Place): boolean =>
    !travel.problemAt(place) && travel.leg(hub, place).km + travel.leg(place, hub).km < Infinity;
  return whenPrepared(travel, wanted, (): Place[] => places.filter(isLinked));
}

/** Up to `count` of the sampled junctions, all linked to one hub and so to one another. */
export async function drawPlaces(
  sample: [number, number][],
  count: number,
  random: Random,
  travel: MapTravel,
): Promise<Place[]> {
  const candidates = shuffled(sample, random);
  const hubs = candidates.splice(0, HUBS_TRIED);
  let places: Place[] = [];
  for (const hub of hubs) {
    const linked = await linkedTo(hub, hubs, travel);
    if (linked.length > places.length) places = linked;
    if (places.length > hubs.length / 2) break;
  }
  while (places.length > 0 && places.length < count && candidates.length > 0) {
    places.push(...(await linkedTo(places[0], candidates.splice(0, count), travel)));
  }
  return places.slice(0, count);
}
