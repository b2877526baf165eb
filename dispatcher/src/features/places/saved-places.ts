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
import { placeKey, type SavedPlace, SUPPLIES, type Supplies } from "./place-name.ts";

type Context = Pick<DispatcherContext, "map" | "ledger"> & AddressContext;
export type ListedPlace = Place & Supplies & { saved?: true; openingHours?: Week };
type Row = Pick<SavedPlace, "name" | "lat" | "lon"> & { moves: number; hours: string | null; supplies: string | null };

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
    .sql<Row>(
      "SELECT name, lat, lon, moves, opening_hours AS hours, supplies FROM saved_places WHERE key = ? AND NOT removed",
    )
    .get(placeKey(name));
}

const weekIn = (hours: string | null | undefined): Week | undefined => (hours ? JSON.parse(hours) : undefined);

/** Only a saved place has them. */
export function openingHoursOf(context: Context, name: string): Week | undefined {
  return onMap(context.map, name) ? undefined : weekIn(savedAs(context, name)?.hours);
}

const suppliesIn = (stored: string | null | undefined): Supplies => (stored ? JSON.parse(stored) : {});

export function suppliesOf(context: Context, name: string): Supplies {
  return onMap(context.map, name) ? {} : suppliesIn(savedAs(context, name)?.supplies);
}

/** What is left out is kept, and null takes it away. */
function suppliesAfter(saved: Supplies, place: SavedPlace): Supplies {
  const values = SUPPLIES.map((field) => [field, place[field] === undefined ? saved[field] : place[field]]);
  return Object.fromEntries(values.filter(([, value]): boolean => !!value));
}

/** Whether an order got `place` for this saved name, though the name may have been moved or removed since. */
export function stoodFor(context: Context, name: string, place: Place): boolean {
  const key = placeKey(name);
  if (onMap(context.map, name) || !context.ledger.sql("SELECT 1 FROM saved_places WHERE key = ?").get(key))
    return false;
  if ([place.id, place.id.replace(/ \(\d+\)$/, "")].some((id): boolean => placeKey(id) === key)) return true;
  return placeNamed(context, name, "place")?.id === place.id;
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

/** The saved places by name, then the map's; those whose name, customer or address holds `search`. */
export function listPlaces({ ledger, map }: Context, search: string): ListedPlace[] {
  const saved = ledger
    .sql<Place & Pick<Row, "hours" | "supplies">>(
      `SELECT name AS id, lat, lon, opening_hours AS hours, supplies FROM saved_places WHERE NOT removed AND (instr(key, @key)
       OR supplies IS NOT NULL AND instr(folded(concat_ws(' ', supplies ->> 'customer', supplies ->> 'address')), @text)) ORDER BY key`,
    )
    .all({ key: placeKey(search), text: search.toLowerCase() });
  const mapped = [...map.places.values()].filter(({ id }): boolean => id.toLowerCase().includes(search.toLowerCase()));
  return [
    ...saved.map(
      ({ hours, supplies, ...place }): ListedPlace => ({
        ...place,
        saved: true,
        openingHours: weekIn(hours),
        ...suppliesIn(supplies),
      }),
    ),
    ...mapped,
  ];
}

/** False for a place that is saved just so already. Throws if it cannot be saved. */
export function isNewPlace(context: Context, place: SavedPlace, replace: boolean): boolean {
  const { name, lat, lon, openingHours } = place;
  if (onMap(context.map, name)) throw new UserError(because("place.on-map", { name })).at("name");
  findPlace(context.map, { lat, lon }, "position");
  const known = savedAs(context, name);
  if (!known) return true;
  const isThere = known.lat === lat && known.lon === lon;
  const keepsHours = openingHours === undefined || isSameWeek(weekIn(known.hours) ?? {}, openingHours ?? {});
  const [before, after] = [suppliesIn(known.supplies), suppliesAfter(suppliesIn(known.supplies), place)];
  const changed = SUPPLIES.find((field): boolean => before[field] !== after[field]);
  if (isThere && keepsHours && !changed) return false;
  if (replace) return true;
  if (isThere && keepsHours && changed)
    throw new ConflictError(because("place.other-details", { name: known.name })).at(changed);
  if (isThere) throw new ConflictError(because("place.other-hours", { name: known.name })).at("openingHours");
  throw new ConflictError(
    because("place.saved-elsewhere", { name: known.name, point: `${known.lat},${known.lon}` }),
  ).at("name");
}

export function savePlace(context: Context, place: SavedPlace): void {
  const { name, lat, lon, openingHours } = place;
  const supplies = suppliesAfter(suppliesOf(context, name), place);
  const week = openingHours === undefined ? openingHoursOf(context, name) : openingHours;
  context.ledger
    .sql(
      `INSERT INTO saved_places (key, name, lat, lon, opening_hours, supplies) VALUES (?, ?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET removed = 0, opening_hours = excluded.opening_hours, supplies = excluded.supplies,
       moves = moves + (lat != excluded.lat OR lon != excluded.lon), name = excluded.name, lat = excluded.lat, lon = excluded.lon`,
    )
    .run(
      placeKey(name),
      name,
      lat,
      lon,
      week ? JSON.stringify(week) : null,
      Object.keys(supplies).length > 0 ? JSON.stringify(supplies) : null,
    );
}

/** Whether it only gives a saved place what that has none of: it may have been sent before all of it was understood. */
export function onlyFillsGaps(context: Context, place: SavedPlace): boolean {
  const known = savedAs(context, place.name);
  if (known?.lat !== place.lat || known.lon !== place.lon) return false;
  const [saved, hours] = [suppliesIn(known.supplies), weekIn(known.hours)];
  const keepsHours = !hours || place.openingHours === undefined || isSameWeek(hours, place.openingHours ?? {});
  return (
    keepsHours &&
    SUPPLIES.every(
      (field): boolean => saved[field] === undefined || saved[field] === suppliesAfter(saved, place)[field],
    )
  );
}

/** Returns its name as it was saved. */
export function removePlace(context: Context, name: string): string {
  const saved = savedAs(context, name);
  if (!saved && onMap(context.map, name)) throw new UserError(because("place.part-of-map", { name }));
  if (!saved) throw new NotFoundError(because("place.no-saved", { name }));
  context.ledger.sql("UPDATE saved_places SET removed = 1 WHERE key = ?").run(placeKey(name));
  return saved.name;
}
