import * as z from "zod";
import { type Place, placeSchema, positionOf } from "../model/place.ts";
import { amount, name, positiveAmount } from "../model/units.ts";

const MAX_PLACES = 100_000;
const MAX_ROADS = 200_000;

type Table = (number | null)[][];

const isCell = (cell: unknown): boolean => cell === null || (typeof cell === "number" && cell >= 0 && cell <= 1e12);

// Checked by hand: a schema per cell would copy millions of numbers.
const table = z.custom<Table>(Array.isArray, "must be a list of rows").superRefine((rows, context): void => {
  const row = rows.findIndex((cells): boolean => !Array.isArray(cells) || !cells.every(isCell));
  if (row < 0) return;
  const path = Array.isArray(rows[row]) ? [row, rows[row].findIndex((cell): boolean => !isCell(cell))] : [row];
  context.addIssue({ code: "custom", path, message: "rows must hold numbers from 0 up, or null for no road" });
});

const roadSchema = z.strictObject({
  id: name,
  from: name,
  to: name,
  oneWay: z.boolean().optional(),
  km: amount.optional(),
});
export type Road = z.infer<typeof roadSchema>;

/** The fields that a map file and a scenario share. */
export const mapFields = z.strictObject({
  travel: z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("plane"), speedKmh: positiveAmount }),
    z.strictObject({ kind: z.literal("great-circle"), speedKmh: positiveAmount }),
    z.strictObject({ kind: z.literal("matrix"), km: table, seconds: table }),
    z.strictObject({ kind: z.literal("graph"), speedKmh: positiveAmount, roads: z.array(roadSchema).max(MAX_ROADS) }),
  ]),
  places: z.array(placeSchema.omit({ heading: true }).strict()).max(MAX_PLACES),
});
export type MapDescription = z.infer<typeof mapFields>;

export type Refuse = (path: PropertyKey[], message: string) => void;

export function refuseInto(context: z.RefinementCtx): Refuse {
  return (path: PropertyKey[], message: string): void => context.addIssue({ code: "custom", path, message });
}

export function checkUniqueIds(items: { id: string }[], path: string[], refuse: Refuse): void {
  const seen = new Set<string>();
  items.forEach(({ id }, index): void => {
    if (seen.has(id)) refuse([...path, index, "id"], `"${id}" is used twice; give each its own id`);
    seen.add(id);
  });
}

function checkMatrix(rows: Table, path: string[], size: number, refuse: Refuse): void {
  if (rows.length !== size) refuse(path, `must have a row for each of the ${size} places`);
  rows.slice(0, size).forEach((row, index): void => {
    if (row?.length !== size) refuse([...path, index], `must have a column for each of the ${size} places`);
    else if (row[index] !== 0) refuse([...path, index, index], "must be 0: it leads from a place to itself");
  });
}

function checkRoads(roads: Road[], places: Place[], refuse: Refuse): void {
  checkUniqueIds(roads, ["travel", "roads"], refuse);
  const ids = new Set(places.map((place): string => place.id));
  roads.forEach((road, index): void => {
    for (const end of ["from", "to"] as const) {
      if (!ids.has(road[end])) refuse(["travel", "roads", index, end], `unknown place "${road[end]}"`);
    }
  });
}

/** The rules that span several fields; pass it to `superRefine`. */
export function checkMap({ travel, places }: MapDescription, context: z.RefinementCtx): void {
  const refuse = refuseInto(context);
  checkUniqueIds(places, ["places"], refuse);
  if (travel.kind === "matrix") {
    checkMatrix(travel.km, ["travel", "km"], places.length, refuse);
    checkMatrix(travel.seconds, ["travel", "seconds"], places.length, refuse);
    return;
  }
  if (travel.kind === "graph") checkRoads(travel.roads, places, refuse);
  places.forEach((place, index): void => {
    if (travel.kind === "plane" && (place.x === undefined || place.y === undefined)) {
      refuse(["places", index], "needs x and y on a plane");
    } else if (!positionOf(place)) refuse(["places", index], "needs x and y, or lat and lon");
  });
}
