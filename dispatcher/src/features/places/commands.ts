import { validate } from "@haulbid/shared/input/validate";
import type { LatLon } from "@haulbid/shared/model/geo";
import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import { type Page, pageFields, pageOf } from "../../core/paging.ts";
import type { Address } from "../addresses/address.ts";
import type { AddressContext } from "../addresses/addresses.ts";
import { requireAddress } from "../addresses/unsettled.ts";
import { savedPlaceSchema } from "./place-name.ts";
import { isNewPlace, type ListedPlace, listPlaces, removePlace, savePlace } from "./saved-places.ts";

export const replaceFlag = z
  .boolean()
  .default(false)
  .describe("Move a place that is saved elsewhere, or change its opening hours or details");

export const placeList = command({
  about: "Lists the saved places and the map's, or those whose name, customer or address holds some text.",
  role: "read-only",
  args: pageFields.extend({ search: name.optional() }),
  run(context, { search = "", ...page }): Page & { places: ListedPlace[] } {
    const { items, nextCursor } = pageOf(listPlaces(context, search), page);
    return { places: items, nextCursor };
  },
});

/** Unless the address stands for it, a missing position is named together with the request's other faults, ahead of unknown fields. */
function needPosition(args: Partial<LatLon> & { address?: string | null }, { issues }: z.RefinementCtx): void {
  if (args.address && (args.lat ?? args.lon) === undefined) return;
  for (const field of ["lat", "lon"] as const) {
    if (args[field] !== undefined) continue;
    const at = issues.findLastIndex(({ code }): boolean => code !== "unrecognized_keys") + 1;
    issues.splice(at, 0, { code: "invalid_type", expected: "number", input: undefined, path: [field] });
  }
}

export const placeAdd = command({
  about:
    "Saves a place. An order that names it gets its position, opening hours and details. A detail that is left out is kept; null takes it away.",
  args: savedPlaceSchema
    .partial({ lat: true, lon: true })
    .extend({ replace: replaceFlag })
    .superRefine(needPosition, { when: ({ value }): boolean => typeof value === "object" && value !== null }),
  run(
    context: CommandContext & AddressContext,
    { replace, ...given },
  ): { id: string; added: boolean; address?: Address } {
    const address =
      given.address && given.lat === undefined ? requireAddress(context, given.address, "address") : undefined;
    const place = validate(savedPlaceSchema, address ? { ...given, lat: address.lat, lon: address.lon } : given);
    const added = isNewPlace(context, place, replace);
    if (added) savePlace(context, place);
    return { id: place.name, added, address };
  },
});

export const placeRemove = command({
  about: "Forgets a saved place. Orders that use it keep its position.",
  args: z.strictObject({ name }),
  run: (context, args): { id: string } => ({ id: removePlace(context, args.name) }),
});
