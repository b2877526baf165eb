import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import type { LatLon } from "@haulbid/shared/model/geo";
import { name } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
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
  .describe("Move a place that is saved elsewhere, or change its opening hours");

export const placeList = command({
  about: "Lists the saved places and the map's, or those whose name holds some text.",
  role: "read-only",
  args: pageFields.extend({ search: name.optional() }),
  run(context, { search = "", ...page }): Page & { places: ListedPlace[] } {
    const { items, nextCursor } = pageOf(listPlaces(context, search), page);
    return { places: items, nextCursor };
  },
});

/** With no address, a missing position is named together with the request's other faults, ahead of unknown fields. */
function needPosition(args: Partial<LatLon> & { address?: string }, { issues }: z.RefinementCtx): void {
  if (args.address !== undefined) return;
  for (const field of ["lat", "lon"] as const) {
    if (args[field] !== undefined) continue;
    const at = issues.findLastIndex(({ code }): boolean => code !== "unrecognized_keys") + 1;
    issues.splice(at, 0, { code: "invalid_type", expected: "number", input: undefined, path: [field] });
  }
}

export const placeAdd = command({
  about: "Saves a place, whose name then stands for its coordinates.",
  args: savedPlaceSchema
    .partial({ lat: true, lon: true })
    .extend({ address: name.optional().describe("In place of lat and lon"), replace: replaceFlag })
    .superRefine(needPosition, { when: ({ value }): boolean => typeof value === "object" && value !== null }),
  run(
    context: CommandContext & AddressContext,
    { replace, address: text, ...given },
  ): { id: string; added: boolean; address?: Address } {
    if (text !== undefined && (given.lat ?? given.lon) !== undefined)
      throw new UserError(because("address.beside-position")).at("address");
    const address = text === undefined ? undefined : requireAddress(context, text, "address");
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
