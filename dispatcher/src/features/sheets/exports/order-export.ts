import { amountIn } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import { END_OF_TIME } from "@haulbid/shared/model/windows";
import * as z from "zod";
import { command } from "../../../core/command.ts";
import type { DispatcherContext } from "../../../core/context.ts";
import { deliveriesOf } from "../../../core/ledger/deliveries.ts";
import type { OrderSummary } from "../../../core/ledger/history.ts";
import { ORDER_STATES, type OrderRecord } from "../../../core/ledger/records.ts";
import { orderView } from "../../orders/order-views.ts";
import { type OrderStage, orderStage } from "../../orders/stages.ts";
import type { FilePage } from "../report.ts";
import { BILLING_COLUMNS, type BilledOrder } from "./billing-columns.ts";
import { type CsvColumn, csvFields, csvPage, placeColumns, ROWS_PER_PAGE } from "./csv.ts";
import { DATED_BY, type DatedBy } from "./dated-by.ts";

type Row = OrderSummary & { stage: OrderStage };

const MEASURE_TITLES = { kg: "Weight (kg)", m3: "Volume (m3)", pallets: "Pallets" };

function otherMeasures({ order }: Row): string {
  const others = Object.entries(order.load).filter(([measure]): boolean => !Object.hasOwn(MEASURE_TITLES, measure));
  return others.map(([measure, size]): string => `${measure}=${size}`).join("; ");
}

function jobColumns(title: string, side: "pickup" | "delivery"): CsvColumn<Row>[] {
  return [
    ...placeColumns<Row>(title, ({ order }): Order[typeof side]["place"] => order[side].place),
    { title: `${title} opens`, cell: ({ order }): number | undefined => order[side].opens, isTime: true },
    { title: `${title} closes`, cell: ({ order }): number | undefined => order[side].closes, isTime: true },
    { title: `${title} service (min)`, cell: ({ order }): number | undefined => order[side].service / 60 || undefined },
  ];
}

/** Only for a job with several. Its "opens" and "closes" are the first and the last of their times. */
function windowsColumn(title: string, side: "pickup" | "delivery"): CsvColumn<Row> {
  return {
    title: `${title} windows`,
    isTime: true,
    cell: ({ order }, timeText): string | undefined =>
      order[side].windows
        ?.map(
          ([opens, closes]): string =>
            `${opens > 0 ? timeText(opens) : ""}..${closes < END_OF_TIME ? timeText(closes) : ""}`,
        )
        .join("; "),
  };
}

/** But for those from "State" to "Delivered", the import knows these titles. Programs count columns: add only at the end. */
const COLUMNS: CsvColumn<Row>[] = [
  { title: "Order", cell: ({ order }): string => order.id },
  ...Object.entries(MEASURE_TITLES).map(([measure, title]): CsvColumn<Row> => {
    return { title, cell: ({ order }): number | undefined => amountIn(order.load, measure) };
  }),
  { title: "Other load", cell: otherMeasures },
  { title: "Pieces", cell: ({ order }): number => order.pieces },
  { title: "Revenue", cell: ({ revenue }): number => revenue },
  ...jobColumns("Pickup", "pickup"),
  ...jobColumns("Delivery", "delivery"),
  { title: "Due", cell: ({ order }): number | undefined => order.delivery.due, isTime: true },
  { title: "Late cost per hour", cell: ({ order }): number | undefined => order.lateCostPerHour },
  { title: "Needs", cell: ({ order }): string | undefined => order.needs?.join(", ") },
  { title: "Reserved for", cell: ({ order }): string | undefined => order.truck },
  { title: "Min pieces", cell: ({ order }): number | undefined => order.minPieces },
  { title: "Max trucks", cell: ({ order }): number | undefined => order.maxTrucks },
  { title: "State", cell: ({ stage }): string => stage },
  { title: "Carried by", cell: ({ carriers }): string => carriers ?? "" },
  { title: "Received", cell: ({ receivedAt }): number => receivedAt, isTime: true },
  {
    title: "Delivered",
    cell: (row): number | "" => (row.state === "delivered" && row.deliveredAt) || "",
    isTime: true,
  },
  { title: "Priority", cell: ({ order }): number | undefined => order.priority },
  { title: "Subcontract cost", cell: ({ order }): number | undefined => order.subcontractCost },
  windowsColumn("Pickup", "pickup"),
  windowsColumn("Delivery", "delivery"),
];

/** A view is dear, and only an order whose cargo has left can be at a stage that its state does not tell. */
function stageOf(context: DispatcherContext, { order, root, state }: OrderSummary): OrderStage {
  const { orders } = context.ledger;
  if (root !== null || state === "delivered" || state === "cancelled") return state;
  if (state !== "underway" && !orders.standing(order.id).cancelled) return state;
  return orderStage(orderView(context, orders.get(order.id) as OrderRecord));
}

function timesOf({ order, receivedAt, deliveries }: BilledOrder, datedBy: DatedBy): number[] {
  if (datedBy === "delivered") return deliveries.map(({ time }): number => time);
  return [datedBy === "received" ? receivedAt : (order.delivery.due ?? order.delivery.closes ?? Infinity)];
}

export const orderExport = command({
  about: "Orders as CSV, oldest first. The texts of all pages, joined, are the file.",
  role: "read-only",
  args: csvFields.extend({
    states: z.array(z.enum(ORDER_STATES)).optional(),
    datedBy: z
      .enum(DATED_BY)
      .optional()
      .describe("The day that must fall in the period. It adds the columns for billing; without it, the day received"),
  }),
  run(context, { states, datedBy, ...args }): FilePage {
    const { ledger } = context;
    const isInPeriod = (time: number): boolean => time >= args.from && time < args.until;
    const rows = ledger.history.orders(args.cursor ?? 0, ROWS_PER_PAGE).map((summary): Row & BilledOrder => {
      const deliveries = datedBy ? deliveriesOf(ledger, summary.order.id) : [];
      const inPeriod = deliveries.filter(({ time }): boolean => isInPeriod(time));
      return { ...summary, stage: stageOf(context, summary), deliveries, inPeriod };
    });
    const columns: CsvColumn<Row & BilledOrder>[] = datedBy ? [...COLUMNS, ...BILLING_COLUMNS] : COLUMNS;
    return csvPage("orders.csv", columns, rows, args, (row): boolean => {
      if (row.root !== null || (states && !states.includes(row.state))) return false;
      return timesOf(row, datedBy ?? "received").some(isInPeriod);
    });
  },
});
