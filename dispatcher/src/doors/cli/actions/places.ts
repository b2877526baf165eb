import { UsageError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import type { ResultOf } from "../../../features/table.ts";
import { blameFlags } from "../input/values.ts";
import { weekFromFlag } from "../input/working-day-flags.ts";
import type { DataFlags } from "../options.ts";
import { placeTable } from "../text/fleet-text.ts";
import { printJson, printLines } from "./output.ts";
import { readPages, withOperator } from "./requests.ts";

export function addPlace(
  name: string,
  flags: DataFlags & { at: string; openingHours?: string[]; replace?: boolean },
): Promise<void> {
  const position = parsePlace(flags.at);
  if (typeof position === "string")
    throw new UsageError(`--at: "${flags.at}" is not lat,lon. Write it as 55.75,37.61.`);
  const hours = flags.openingHours;
  const openingHours = hours && (`${hours}` === "none" ? null : weekFromFlag(hours, "--opening-hours"));
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator
      .run("place.add", { name, ...position, openingHours, replace: flags.replace })
      .catch((error): never => {
        throw blameFlags(error, { openingHours: "--opening-hours" });
      });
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
