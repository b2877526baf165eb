import { ADDRESS_TITLE } from "../columns/address-parts.ts";
import { detailTitled } from "../columns/detail-titles.ts";
import { type Column, type Meaning, STATED } from "../columns/layout.ts";
import { wordsOf } from "../columns/words.ts";
import type { Cell } from "../files/grid.ts";
import { parseSpans } from "../values/dates.ts";
import { yesOrNo } from "../values/yes-no.ts";
import { addressMeaning, TITLED_PLACE } from "./address-columns.ts";
import { having } from "./first-columns.ts";
import { jobMeaning, SIDES, type Side } from "./job-columns.ts";
import { laterMeaning } from "./later-columns.ts";
import { retitled, spacedTitle } from "./other-titles.ts";

// A route planner's sheet has one stop a row, and its titles name no side. Such a column is `stop.…` until the whole
// header is known. It then becomes the delivery's, and a row that is a collection reads it as the pickup's.

export const STOP_FIELDS = ["type", "depot", "linkedTo", "drivenBy", "turn"];

const STOP_TYPES: Record<Side, RegExp> = {
  pickup:
    /^(p|pu|c|pick ?up|collect(ion)?|load(ing)?|shipper|origin|return|abhol(ung|en)|(be)?lad(ung|en)|retoure|забор( груза)?|забрать|сбор|вывоз|(по|за)грузка|возврат)$/,
  delivery:
    /^(d|do|del|deliver(y)?|drop( ?off)?|unload(ing)?|consignee|receiver|destination|(an|aus)?liefer(ung|n)|zustell(ung|en)|entlad(ung|en)|доставка|доставить|(вы|раз)грузка)$/,
};
const TYPE_TITLE =
  /(?<!\p{L})(type|kind|action|activity|operation|task|direction|service|typ|vorgang|тип|вид|операция|действие)(?!\p{L})|(^|s|stopp)(art|typ)$|^p ?\/ ?d$|^(pick ?up|collection|deliver).*(\/| or ).*(deliver|drop|pick|collect)/u;
