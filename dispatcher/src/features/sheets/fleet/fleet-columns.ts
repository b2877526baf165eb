import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { type Column, type Meaning, STATED, type TableKind, whereIs } from "../columns/layout.ts";
import { Fault } from "../fault.ts";

export const CAPACITY = "capacity.";

const FIELDS = [
  ...["id", "driver", "capacity.kg", "capacity.pallets", "capacity.m3", "capacity.ldm"],
  ...["vehicle.weightKg", "vehicle.heightM", "vehicle.widthM", "vehicle.lengthM", "vehicle.axleLoadKg"],
  ...["costPerKm", "costPerMile", "costPerHour", "costPerShift"],
  ...["hours", "shift", "shiftStart", "shiftEnd", "workDays", "break", "nightsAway", "timeZone", "skills"],
  ...["base", "base.lat", "base.lon", "start", "hasUnit"],
];

/** Whole words, in which a star stands for any ending. */
const pattern = (words: string): string => `(?:${words.replaceAll("*", "\\p{L}*")})`;
const holding = (...all: string[]): RegExp =>
  new RegExp(all.map((words): string => `(?=.*(?:^| )${pattern(words)}(?: |$))`).join(""), "u");
const just = (words: string): RegExp => new RegExp(`^${pattern(words)}$`, "u");

const TRUCK = "(?:truck|vehicle|lorry|van|unit|fleet|машин*|автомобил*|грузовик*|транспорт*|тс)";
const COST =
  "costs?|rate|price|wages?|pay|charge|hourly|eur|usd|gbp|(?<!.)per|стоимост*|ставка|затраты|расходы|тариф|оплата|цена|руб*|(?<!.)за";
const WEIGHT = "weight|mass|kgs?|lbs?|t|tonnes?|tons?|вес|масса|кг|т";
const HOLDS = "capacity|вместимость";
const BASE = "(?:home )?(?:base|depot|home|yard|garage|баз[аы]|гаража?|склада?|депо|стоянк[аи])";
const PLACE = "(?: (?:location|address|place|depot|point|name))";

/** The first that fits counts. One with no field marks a column that is known to say nothing of planning. */
const TITLES: [title: RegExp, field?: string, certainty?: number][] = [
  [holding("month*|year*|annual|purchase|tank|empty|tare|kerb|curb|unladen|месяц*|год*|бака?|снаряженная|собственная")],
  [holding("overtime|fuel|toll*|сверхурочн*|топлив*", COST), "unclear-cost"],
  [holding("overtime|fuel|топлив*")],
  [holding(COST, "km|kilomet*|км|километр*"), "costPerKm"],
  [holding(COST, "mi|miles?|mileage"), "costPerMile"],
  [holding(COST, "h|hr|hours?|hourly|ч|часа?|часовая"), "costPerHour"],
  [holding("pallets|stops|trips|tonnes?|kg", "per", "day|hour|shift|trip")],
  [holding(COST, "shift|day|daily|fixed|смен[уы]|день|сутки|постоянные|фиксированная"), "costPerShift"],
  [holding("costs?|rate|wages?|стоимость|ставка|затраты|тариф"), "unclear-cost"],
  [holding("axle|ось", `load|нагрузка|${WEIGHT}`), "vehicle.axleLoadKg"],
  [holding("gross|gvwr?|gvm|mam|laden|total weight|полная масса|разрешенная|рмм"), "vehicle.weightKg"],
  [holding("pallets?|plts?|паллет*|палет*|поддон*"), "capacity.pallets"],
  [holding("ldm|loading met*"), "capacity.ldm"],
  [holding("volume|cube|cubic|m3|cbm|ft3|cu ft|объем|кубатура|м3"), "capacity.m3"],
  [holding("payload|max* load|carrying capacity|tonnage|грузоподъемность|г п|тоннаж"), "capacity.kg"],
  [holding(HOLDS, WEIGHT), "capacity.kg"],
  [just("kg|кг"), "capacity.kg"],
  [holding(`${HOLDS}|weight|вес|масса`), "unclear-capacity"],
  [
    holding(
      "body|cargo|load*|deck|inner|inside|internal|кузова?|внутренняя",
      "height|width|length|высота|ширина|длина",
    ),
  ],
  [holding("shift|break|day|смены", "length|длина")],
  [holding("height|высота"), "vehicle.heightM"],
  [holding("width|ширина"), "vehicle.widthM"],
  [holding("length|длина"), "vehicle.lengthM"],
  [just(`(?:number of ${TRUCK}s|(?:${TRUCK} )?count|quantity|qty|количество(?: машин)?|кол во)`), "unclear-count"],
  [
    just("(?:driving|driver s|drivers?) (?:hours|rules)|hours rules|hos|tachograph|режим труда(?: и отдыха)?|рто"),
    "hours",
  ],
  [just("(?:shift|work*) (?:start*|begin*|from)|start time|available from|начало(?: смены| работы)?"), "shiftStart"],
  [
    just(
      "(?:shift|work*) (?:end*|until|to)|(?:end|finish) time|available (?:until|to)|(?:конец|окончание) (?:смены|работы)",
    ),
    "shiftEnd",
  ],
  [just("(?:work* ?)?days|рабочие дни|дни(?: работы)?"), "workDays"],
  [
    just(
      "shifts?(?: times| hours)?|calendar|schedule|work* (?:hours|times?)|смен[аы]|график(?: работы| смен)?|(?:часы|время|режим) работы",
    ),
    "shift",
  ],
  [just("(?:lunch |set )?break|lunch|перерыв|обед"), "break"],
  [just("nights? (?:away|out)|overnight|ночевк*(?: в пути)?"), "nightsAway"],
  [just("has (?:a )?unit|unit fitted|on ?board unit|есть блок|бортовой блок"), "hasUnit"],
  [just("time ?zone|часовой пояс"), "timeZone"],
  [just("skills|equipment|features|capabilities|навыки|оборудование|оснащение"), "skills"],
  [just(`(?:${BASE} )?(?:lat|latitude|широта)(?: ${BASE})?`), "base.lat"],
  [just(`(?:${BASE} )?(?:lon|lng|longitude|долгота)(?: ${BASE})?`), "base.lon"],
  [just(`(?:адрес )?${BASE}${PLACE}?|(?:end|finish)${PLACE}|location`), "base"],
  [just(`start*${PLACE}|место старта`), "start"],
  [just("driver(?: s)?(?: name)?|(?:фио )?водител[ья]"), "driver"],
  [just(`${TRUCK}(?: (?:id|no|nr|number|code))?|(?:код|номер) ${TRUCK}`), "id", 4],
  [just(`(?:${TRUCK} )?name|название(?: ${TRUCK})?|наименование`), "id", 3],
  [just(`(?:${TRUCK} )?(?:(?:licen[cs]e |number )?plate|reg|registration)(?: no| number)?|гос ?номер`), "id", 2],
  [just("id|код"), "id", 1],
];

