import type { LatLon } from "@haulbid/shared/model/geo";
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

const FIELDS = ["name", "lat", "lon", "position"];

function meaningOf({ header, words: { concepts, unknown } }: Column): Meaning | undefined {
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
    return data && { place: data };
  };
  return readTable(bytes, PLACES, options, (): typeof placeIn => placeIn);
}