const FLAG_TITLE = /^(is )?(pick ?up|collection)( task)?\??$/;
const TITLES: [field: string, title: RegExp, values?: RegExp][] = [
  ["drivenBy", /^(driven by|gefahren von|кто (в[её]з|возил|отв[её]з))$/],
  [
    "turn",
    /^((stop|stopp)( (no|nr|number|#|sequence|order))?|seq(uence)?( (no|number))?|reihenfolge|(№ |номер )?остановк[аи]|порядок( объезда)?|очер[её]дность)$/,
    /^\d+([.,]0+)?$/,
  ],
  [
    "stop.linkedTo",
    /^((related|linked|paired)( (to|with))?( (order|stop|task|job))?( (id|no|number))?|(pair|link) (id|no|number)|pair|связанн(ый заказ|ая заявка))$/,
  ],
  ["stop.depot", /^(depot|warehouse|lager|склад|депо)( (id|name))?$/, /^(?!(0|true|false|yes|no)$)/i],
  ["stop.customer", /^(name|title|alias|company( name)?|firma|stop( name)?|название|наименование|организация)$/],
];

/** Under a title such as "Pickup?", a cell says yes or no. */
export function stopTypeIn(cell: Cell | undefined, header = ""): Side | undefined {
  const isPickup = FLAG_TITLE.test(spacedTitle(header)) ? yesOrNo(cell) : undefined;
  if (isPickup !== undefined) return isPickup ? "pickup" : "delivery";
  const text = spacedTitle(String(cell ?? ""));
  return SIDES.find((side): boolean => STOP_TYPES[side].test(text));
}

/** For titles that mean one thing, whatever their words mean elsewhere. */
export function titledMeaning({ header, sample, index }: Column): Meaning | undefined {
  const title = spacedTitle(header);
  const isFlag = FLAG_TITLE.test(title) && /^(true|false|yes|no)$/i.test(String(sample));
  if (isFlag || (TYPE_TITLE.test(title) && stopTypeIn(sample)))
    return { field: "stop.type", certainty: 3, isLoose: true };
  const [field] =
    TITLES.find(([, words, values]): boolean => words.test(title) && (values?.test(String(sample ?? 1)) ?? true)) ?? [];
  return field === undefined ? undefined : { field, certainty: 1 - index / 1000, isLoose: true };
}

function asDelivery(column: Column, word: "delivery" | "window"): Meaning | undefined {
  const header = `${word} ${column.header}`;
  const sided = { ...column, header, words: wordsOf(header) };
  return laterMeaning(sided) ?? (sided.words.unknown === "outside" ? undefined : jobMeaning(sided));
}

export function stopMeaning(column: Column, before?: Column): Meaning | undefined {
  const { header, words, index } = column;
  if (detailTitled(header) === "customer") {
    return { field: "stop.customer", certainty: 2 - index / 1000, isLoose: true };
  }
  const part = addressMeaning(column, before, "stop");
  if (part || words.concepts.size === 0) return part;
  const meaning = asDelivery(column, "delivery");
  if (!meaning?.field.startsWith("delivery.")) return undefined;
  const field = meaning.field.replace("delivery", "stop");
  if (field !== "stop.place") return { field, certainty: meaning.certainty - 0.2, isLoose: true };
  if (!["place", "position", "lat"].some((word): boolean => words.concepts.has(word as "place"))) return undefined;
  // A name comes before an address, which is then its street.
  const isName = meaning.certainty === TITLED_PLACE && !ADDRESS_TITLE.test(header);
  return { field, certainty: isName ? 2.8 : meaning.certainty, isLoose: true };
}

export function givesPlace(fields: (string | undefined)[], side: string): boolean {
  const has = (part: string): boolean => fields.includes(`${side}.${part}`);
  return ["place", "street", "town"].some(has) || (has("lat") && has("lon"));
}

export function namesSide({ words: { concepts } }: Column): boolean {
  return concepts.has("pickup") || concepts.has("delivery") || concepts.has("sender") || concepts.has("receiver");
}

/** A pickup is never due: a deadline closes it, and a bare time opens it. */
export function asPickup(field: string, { words: { concepts } }: Column): string {
  if (field !== "delivery.due") return field.replace("delivery", "pickup");
  return concepts.has("due") || concepts.has("to") ? "pickup.closes" : "pickup.opens";
}

const fieldsOf = (columns: Column[]): (string | undefined)[] => columns.map(({ field }) => field);

/** "Start" and "End", or "From" and "To" over times. */
function isBareBound(column: Column): boolean {
  const { words, sample, certainty } = column;
  const isBound = words.concepts.has("from") !== words.concepts.has("to") && !words.concepts.has("window");
  return isBound && certainty !== STATED && !namesSide(column) && (sample === undefined || !!parseSpans(sample));
}

/** "delivery_to" on a pickup's row holds the id of its delivery. */
const isLink = ({ header, certainty }: Column): boolean =>
  certainty !== STATED && /^(delivery to|(pickup|delivery) (id|order))$/.test(spacedTitle(header));

function reviewOneStop(columns: Column[], side: Side): void {
  const isPlaced = givesPlace(fieldsOf(columns), "stop") || givesPlace(fieldsOf(columns), side);
  for (const column of columns.filter(isBareBound)) {
    const meaning = asDelivery(retitled(column), "window");
    if (meaning && !meaning.field.endsWith(".place")) column.field = meaning.field.replace("delivery", "stop");
    column.certainty ??= meaning?.certainty;
  }
  const isNamed = having(columns, /^stop\.customer$/).length > 0;
  for (const column of columns) {
    const { field = "", certainty, words } = column;
    const isRecipient = field === "delivery.place" && certainty === 1 && words.concepts.has("receiver");
    if (isRecipient && !isNamed && givesPlace(fieldsOf(columns), "stop")) column.field = "stop.customer";
    // "Time window" was taken for the delivery's, which a sheet of collections has none of.
    if (side === "pickup" && certainty !== STATED && !namesSide(column))
      column.field = column.field?.replace(/^delivery\./, "stop.");
  }
  for (const column of having(columns, /^stop\./)) {
    const part = (column.field as string).slice("stop.".length);
    if (part === "depot" && !isPlaced && !isNamed) column.field = undefined;
    else if (part === "customer" || STOP_FIELDS.includes(part)) column.field = part;
    else column.field = side === "pickup" ? asPickup(`delivery.${part}`, column) : `delivery.${part}`;
  }
}

export function reviewStops(columns: Column[]): void {
  const hasStop = givesPlace(fieldsOf(columns), "stop");
  if (hasStop && having(columns, /^(stop\.)?type$/).length > 0) {
    for (const column of columns.filter(isLink))
      Object.assign(column, { field: "stop.linkedTo", certainty: 2 - column.index / 1000 });
  }
  const mayBeStop = hasStop || having(columns, /^stop\.customer$/).length > 0;
  const sided = fieldsOf(mayBeStop ? columns.filter((column): boolean => !isBareBound(column)) : columns);
  const [hasPickup, hasDelivery] = SIDES.map((side): boolean => givesPlace(sided, side));
  if (!hasPickup || !hasDelivery) reviewOneStop(columns, hasPickup && !hasStop ? "pickup" : "delivery");
  for (const column of having(columns, /^stop\./)) [column.field, column.certainty] = [undefined, undefined];
}
