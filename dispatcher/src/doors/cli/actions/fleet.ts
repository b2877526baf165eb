import type { ResultOf } from "../../../features/table.ts";
import type { DataFlags } from "../options.ts";
import { placeTable, statusLines } from "../text/fleet-text.ts";
import { printJson, printLines } from "./output.ts";
import { readPages, withOperator } from "./requests.ts";

export function showStatus(flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const status = await operator.run("fleet.status", {});
    if (flags.json) printJson(status);
    else printLines(statusLines(status));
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
