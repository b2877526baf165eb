import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { type Column, type Meaning, STATED, type TableKind } from "../columns/layout.ts";
import type { HeaderWords } from "../columns/words.ts";
import { unitNamed } from "../values/units.ts";
import type { Concept } from "../vocabulary.ts";
import { JOB_FIELDS, jobMeaning, SIDES } from "./job-columns.ts";

// The columns as the first release read them. Its imports are known again by this reading, so it must not change.

export const FIRST_FIELDS = [
  "id",
  ...Object.values(JOB_FIELDS.pickup).filter((field): boolean => field !== "pickup.due"),
  ...Object.values(JOB_FIELDS.delivery),
  ..."date timeZone load.kg load.m3 load.pallets load weightUnit pieces revenue".split(" "),
  ..."lateCostPerHour needs truck minPieces maxTrucks".split(" "),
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

export function firstMeaning(column: Column, before?: Column): Meaning | undefined {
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

export function having(columns: Column[], pattern: RegExp): Column[] {
  return columns.filter(({ field = "" }): boolean => pattern.test(field));
}

export function leaveUnread(columns: Column[]): void {
  for (const column of columns) if (column.certainty !== STATED) column.field = undefined;
}

/** Beside coordinates, only the first name of a place is read. */
export function spareNames(columns: Column[]): Column[] {
  return SIDES.flatMap((side): Column[] => {
    const isPlaced = having(columns, new RegExp(`^${side}.(lat|lon)$`)).length > 1;
    return isPlaced ? having(columns, new RegExp(`^${side}.place$`)).slice(1) : [];
  });
}

/** "Deliver before", with no time to open, is a deadline and not half a window. */
export function reviewDeadline(columns: Column[]): void {
  const [end, ...others] = having(columns, /^delivery\.(opens|closes|due)$/);
  const isDeadline = others.length === 0 && end?.field === "delivery.closes" && !/clos|window|окн/i.test(end.header);
  if (isDeadline && end.certainty !== STATED) end.field = "delivery.due";
}

export const FIRST_ORDERS: TableKind = {
  noun: "orders",
  fields: FIRST_FIELDS,
  isField: (field): boolean => FIRST_FIELDS.includes(field) || /^load\..{1,100}$/.test(field),
  meaningOf: firstMeaning,
  review(columns): void {
    if (having(columns, /\.(opens|closes|window|due)$/).length === 0) leaveUnread(having(columns, /^date$/));
    leaveUnread(spareNames(columns));
    reviewDeadline(columns);
  },
  lacks(fields): Reason[] {
    const has = (field: string): boolean => fields.includes(field);
    const unplaced = SIDES.filter(
      (side): boolean => !has(`${side}.place`) && !(has(`${side}.lat`) && has(`${side}.lon`)),
    );
    const isLoaded = fields.some((field): boolean => field.startsWith("load"));
    return [...unplaced, ...(isLoaded ? [] : ["load" as const])].map((lack): Reason => because(`sheet.lack.${lack}`));
  },
};
