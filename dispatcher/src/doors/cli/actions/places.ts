import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import type { LatLon } from "@haulbid/shared/model/geo";
import type { ResultOf } from "../../../features/table.ts";
import { blameFlags } from "../input/values.ts";
import { weekFromFlag } from "../input/working-day-flags.ts";
import type { DataFlags } from "../options.ts";
import { placeTable } from "../text/fleet-text.ts";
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

export function addPlace(
  name: string,
  flags: DataFlags & { at: string; openingHours?: string[]; replace?: boolean },
): Promise<void> {
  const where = whereIs(flags.at);
  const hours = flags.openingHours;
  const openingHours = hours && (`${hours}` === "none" ? null : weekFromFlag(hours, "--opening-hours"));
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator
      .run("place.add", {
        name,
        ...(typeof where === "string" ? { address: where } : where),
        openingHours,
        replace: flags.replace,
      })
      .catch((error): never => {
        throw blameFlags(error, { openingHours: "--opening-hours", address: "--at" });
      });
    if (result.address) warnIfRough(flags.at, result.address);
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
    const list = await readPages("places", (page): Promise<ResultOf<"place.list">> => {
      return operator.run("place.list", { ...page, search });
    });
    if (flags.json) return printJson(list);
    const none = search
      ? `No place has "${search}" in its name.`
      : "The fleet has no named places. Give places as lat,lon.";
    printLines(list.places.length > 0 ? placeTable(list.places) : [[none]]);
  });
}
