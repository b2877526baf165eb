import { ConflictError, UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../../../core/context.ts";
import type { SavedPlace } from "../../places/place-name.ts";
import { isNewPlace, openingHoursOf, savePlace } from "../../places/saved-places.ts";
import { columnFor, noteOnce, placeFault } from "../fault.ts";
import { importRows } from "../importing.ts";
import type { ImportReport, Reading } from "../report.ts";

type Row = { place: SavedPlace };
export type PlaceReport = ImportReport<Row>;

export function importPlaces(
  context: DispatcherContext,
  reading: Reading<Row>,
  { check, replace }: { check: boolean; replace: boolean },
): Promise<PlaceReport> {
  const prepare = ({ place }: Row): SavedPlace | undefined => {
    try {
      // The file may have been imported before its opening hours were understood.
      const onlyGivesHours = !replace && place.openingHours && !openingHoursOf(context, place.name);
      if (onlyGivesHours && !isNewPlace(context, { ...place, openingHours: undefined }, false)) {
        return noteOnce(reading, "left-as-stored", because("sheet.places-left-as-stored"));
      }
      return isNewPlace(context, place, replace) ? place : undefined;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const where = { ...columnFor(reading, "name"), value: place.name };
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
  return importRows(reading, { prepare, show: (row): Row => row, store }, check);
}
