import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { type Column, type Meaning, STATED, type TableKind } from "../columns/layout.ts";
import type { HeaderWords } from "../columns/words.ts";
import { unitNamed } from "../values/units.ts";
import type { Concept } from "../vocabulary.ts";
import { ADDRESS_FIELDS, addressMeaning, reviewAddress, reviewNumbers } from "./address-columns.ts";
import { DETAIL_FIELDS, reviewDetails } from "./detail-columns.ts";
import { JOB_FIELDS, jobMeaning, SIDES } from "./job-columns.ts";
import { LATER_FIELDS, laterMeaning, WINDOW_FIELD } from "./later-columns.ts";

const FIELDS = [
  "id",
  ...Object.values(JOB_FIELDS.pickup).filter((field): boolean => field !== "pickup.due"),
  ...Object.values(JOB_FIELDS.delivery),
  ..."date timeZone load.kg load.m3 load.pallets load weightUnit pieces revenue".split(" "),
  ..."lateCostPerHour needs truck minPieces maxTrucks".split(" "),
  ...LATER_FIELDS,
  ...ADDRESS_FIELDS,
  ...DETAIL_FIELDS,
];
export const TIME_FIELD = /(^|\.)(date|opens|closes|window|due)$/;
const OWN_MEASURE = /^load[.:] ?(.{1,100})$/i;

/** A header must have one of `any`, and nothing beyond those and `also`. The first rule that fits counts. */
type Rule = [field: string, certainty: number, any: string, also?: string];

const ORDER_RULES: Rule[] = [
  ["load.kg", 3, "weight tonnage", "load order"],
  ["load.kg", 1, "weight", "load net"],
  ["load.m3", 3, "volume", "load order"],
  ["load.pallets", 3, "pallets", "quantity number load pieces"],
  ["pieces", 3, "pieces", "quantity number load"],
  ["minPieces", 3, "least", "pieces"],
  ["maxTrucks", 3, "most", "truck"],
  ["pieces", 1, "quantity"],
  ["lateCostPerHour", 3, "late", "cost price"],
  ["revenue", 3, "revenue", "order"],
  ["revenue", 2, "price", "order delivery"],
  ["id", 3, "order", "id number"],
  ["id", 1, "order", "name"],
  ["id", 2, "id", "number load"],
  ["id", 1, "number", "load"],
  ["needs", 3, "needs"],
  ["truck", 3, "reserved", "truck"],
  ["truck", 2, "truck", "id"],
  ["timeZone", 3, "zone", "time"],
  ["date", 3, "date"],
  ["load", 3, "other", "load"],
];

function fits(concepts: Set<Concept>, [, , any, also = ""]: Rule): boolean {
  const [needed, allowed] = [any.split(" "), `${any} ${also}`.split(" ")];
  const all = [...concepts];
  return all.some((word): boolean => needed.includes(word)) && all.every((word): boolean => allowed.includes(word));
}

function unitMeaning({ concepts, unit }: HeaderWords): Meaning | undefined {
  if (![...concepts].every((word): boolean => word === "load" || word === "quantity")) return undefined;
  if (unit?.dimension === "weight") return { field: "load.kg", certainty: 2 };
  if (unit?.dimension === "volume") return { field: "load.m3", certainty: 2 };
  return unit?.dimension === "count" ? { field: "pieces", certainty: 2 } : undefined;
}

/** A bare "Time" gives the time of day to the dates on its left. */
function timeBeside(before: Column | undefined): Meaning | undefined {
  const [side, field] = before?.field?.split(".") ?? [];
  if (!before || !field || !TIME_FIELD.test(field)) return undefined;
  before.field = `${side}.date`;
  return { field: `${side}.${field !== "date" ? field : side === "pickup" ? "opens" : "due"}`, certainty: 3 };
}

/** "Unit" belongs to the amount on its left, which is a weight if the units are. */
function unitBeside({ sample }: Column, before: Column | undefined): Meaning | undefined {
  if (!before?.field || unitNamed(String(sample))?.dimension !== "weight") return undefined;
  if (before.words.concepts.has("quantity")) before.field = "load.kg";
  return before.field === "load.kg" ? { field: "weightUnit", certainty: 3 } : undefined;
}

function firstMeaning(column: Column, before?: Column): Meaning | undefined {
  const { words, header, sample } = column;
  const own = OWN_MEASURE.exec(header)?.[1];
  if (own) return { field: `load.${own}`, certainty: 3 };
  if (words.unknown === "outside") return undefined;
  const only = words.concepts.size === 1 ? [...words.concepts][0] : undefined;
  if (only === "time") return timeBeside(before);
  if (words.concepts.has("unit")) return unitBeside(column, before);
  if (only === "load" && /^[^=]+= ?\d/.test(String(sample))) return { field: "load", certainty: 3 };
  if (only === "load" && /^\d/.test(String(sample)) && !words.unit && !words.unknown)
    return { field: "load.kg", certainty: 0.5 };
  const rule = ORDER_RULES.find((other): boolean => fits(words.concepts, other));
  const meaning = unitMeaning(words) ?? (rule ? { field: rule[0], certainty: rule[1] } : jobMeaning(column));
  // "Weight (per box)" and "Price (thousands)" must not pass for plain amounts.
  return words.unknown && /^load|revenue|service|Cost/.test(meaning?.field ?? "") ? undefined : meaning;
}

function meaningOf(column: Column, before?: Column): Meaning | undefined {
  // In "Delivery opens (2)" the brackets hold no remark.
  if (/\([2-9]\)/.test(column.header)) return laterMeaning(column) ?? firstMeaning(column, before);
  return firstMeaning(column, before) ?? laterMeaning(column) ?? addressMeaning(column, before);
}

function review(columns: Column[]): void {
  reviewNumbers(columns);
  const having = (pattern: RegExp): Column[] => columns.filter(({ field = "" }): boolean => pattern.test(field));
  // A bare "Date" may be any date. It serves only to date bare times.
  const useless = having(/\.(opens|closes|window|due)[\ds]?$/).length === 0 ? having(/^date$/) : [];
  for (const side of SIDES) {
    reviewAddress(columns, side);
    const isPlaced = having(new RegExp(`^${side}.(lat|lon)$`)).length > 1;
    if (isPlaced) useless.push(...having(new RegExp(`^${side}.place$`)).slice(1));
  }
  // "Deliver before", with no time to open, is a deadline and not half a window.
  const [end, ...others] = having(/^delivery\.(opens|closes|due)$/);
  const isDeadline = others.length === 0 && end?.field === "delivery.closes" && !/clos|window|окн/i.test(end.header);
  if (isDeadline && end.certainty !== STATED) end.field = "delivery.due";
  for (const column of useless) if (column.certainty !== STATED) column.field = undefined;
  reviewDetails(columns);
}

function lacks(fields: string[]): Reason[] {
  const has = (field: string): boolean => fields.includes(field);
  const unplaced = SIDES.filter(
    (side): boolean =>
      !["place", "street", "town"].some((part): boolean => has(`${side}.${part}`)) &&
      !(has(`${side}.lat`) && has(`${side}.lon`)),
  );
  const isLoaded = fields.some((field): boolean => field.startsWith("load"));
  return [
    ...unplaced.map((side): Reason => because(`sheet.lack.${side}`)),
    ...(isLoaded ? [] : [because("sheet.lack.load")]),
  ];
}

export const ORDERS: TableKind = {
  noun: "orders",
  fields: FIELDS,
  isField: (field): boolean => FIELDS.includes(field) || WINDOW_FIELD.test(field) || /^load\..{1,100}$/.test(field),
  meaningOf,
  review,
  lacks,
};