/** A header's words, in lower case. A slash says "per". */
export function plainTitle(header: string): string {
  const spaced = header.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replace(/^г\/п/i, "г п");
  const lower = spaced.normalize("NFKC").toLowerCase().replaceAll("ё", "е").replaceAll("/", " per ");
  return (lower.match(/[\p{L}\d]+/gu) ?? []).join(" ");
}

const isField = (field: string): boolean => FIELDS.includes(field) || /^capacity\.\S/.test(field);

function titleOf({ header, sample }: Column): (typeof TITLES)[number] | undefined {
  // "Hours", "Start" and "End" head times as often as anything else.
  const isTime = /^\d\d?[:.]\d\d(?!\d)|\d ?[ap]m$/i.test(String(sample));
  const clearer: Record<string, string> = {
    hours: /\d/.test(String(sample)) ? "shift" : "driving hours",
    start: isTime ? "start time" : "start place",
    end: isTime ? "end time" : "end place",
  };
  const titles = [header, header.replace(/\(.*\)/, "")].map(plainTitle);
  const texts = titles.map((title): string => (Object.hasOwn(clearer, title) ? clearer[title] : title));
  return TITLES.find(([title]): boolean => texts.some((text): boolean => title.test(text)));
}

function meaningOf(column: Column): Meaning | undefined {
  if (column.header.includes(".") && isField(column.header)) return { field: column.header, certainty: 1 };
  const [, field = "", certainty = 1] = titleOf(column) ?? [];
  return isField(field) ? { field, certainty } : undefined;
}

function askAboutUnclear(columns: Column[]): void {
  for (const column of columns) {
    const doubt =
      column.field || column.certainty === STATED || column.sample === undefined ? "" : titleOf(column)?.[1];
    if (doubt === "unclear-cost" || doubt === "unclear-capacity" || doubt === "unclear-count")
      throw new Fault("column", because(`fleet-list.${doubt}`), { ...whereIs(column), option: { name: "columns" } });
  }
}

/** Rows of data are told from totals and signatures by having a place and a load. A truck's name and capacity stand for those. */
function addLandmarks(columns: Column[]): void {
  const landmarks = columns.flatMap((column): Column | [] => {
    const field = column.field === "id" ? "place" : column.field?.startsWith(CAPACITY) && "load";
    return field ? { ...column, field: field === "load" ? `load.${column.index}` : `${column.index}.place` } : [];
  });
  columns.push(...landmarks);
}

export const TRUCKS: TableKind = {
  noun: "trucks",
  fields: FIELDS,
  isField,
  meaningOf,
  review(columns): void {
    askAboutUnclear(columns);
    addLandmarks(columns);
  },
  lacks: (fields): Reason[] => [
    ...(fields.includes("id") ? [] : [because("fleet-list.lack.id")]),
    ...(fields.some((field): boolean => field.startsWith(CAPACITY)) ? [] : [because("fleet-list.lack.capacity")]),
  ],
};
