import { amountIn } from "@haulbid/shared/model/amounts";
import type { Order } from "@haulbid/shared/model/order";
import { END_OF_TIME } from "@haulbid/shared/model/windows";
import * as z from "zod";
import { command } from "../../../core/command.ts";
import type { OrderSummary as Row } from "../../../core/ledger/history.ts";
import { ORDER_STATES } from "../../../core/ledger/records.ts";
import type { FilePage } from "../report.ts";
import { type CsvColumn, csvFields, csvPage, placeColumns, ROWS_PER_PAGE } from "./csv.ts";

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
  { title: "State", cell: ({ state }): string => state },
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

export const orderExport = command({
  about: "Orders as CSV, oldest first, by when they were received. The texts of all pages, joined, are the file.",
  role: "read-only",
  args: csvFields.extend({ states: z.array(z.enum(ORDER_STATES)).optional() }),
  run({ ledger }, { states, ...args }): FilePage {
    const rows = ledger.history.orders(args.cursor ?? 0, ROWS_PER_PAGE);
    return csvPage("orders.csv", COLUMNS, rows, args, ({ root, state, receivedAt }): boolean => {
      return root === null && (states?.includes(state) ?? true) && receivedAt >= args.from && receivedAt < args.until;
    });
  },
});
