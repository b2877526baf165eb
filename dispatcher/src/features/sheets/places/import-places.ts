import { ConflictError, UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../../../core/context.ts";
import type { AddressContext } from "../../addresses/addresses.ts";
import { askOutsideForAll } from "../../addresses/asking-outside.ts";
import { requireAddress, UnsettledAddress } from "../../addresses/unsettled.ts";
import type { SavedPlace } from "../../places/place-name.ts";
import { isNewPlace, onlyFillsGaps, savePlace } from "../../places/saved-places.ts";
import { noteIfRough } from "../addresses.ts";
import { columnFor, noteOnce, placeFault } from "../fault.ts";
import { importRows } from "../importing.ts";
import type { ImportReport, Reading } from "../report.ts";
import type { SheetPlace } from "./read-places.ts";

type Row = { place: SheetPlace };
export type PlaceReport = ImportReport<{ place: SavedPlace }>;

export async function importPlaces(
  context: DispatcherContext & AddressContext,
  reading: Reading<Row>,
  { check, replace }: { check: boolean; replace: boolean },
): Promise<PlaceReport> {
  await askOutsideForAll(
    context,
    reading.rows.flatMap(({ item: { place } }): string | [] => ("lat" in place ? [] : place.address)),
  );
  const located = ({ place }: Row): SavedPlace => {
    if ("lat" in place) return place;
    const { address } = place;
    const found = requireAddress(context, address, "address");
    noteIfRough(reading, address, found);
    return { ...place, lat: found.lat, lon: found.lon };
  };
  const prepare = (row: Row): SavedPlace | undefined => {
    try {
      const place = located(row);
      if (!replace && onlyFillsGaps(context, place) && isNewPlace(context, place, true)) {
        return noteOnce(reading, "left-as-stored", because("sheet.places-left-as-stored"));
      }
      return isNewPlace(context, place, replace) ? place : undefined;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error instanceof UnsettledAddress)
        throw placeFault("place", error, { ...columnFor(reading, "street"), value: error.text });
      const where = { ...columnFor(reading, "name"), value: row.place.name };
      if (!(error instanceof ConflictError)) throw placeFault("place", error, where);
      throw placeFault("conflict", error, { ...where, option: { name: "replace" } });
    }
  };
  const store = (places: SavedPlace[]): number => {
    context.ledger.transact((): void => {
      for (const place of places) savePlace(context, place);
    });
    return places.length;
  };
  return importRows(
    reading,
    { prepare, show: (row): { place: SavedPlace } => ({ place: located(row) }), store },
    check,
  );
}
