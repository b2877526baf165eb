import { because } from "@haulbid/shared/reasons/reason";
import { type SavedPlace, type Supplies, savedPlaceSchema } from "../../places/place-name.ts";
import { DETAIL_TITLES } from "../columns/detail-titles.ts";
import { type Column, STATED } from "../columns/layout.ts";
import { type RowReader, textOf } from "../columns/row-reader.ts";
import { Fault, schemaFlaw } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import { parseQuantity } from "../values/numbers.ts";
import { converted, unitNamed } from "../values/units.ts";

// The first release left these columns unread, or took one for the place's name, which it then stays.

const TITLES: [field: keyof Supplies, title: RegExp][] = [
  ...DETAIL_TITLES,
  ["service", /^(usual )?(service|handling|(un)?loading[ _]time)|обслуживани|время (по|раз|вы)грузки/i],
];
export const SUPPLY_FIELDS = TITLES.map(([field]): string => field);

function parseService(cell: Cell, { words }: Column): number {
  const span = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(String(cell));
  if (span) return Number(span[1]) * 3600 + Number(span[2]) * 60 + Number(span[3] ?? 0);
  const { value, unit: written } = parseQuantity(cell, (): undefined => undefined);
  const unit = written ? unitNamed(written) : words.unit;
  if (unit?.dimension !== "duration") throw new Fault("value", because("sheet.no-duration-unit"));
  return converted(value, unit);
}

/** "Service" may as well head a kind of service. */
function holdsDurations(column: Column): boolean {
  try {
    return parseService(column.sample ?? "0:00", column) >= 0;
  } catch {
    return false;
  }
}

/** Gives a meaning to the columns that are left over once the name is settled. */
export function reviewSupplies(columns: Column[]): void {
  const best = Math.max(0, ...columns.map(({ field, certainty = 0 }): number => (field === "name" ? certainty : 0)));
  const isName = ({ field, certainty }: Column): boolean => field === "name" && certainty === best;
  for (const column of columns) {
    const isOnlyName = isName(column) && columns.filter(isName).length === 1;
    if (column.certainty === STATED || isOnlyName || (column.field ?? "name") !== "name") continue;
    const [field] = TITLES.find(([, title]): boolean => title.test(column.header)) ?? [];
    // Of two columns for one field, the first is read.
    if (field && (field !== "service" || holdsDurations(column)))
      Object.assign(column, { field, certainty: 1 - column.index / 1000 });
  }
}

const SUPPLIED = savedPlaceSchema.omit({ name: true, lat: true, lon: true, openingHours: true });

export function suppliesIn(reader: RowReader, address: string | undefined): Pick<SavedPlace, keyof Supplies> {
  const cells = SUPPLY_FIELDS.map((field) => [
    field,
    reader.read<string | number>(field, field === "service" ? parseService : textOf),
  ]);
  const given = Object.fromEntries(
    [["address", address], ...cells].filter(([, value]): boolean => value !== undefined),
  );
  const { data, error } = SUPPLIED.safeParse(given, { reportInput: true });
  for (const issue of error?.issues ?? [])
    reader.refuse([String(issue.path[0]), "street"], schemaFlaw(String(issue.path[0]), issue));
  return data ?? {};
}
