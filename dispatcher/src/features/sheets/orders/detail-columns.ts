import { tidy } from "@haulbid/shared/input/tidy";
import { type Details, JOB_DETAILS, type JobDetails, LONGEST } from "@haulbid/shared/model/details";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { ADDRESS_TITLE } from "../columns/address-parts.ts";
import { detailTitled } from "../columns/detail-titles.ts";
import { type Column, STATED } from "../columns/layout.ts";
import type { RowReader } from "../columns/row-reader.ts";
import { SIDES, type Side, sideOf } from "./job-columns.ts";
import { givesPlace } from "./stop-columns.ts";
import type { Stops } from "./stops.ts";

const PARTS = Object.keys(JOB_DETAILS) as (keyof JobDetails)[];
const GOODS = /^(goods|cargo|commodity|(cargo |goods )?description|(наименование |описание )?(груза?|товара?)):?$/i;

export const DETAIL_FIELDS = ["customer", "goods", ...SIDES.flatMap((side) => PARTS.map((part) => `${side}.${part}`))];

/** With no side named, a contact or a note is the receiver's, unless the sheet has only pickups. */
function detailOf({ header, words, field }: Column, usual: Side): string | undefined {
  if (field !== undefined) return ADDRESS_TITLE.test(header) ? field.replace("place", "address") : undefined;
  if (GOODS.test(header)) return "goods";
  const detail = detailTitled(header);
  return detail === undefined || detail === "customer" ? detail : `${sideOf(words)?.[0] ?? usual}.${detail}`;
}

/** Only columns that would be left unread, so that no file's terms are read otherwise than before. */
export function reviewDetails(columns: Column[]): void {
  const fields = columns.map(({ field }) => field);
  const usual = givesPlace(fields, "pickup") && !givesPlace(fields, "delivery") ? "pickup" : "delivery";
  const isOutranked = ({ field, certainty = 0 }: Column): boolean =>
    !!field?.endsWith(".place") && columns.some((other) => other.field === field && (other.certainty ?? 0) > certainty);
  for (const column of columns) {
    if (column.certainty === STATED || (column.field !== undefined && !isOutranked(column))) continue;
    const field = detailOf(column, usual);
    // Of two columns for one field, the first is read.
    if (field) Object.assign(column, { field, certainty: 1 - column.index / 1000 });
  }
}

function textsIn(reader: RowReader, prefix: string, fields: (keyof typeof LONGEST)[]): object {
  const texts = fields.map((field) => [field, reader.text(prefix + field, LONGEST[field])]);
  return Object.fromEntries(texts.filter(([, text]): boolean => text !== undefined));
}

export function withDetails(stops: Stops, order: OrderRequest): OrderRequest {
  const job = (side: Side): OrderRequest["delivery"] => ({
    ...order[side],
    ...textsIn(stops[side], `${side}.`, PARTS),
  });
  return {
    ...order,
    ...textsIn(stops.order, "", ["customer", "goods"]),
    pickup: job("pickup"),
    delivery: job("delivery"),
  };
}

/** The details that a row gives, and that its order lacks or has otherwise. An empty cell takes none away. */
export function changedDetails(known: Details, row: OrderRequest): Required<Pick<Details, Side>> & Details {
  const changed = <Field extends string>(
    fields: Field[],
    was: Partial<Record<Field, string>>,
    is: Partial<Record<Field, string>>,
  ): object =>
    Object.fromEntries(
      fields
        .filter((field) => is[field] !== undefined && tidy(is[field]) !== tidy(was[field] ?? ""))
        .map((field) => [field, is[field]]),
    );
  return {
    ...changed(["customer", "goods"], known, row),
    pickup: changed(PARTS, known.pickup ?? {}, row.pickup),
    delivery: changed(PARTS, known.delivery ?? {}, row.delivery),
  };
}

export function changesDetails(known: Details, row: OrderRequest): boolean {
  const { pickup, delivery, ...own } = changedDetails(known, row);
  return Object.keys({ ...pickup, ...delivery, ...own }).length > 0;
}
