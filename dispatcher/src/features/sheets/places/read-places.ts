import { UserError } from "@haulbid/shared/input/errors";
import { parseWeek } from "@haulbid/shared/input/week-text";
import type { LatLon } from "@haulbid/shared/model/geo";
import { name as nameSchema } from "@haulbid/shared/model/units";
import { openingHoursSchema, type Week } from "@haulbid/shared/model/week";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { placeKey, type SavedPlace, savedPlaceSchema } from "../../places/place-name.ts";
import {
  ADDRESS_PARTS,
  ADDRESS_TITLE,
  addressIn,
  isOtherState,
  partCertainty,
  partIn,
} from "../columns/address-parts.ts";
import { detailTitled } from "../columns/detail-titles.ts";
import { type Column, type Meaning, STATED, type TableKind } from "../columns/layout.ts";
import { type RowReader, readTable, textOf } from "../columns/row-reader.ts";
import { wordsOf } from "../columns/words.ts";
import { Fault, schemaFlaw } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import type { ReadOptions } from "../options.ts";
import type { Reading } from "../report.ts";
import { parsePosition } from "../values/coordinates.ts";
import type { Concept } from "../vocabulary.ts";
import { reviewSupplies, SUPPLY_FIELDS, suppliesIn } from "./supply-columns.ts";

/** With an address in place of coordinates, where the file gives none. */
export type SheetPlace = SavedPlace | (Omit<SavedPlace, "lat" | "lon"> & { address: string });

const FIELDS = ["name", "lat", "lon", "position", "openingHours", ...ADDRESS_PARTS, ...SUPPLY_FIELDS];
const ADDRESS_AS_NAME = 0.5;
const CUSTOMER_AS_NAME = 0.3;
const HOURS_TITLE =
  /^(?:(?:opening|open|working|business|receiving)[ _]?(?:hours|times)|hours(?: of operation)?|öffnungszeiten|(?:часы|режим|график|время) (?:работы|при[её]ма|при[её]мки)):?$/i;

function weekIn(cell: Cell): Week | undefined {
  try {
    return openingHoursSchema.safeParse(parseWeek(textOf(cell))).data;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function requireWeek(cell: Cell): Week {
  const week = weekIn(cell);
  if (!week) throw new Fault("value", because("sheet.not-opening-hours"));
  return week;
}

function namingMeaning({ header, sample, words: { concepts, unknown } }: Column): Meaning | undefined {
  if (HOURS_TITLE.test(header))
    return sample === undefined || weekIn(sample) ? { field: "openingHours", certainty: 1 } : undefined;
  const has = (word: Concept): boolean => concepts.has(word);
  if (has("name")) return { field: "name", certainty: unknown === "outside" ? 3 : 4 };
  if (detailTitled(header) === "customer") return { field: "name", certainty: CUSTOMER_AS_NAME };
  if (unknown === "outside") return undefined;
  if (has("lat") !== has("lon")) return { field: has("lat") ? "lat" : "lon", certainty: 1 };
  if (has("lat") || has("position")) return { field: "position", certainty: 1 };
  if (has("id")) return { field: "name", certainty: 1 };
  return has("place") ? { field: "name", certainty: ADDRESS_TITLE.test(header) ? ADDRESS_AS_NAME : 2 } : undefined;
}

const hasPosition = (fields: (string | undefined)[]): boolean =>
  fields.includes("position") || (fields.includes("lat") && fields.includes("lon"));

function meaningOf(column: Column, before?: Column): Meaning | undefined {
  const { header, index } = column;
  const named = partIn(header, before?.field === "street");
  const rest = named && wordsOf(named.rest);
  const isPart =
    rest && !rest.unknown && [...rest.concepts].every((word): boolean => word === "place" || word === "delivery");
  if (named && isPart && !isOtherState(named, column, before))
    return { field: named.part, certainty: partCertainty(index) };
  const meaning = namingMeaning(column);
  return meaning?.certainty === ADDRESS_AS_NAME ? { field: "street", certainty: partCertainty(index) / 2 } : meaning;
}

/** Beside coordinates, a town or an address is the name if nothing better is. */
function reviewNames(columns: Column[]): void {
  if (!hasPosition(columns.map(({ field }): string | undefined => field))) return;
  const best = Math.max(0, ...columns.map(({ field, certainty = 0 }): number => (field === "name" ? certainty : 0)));
  for (const column of columns) {
    const asName = column.certainty === STATED ? undefined : namingMeaning(column);
    if (asName?.field === "name" && asName.certainty >= best) Object.assign(column, asName);
  }
}

const PLACES: TableKind = {
  noun: "places",
  fields: FIELDS,
  isField: (field): boolean => FIELDS.includes(field),
  meaningOf,
  review(columns): void {
    reviewNames(columns);
    reviewSupplies(columns);
  },
  lacks(fields): Reason[] {
    const hasAddress = fields.includes("street") || fields.includes("town");
    const isPlaced = hasPosition(fields) || hasAddress;
    return [
      ...(fields.includes("name") || (hasPosition(fields) && hasAddress) ? [] : [because("sheet.lack.name")]),
      ...(isPlaced ? [] : [because("sheet.lack.coordinates")]),
    ];
  },
};

const ADDRESSED = savedPlaceSchema.pick({ name: true }).extend({ address: nameSchema });

function requirePosition(cell: Cell): LatLon {
  const position = parsePosition(textOf(cell));
  if (!position) throw new Fault("value", because("sheet.not-coordinates"));
  return position;
}

export function readPlaces(bytes: Buffer, options: ReadOptions): Reading<{ place: SheetPlace }> {
  const rowOfName = new Map<string, number>();
  const placeIn = (reader: RowReader): { place: SheetPlace } | undefined => {
    const [name, position] = [
      reader.read("name", textOf),
      reader.position({ lat: "lat", lon: "lon" }) ?? reader.read("position", requirePosition),
    ];
    const address = position ? undefined : addressIn(reader, "");
    if (reader.isBad) return undefined;
    if (name === undefined) reader.refuse(["name"], { code: "missing", why: because("sheet.missing-name") });
    if (!position && !address)
      reader.refuse(["lat", "position", "street", "town"], {
        code: "missing",
        why: because("sheet.missing-coordinates"),
      });
    if (name === undefined || !(position || address)) return undefined;
    const { data, error } = (position ? savedPlaceSchema : ADDRESSED).safeParse(
      { name, ...(position ?? { address }) },
      { reportInput: true },
    );
    const field = error?.issues[0].path[0] === "address" ? "address" : "name";
    if (error) reader.refuse(field === "name" ? ["name"] : ["street", "town"], schemaFlaw(field, error.issues[0]));
    const earlier = rowOfName.get(placeKey(name));
    if (earlier) reader.refuse(["name"], { code: "duplicate", why: because("sheet.repeated-name", { row: earlier }) });
    else rowOfName.set(placeKey(name), reader.row.number);
    const later = reader.forLaterColumns();
    const openingHours = later.read("openingHours", requireWeek);
    const supplies = suppliesIn(later, position && addressIn(later, ""));
    return data && { place: { ...supplies, ...data, ...(openingHours && { openingHours }) } as SheetPlace };
  };
  return readTable(bytes, PLACES, options, (): typeof placeIn => placeIn);
}
