import { parseDuration } from "@haulbid/shared/input/duration";
import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import type { LatLon } from "@haulbid/shared/model/geo";
import { placeKey, type Supplies } from "../../../features/places/place-name.ts";
import type { ListedPlace } from "../../../features/places/saved-places.ts";
import type { ResultOf } from "../../../features/table.ts";
import { blameFlags } from "../input/values.ts";
import { weekFromFlag } from "../input/working-day-flags.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { addressBookTable } from "../text/place-text.ts";
import { printJson, printLines, warnIfRough } from "./output.ts";
import { readPages, withOperator } from "./requests.ts";

/** A text with no letters is coordinates that went wrong, and no address. */
function whereIs(at: string): string | LatLon {
  const where = parsePlace(at);
  if (typeof where === "object" || /\p{L}{2}/u.test(where)) return where;
  throw new UsageError(`--at: "${at}" is not lat,lon. Write it as 55.75,37.61.`);
}

export function chooseAddress(text: string, flags: DataFlags & { at: string }): Promise<void> {
  const where = whereIs(flags.at);
  return withOperator(flags, async (operator): Promise<void> => {
    const at =
      typeof where === "string"
        ? (await operator.run("address.find", { text: where, outside: true })).sure
        : { ...where, label: undefined };
    if (!at) throw new UserError(`--at: no sure match for "${flags.at}". Give a candidate in full, or lat,lon.`);
    const result = await operator.run("address.choose", { text, lat: at.lat, lon: at.lon, label: at.label });
    if (flags.json) printJson(result);
    else printLines([[`"${text}" is ${result.label}.`]]);
  });
}

export function forgetAddress(text: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("address.forget", { text });
    if (flags.json) printJson(result);
    else printLines([[`Forgot "${text}".`]]);
  });
}

type PlaceFlags = DataFlags &
  Partial<Record<keyof Supplies | "at", string>> & { openingHours?: string[]; replace?: boolean };

function placesLike(operator: Operator, search: string | undefined): Promise<ResultOf<"place.list">> {
  return readPages(
    "places",
    (page): Promise<ResultOf<"place.list">> => operator.run("place.list", { ...page, search }),
  );
}

/** With its name as it was saved. */
async function savedPosition(operator: Operator, name: string): Promise<Partial<LatLon> & { name?: string }> {
  const isIt = ({ id, saved }: ListedPlace): boolean => !!saved && placeKey(id) === placeKey(name);
  const { id, lat, lon } = (await placesLike(operator, name)).places.find(isIt) ?? {};
  if (lat === undefined) throw new UsageError(`Give --at: "${name}" is not saved yet.`);
  return { name: id, lat, lon };
}

export function addPlace(name: string, flags: PlaceFlags): Promise<void> {
  const { at, customer, address, contact, phone, note, openingHours: hours } = flags;
  const where = at === undefined ? undefined : whereIs(at);
  if (typeof where === "string" && address !== undefined)
    throw new UsageError("--at gives the address already. Leave out --address, or give --at as lat,lon.");
  const openingHours = hours && (`${hours}` === "none" ? null : weekFromFlag(hours, "--opening-hours"));
  const service = flags.service === undefined ? undefined : parseDuration(flags.service, "--service");
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator
      .run("place.add", {
        name,
        customer,
        address,
        contact,
        phone,
        note,
        service,
        ...(typeof where === "string" ? { address: where } : (where ?? (await savedPosition(operator, name)))),
        openingHours,
        replace: flags.replace,
      })
      .catch((error): never => {
        throw blameFlags(error, {
          openingHours: "--opening-hours",
          address: address === undefined ? "--at" : "--address",
        });
      });
    if (result.address) warnIfRough(at ?? name, result.address);
    if (flags.json) printJson(result);
    else printLines([[result.added ? `Saved ${result.id}.` : `${result.id} is saved there already.`]]);
  });
}

export function removePlace(name: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("place.remove", { name });
    if (flags.json) printJson(result);
    else printLines([[`Removed ${result.id}.`]]);
  });
}

export function listPlaces(search: string | undefined, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const list = await placesLike(operator, search);
    if (flags.json) return printJson(list);
    const none = search
      ? `No place has "${search}" in its name, customer or address.`
      : "The fleet has no named places. Give places as lat,lon.";
    printLines(list.places.length > 0 ? addressBookTable(list.places) : [[none]]);
  });
}
