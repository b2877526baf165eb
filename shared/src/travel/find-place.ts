import { UserError } from "../input/errors.ts";
import type { LatLon } from "../model/geo.ts";
import type { Place } from "../model/place.ts";
import { because } from "../reasons/reason.ts";
import type { RoadMap } from "./travel.ts";

const PLACES_SUGGESTED = 5;

/** The place that a user means by a name or by coordinates; `field` is named in the error if there is none. */
export function findPlace(map: RoadMap, wanted: string | LatLon, field: string): Place {
  const place = typeof wanted === "string" ? map.places.get(wanted) : map.placeNear(wanted);
  if (place) return place;
  if (typeof wanted !== "string") {
    throw new UserError(because("place.off-map", { point: `${wanted.lat},${wanted.lon}` })).at(field);
  }
  const start = wanted.slice(0, 3).toLowerCase();
  const known = [...map.places.keys()];
  const alike = known.filter((id): boolean => id.toLowerCase().startsWith(start));
  const examples = (alike.length > 0 ? alike : known).slice(0, PLACES_SUGGESTED);
  const why =
    examples.length > 0
      ? because("place.unknown", { place: wanted, examples })
      : because("place.none-named", { place: wanted });
  throw new UserError(why).at(field);
}
