import { UserError } from "@haulbid/shared/input/errors";
import { parseWeek } from "@haulbid/shared/input/week-text";
import type { LatLon } from "@haulbid/shared/model/geo";
import { openingHoursSchema, type Week } from "@haulbid/shared/model/week";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { placeKey, type SavedPlace, savedPlaceSchema } from "../../places/place-name.ts";
import type { Column, Meaning, TableKind } from "../columns/layout.ts";
import { type RowReader, readTable, textOf } from "../columns/row-reader.ts";
import { Fault, schemaFlaw } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import type { ReadOptions } from "../options.ts";
import type { Reading } from "../report.ts";
import { parsePosition } from "../values/coordinates.ts";
import type { Concept } from "../vocabulary.ts";

const FIELDS = ["name", "lat", "lon", "position", "openingHours"];
const HOURS_TITLE =
  /^(?:(?:opening|open|working|business|receiving)[ _]?(?:hours|times)|hours(?: of operation)?|(?:часы|режим|график|время) (?:работы|при[её]ма|при[её]мки)):?$/i;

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

function meaningOf({ header, sample, words: { concepts, unknown } }: Column): Meaning | undefined {
  if (HOURS_TITLE.test(header))
    return sample === undefined || weekIn(sample) ? { field: "openingHours", certainty: 1 } : undefined;
  const has = (word: Concept): boolean => concepts.has(word);
  if (has("name")) return { field: "name", certainty: unknown === "outside" ? 3 : 4 };
  if (unknown === "outside") return undefined;
  if (has("lat") !== has("lon")) return { field: has("lat") ? "lat" : "lon", certainty: 1 };
  if (has("lat") || has("position")) return { field: "position", certainty: 1 };
  if (has("id")) return { field: "name", certainty: 1 };
  return has("place") ? { field: "name", certainty: /address|адрес/i.test(header) ? 0.5 : 2 } : undefined;
}

const PLACES: TableKind = {
  noun: "places",
  fields: FIELDS,
  isField: (field): boolean => FIELDS.includes(field),
  meaningOf,
  lacks(fields): Reason[] {
    const isPlaced = fields.includes("position") || (fields.includes("lat") && fields.includes("lon"));
    return [
      ...(fields.includes("name") ? [] : [because("sheet.lack.name")]),
      ...(isPlaced ? [] : [because("sheet.lack.coordinates")]),
    ];
  },
};

function requirePosition(cell: Cell): LatLon {
  const position = parsePosition(textOf(cell));
  if (!position) throw new Fault("value", because("sheet.not-coordinates"));
  return position;
}

export function readPlaces(bytes: Buffer, options: ReadOptions): Reading<{ place: SavedPlace }> {
  const rowOfName = new Map<string, number>();
  const placeIn = (reader: RowReader): { place: SavedPlace } | undefined => {
    const [name, position] = [
      reader.read("name", textOf),
      reader.position({ lat: "lat", lon: "lon" }) ?? reader.read("position", requirePosition),
    ];
    if (reader.isBad) return undefined;
    if (name === undefined) reader.refuse(["name"], { code: "missing", why: because("sheet.missing-name") });
    if (!position) reader.refuse(["lat", "position"], { code: "missing", why: because("sheet.missing-coordinates") });
    if (name === undefined || !position) return undefined;
    const { data, error } = savedPlaceSchema.safeParse({ name, ...position }, { reportInput: true });
    if (error) reader.refuse(["name"], schemaFlaw("name", error.issues[0]));
    const earlier = rowOfName.get(placeKey(name));
    if (earlier) reader.refuse(["name"], { code: "duplicate", why: because("sheet.repeated-name", { row: earlier }) });
    else rowOfName.set(placeKey(name), reader.row.number);
    const openingHours = reader.forLaterColumns().read("openingHours", requireWeek);
    return data && { place: openingHours ? { ...data, openingHours } : data };
  };
  return readTable(bytes, PLACES, options, (): typeof placeIn => placeIn);
}
