import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { ADDRESS_TITLE } from "../columns/address-parts.ts";
import { type Column, type Meaning, STATED, type TableKind } from "../columns/layout.ts";
import { parseSpans } from "../values/dates.ts";
import { ADDRESS_FIELDS, addressMeaning, reviewAddress, reviewNumbers } from "./address-columns.ts";
import { DETAIL_FIELDS, reviewDetails } from "./detail-columns.ts";
import {
  FIRST_FIELDS,
  FIRST_ORDERS,
  firstMeaning,
  having,
  leaveUnread,
  reviewDeadline,
  spareNames,
} from "./first-columns.ts";
import { SIDES } from "./job-columns.ts";
import { LATER_FIELDS, laterMeaning, WINDOW_FIELD } from "./later-columns.ts";
import { retitled } from "./other-titles.ts";
import { givesPlace, reviewStops, STOP_FIELDS, stopMeaning, titledMeaning } from "./stop-columns.ts";

const FIELDS = [...FIRST_FIELDS, ...LATER_FIELDS, ...ADDRESS_FIELDS, ...DETAIL_FIELDS, ...STOP_FIELDS];

function plainMeaning(column: Column, before?: Column): Meaning | undefined {
  // In "Delivery opens (2)" the brackets hold no remark.
  if (/\([2-9]\)/.test(column.header)) return laterMeaning(column) ?? firstMeaning(column, before);
  return firstMeaning(column, before) ?? laterMeaning(column) ?? addressMeaning(column, before);
}

/** A bare "Penalty" may be for leaving the order out, and one for each minute is not one for each hour. */
function isOtherPenalty({ header, words: { unit } }: Column, { field }: Meaning): boolean {
  if (field !== "lateCostPerHour") return false;
  return unit?.dimension === "duration" ? unit.name !== "h" : !/late|опоздан|hour|час/i.test(header);
}

function meaningOf(column: Column, before?: Column): Meaning | undefined {
  const plain = titledMeaning(column) ?? plainMeaning(column, before);
  if (plain) return isOtherPenalty(column, plain) ? undefined : plain;
  const other = retitled(column);
  const meaning = plainMeaning(other, before) ?? stopMeaning(other, before);
  if (!meaning || isOtherPenalty(other, meaning)) return undefined;
  column.words = other.words;
  // Of "Weight" and "Gewicht", the title in the usual words is read.
  const isReworded = other.header !== column.header && !meaning.field.endsWith(".place");
  return isReworded ? { ...meaning, certainty: meaning.certainty / 10 } : meaning;
}

function review(columns: Column[]): void {
  reviewStops(columns);
  reviewNumbers(columns);
  if (having(columns, /\.(opens|closes|window|due)[\ds]?$/).length === 0) {
    leaveUnread(having(columns, /^date$/).filter(({ sample = "" }): boolean => !parseSpans(sample)?.[0][0]?.date));
  }
  for (const side of SIDES) reviewAddress(columns, side);
  for (const column of spareNames(columns).filter(({ certainty }): boolean => certainty !== STATED)) {
    column.field = ADDRESS_TITLE.test(column.header) ? column.field?.replace("place", "address") : undefined;
    column.certainty = 1 - column.index / 1000;
  }
  reviewDeadline(columns);
  reviewDetails(columns);
}

/** One place is enough, since the depot may be the other. */
function lacks(fields: string[]): Reason[] {
  const isPlaced =
    [...SIDES, "stop"].some((side): boolean => givesPlace(fields, side)) ||
    fields.some((field): boolean => field.endsWith("customer"));
  const isLoaded = fields.some((field): boolean => field.startsWith("load"));
  return [...(isPlaced ? [] : SIDES), ...(isLoaded ? [] : ["load" as const])].map(
    (lack): Reason => because(`sheet.lack.${lack}`),
  );
}

export const ORDERS: TableKind = {
  noun: "orders",
  fields: FIELDS,
  isField: (field): boolean =>
    FIELDS.includes(field) ||
    WINDOW_FIELD.test(field) ||
    /^needs\..{1,100}$/.test(field) ||
    FIRST_ORDERS.isField(field),
  meaningOf,
  review,
  lacks,
};
