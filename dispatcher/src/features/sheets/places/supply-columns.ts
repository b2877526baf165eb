import { LONGEST } from "@haulbid/shared/model/details";
import { MAX_SERVICE_SECONDS } from "@haulbid/shared/model/order-request";
import { because } from "@haulbid/shared/reasons/reason";
import type { Supplies } from "../../places/place-name.ts";
import { DETAIL_TITLES } from "../columns/detail-titles.ts";
import { type Column, STATED } from "../columns/layout.ts";
import { cutTo, type RowReader } from "../columns/row-reader.ts";
import { Fault } from "../fault.ts";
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
  const span = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/.exec(String(cell));
  if (span) return Number(span[1]) * 3600 + Number(span[2]) * 60 + Number(span[3] ?? 0);
  const { value, unit: written } = parseQuantity(cell, (): undefined => undefined);
  const unit = written ? unitNamed(written) : words.unit;
  if (unit?.dimension !== "duration") throw new Fault("value", because("sheet.no-duration-unit"));
  const seconds = converted(value, unit);
  if (seconds >= 0 && seconds <= MAX_SERVICE_SECONDS) return seconds;
  const why = because(seconds < 0 ? "field.negative" : "field.over-a-year");
  throw new Fault("value", because("sheet.value-refused", { why }));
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

export function suppliesIn(reader: RowReader, address: string | undefined): Supplies {
  const texts = DETAIL_TITLES.map(([field]) => [field, reader.text(field, LONGEST[field])]);
  const cells = [
    ["address", address && cutTo(address, LONGEST.address)],
    ...texts,
    ["service", reader.read("service", parseService)],
  ];
  return Object.fromEntries(cells.filter(([, value]): boolean => value !== undefined));
}
