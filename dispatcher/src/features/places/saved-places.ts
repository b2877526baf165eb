import { ConflictError, NotFoundError, UserError } from "@haulbid/shared/input/errors";
import type { LatLon } from "@haulbid/shared/model/geo";
import type { Place } from "@haulbid/shared/model/place";
import { isSameWeek, type Week } from "@haulbid/shared/model/week";
import { because } from "@haulbid/shared/reasons/reason";
import { findPlace } from "@haulbid/shared/travel/find-place";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { DispatcherContext } from "../../core/context.ts";
import type { Address } from "../addresses/address.ts";
import type { AddressContext } from "../addresses/addresses.ts";
import { unsettled } from "../addresses/unsettled.ts";
import { placeKey, type SavedPlace } from "./place-name.ts";

type Context = Pick<DispatcherContext, "map" | "ledger"> & AddressContext;
export type ListedPlace = Place & { saved?: true; openingHours?: Week };
type Row = Pick<SavedPlace, "name" | "lat" | "lon"> & { moves: number; hours: string | null };

const PLACES_SUGGESTED = 5;
const mapIndexes = new WeakMap<RoadMap, Map<string, Place>>();

function onMap(map: RoadMap, name: string): Place | undefined {
  let index = mapIndexes.get(map);
  if (!index) {
    index = new Map([...map.places.values()].map((place): [string, Place] => [placeKey(place.id), place]));
    mapIndexes.set(map, index);
  }
  return map.places.get(name) ?? index.get(placeKey(name));
}

function savedAs({ ledger }: Context, name: string): Row | undefined {
  return ledger
    .sql<Row>("SELECT name, lat, lon, moves, opening_hours AS hours FROM saved_places WHERE key = ? AND NOT removed")
    .get(placeKey(name));
}

const weekIn = (hours: string | null | undefined): Week | undefined => (hours ? JSON.parse(hours) : undefined);

/** Only a saved place has them. */
export function openingHoursOf(context: Context, name: string): Week | undefined {
  return onMap(context.map, name) ? undefined : weekIn(savedAs(context, name)?.hours);
}

/** The map's place of that name, or else the saved one; in any letter case. */
export function placeNamed(context: Context, name: string, field: string): Place | undefined {
  const { map } = context;
  const known = onMap(map, name);
  const saved = known ? undefined : savedAs(context, name);
  if (!saved) return known;
  const place = findPlace(map, { lat: saved.lat, lon: saved.lon }, field);
  if (map.places.has(place.id)) return place;
  // Trucks take two places with one id for one place, and may still hold the name's earlier position.
  return { ...place, id: saved.moves > 0 ? `${saved.name} (${saved.moves + 1})` : saved.name };
}

export function isNamedPlace(context: Context, name: string): boolean {
  return (onMap(context.map, name) ?? savedAs(context, name)) !== undefined;
}

/** The address that a text is taken for; none where it is the name of a place. */
export function addressOf(context: Context, text: string | undefined): Address | undefined {
  if (text === undefined || !context.addresses || isNamedPlace(context, text)) return undefined;
  return context.addresses.find(text).sure;
}

/** `findPlace`, with the saved places and addresses too. */
export function findFleetPlace(context: Context, wanted: string | LatLon, field: string): Place {
  if (typeof wanted !== "string") return findPlace(context.map, wanted, field);
  const place = placeNamed(context, wanted, field);
  if (place) return place;
  const { sure, candidates = [] } = context.addresses?.find(wanted) ?? {};
  if (sure) {
    const there = findPlace(context.map, { lat: sure.lat, lon: sure.lon }, field);
    return context.map.places.has(there.id) ? there : { ...there, id: sure.label };
  }
  const start = placeKey(wanted).slice(0, 3);
  const alike = context.ledger
    .sql<string>("SELECT name FROM saved_places WHERE key >= ? AND key < ? AND NOT removed ORDER BY key LIMIT ?")
    .pluck()
    .all(start, `${start}\uffff`, PLACES_SUGGESTED);
  if (context.addresses?.canSearch || (context.addresses && context.map.officeFolder)) {
    throw unsettled(context.addresses, wanted, candidates, alike).at(field);
  }
  if (alike.length === 0 && context.map.places.size > 0) return findPlace(context.map, wanted, field);
  const why =
    alike.length > 0
      ? because("place.not-saved", { place: wanted, examples: alike })
      : because("place.none-saved", { place: wanted });
  throw new UserError(why).at(field);
}

/** The saved places by name, then the map's; those whose name holds `search`. */
export function listPlaces({ ledger, map }: Context, search: string): ListedPlace[] {
  const saved = ledger
    .sql<Place & Pick<Row, "hours">>(
      "SELECT name AS id, lat, lon, opening_hours AS hours FROM saved_places WHERE instr(key, ?) AND NOT removed ORDER BY key",
    )
    .all(placeKey(search));
  const mapped = [...map.places.values()].filter(({ id }): boolean => id.toLowerCase().includes(search.toLowerCase()));
  return [
    ...saved.map(({ hours, ...place }): ListedPlace => ({ ...place, saved: true, openingHours: weekIn(hours) })),
    ...mapped,
  ];
}

/** False for a place that is saved just so already. Throws if it cannot be saved. */
export function isNewPlace(context: Context, { name, lat, lon, openingHours }: SavedPlace, replace: boolean): boolean {
  if (onMap(context.map, name)) throw new UserError(because("place.on-map", { name })).at("name");
  findPlace(context.map, { lat, lon }, "position");
  const known = savedAs(context, name);
  if (!known) return true;
  const isThere = known.lat === lat && known.lon === lon;
  if (isThere && (openingHours === undefined || isSameWeek(weekIn(known.hours) ?? {}, openingHours ?? {})))
    return false;
  if (replace) return true;
  if (isThere) throw new ConflictError(because("place.other-hours", { name: known.name })).at("openingHours");
  throw new ConflictError(
    because("place.saved-elsewhere", { name: known.name, point: `${known.lat},${known.lon}` }),
  ).at("name");
}

export function savePlace(context: Context, { name, lat, lon, openingHours }: SavedPlace): void {
  const week = openingHours === undefined ? openingHoursOf(context, name) : openingHours;
  context.ledger
    .sql(
      `INSERT INTO saved_places (key, name, lat, lon, opening_hours) VALUES (?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET removed = 0, opening_hours = excluded.opening_hours,
       moves = moves + (lat != excluded.lat OR lon != excluded.lon), name = excluded.name, lat = excluded.lat, lon = excluded.lon`,
    )
    .run(placeKey(name), name, lat, lon, week ? JSON.stringify(week) : null);
}

/** Returns its name as it was saved. */
export function removePlace(context: Context, name: string): string {
  const saved = savedAs(context, name);
  if (!saved && onMap(context.map, name)) throw new UserError(because("place.part-of-map", { name }));
  if (!saved) throw new NotFoundError(because("place.no-saved", { name }));
  context.ledger.sql("UPDATE saved_places SET removed = 1 WHERE key = ?").run(placeKey(name));
  return saved.name;
}
