import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { type Page, pageFields, pageOf } from "../../core/paging.ts";
import { savedPlaceSchema } from "./place-name.ts";
import { isNewPlace, type ListedPlace, listPlaces, removePlace, savePlace } from "./saved-places.ts";

export const replaceFlag = z
  .boolean()
  .default(false)
  .describe("Move a place that is saved elsewhere, or change its opening hours");

export const placeList = command({
  about: "Lists the saved places and the map's, or those whose name holds some text.",
  args: pageFields.extend({ search: name.optional() }),
  run(context, { search = "", ...page }): Page & { places: ListedPlace[] } {
    const { items, nextCursor } = pageOf(listPlaces(context, search), page);
    return { places: items, nextCursor };
  },
});

export const placeAdd = command({
  about: "Saves a place, whose name then stands for its coordinates.",
  args: savedPlaceSchema.extend({ replace: replaceFlag }),
  run(context, { replace, ...place }): { id: string; added: boolean } {
    const added = isNewPlace(context, place, replace);
    if (added) savePlace(context, place);
    return { id: place.name, added };
  },
});

export const placeRemove = command({
  about: "Forgets a saved place. Orders that use it keep its position.",
  args: z.strictObject({ name }),
  run: (context, args): { id: string } => ({ id: removePlace(context, args.name) }),
});
