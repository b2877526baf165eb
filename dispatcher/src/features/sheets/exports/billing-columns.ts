import type { Delivery } from "../../../core/ledger/deliveries.ts";
import type { OrderSummary } from "../../../core/ledger/history.ts";
import { type CsvColumn, summable } from "./csv.ts";

export interface BilledOrder extends OrderSummary {
  deliveries: Delivery[];
  /** Those of them that fall in the period. */
  inPeriod: Delivery[];
}

type Amount = "pieces" | "revenue" | "lateCost" | "subcontractCost";

function sumOf(deliveries: Delivery[], amount: Amount): number {
  return summable(deliveries.reduce((sum, delivery): number => sum + delivery[amount], 0));
}

const sumColumn = (title: string, amount: Amount): CsvColumn<BilledOrder> => ({
  title,
  cell: ({ inPeriod }): number => sumOf(inPeriod, amount),
});

const namesColumn = (title: string, who: "carrier" | "driver" | "receiver"): CsvColumn<BilledOrder> => ({
  title,
  cell: ({ inPeriod }): string => [...new Set(inPeriod.flatMap((delivery) => delivery[who] ?? []))].join(", "),
});

/** The import must take none of the titles after "Goods" for a term. Programs count columns: add only at the end. */
export const BILLING_COLUMNS: CsvColumn<BilledOrder>[] = [
  { title: "Customer", cell: ({ details }): string | undefined => details.customer },
  { title: "Goods", cell: ({ details }): string | undefined => details.goods },
  sumColumn("Earned in period", "revenue"),
  { title: "Deliveries in period", cell: ({ inPeriod }): number => inPeriod.length },
  sumColumn("Pieces in period", "pieces"),
  {
    title: "Last delivered in period",
    cell: ({ inPeriod }): number | undefined => inPeriod.at(-1)?.time,
    isTime: true,
  },
  namesColumn("Receiver in period", "receiver"),
  namesColumn("Carrier in period", "carrier"),
  namesColumn("Driver in period", "driver"),
  {
    title: "Late deliveries in period",
    cell: ({ inPeriod }): number => inPeriod.filter(({ lateSeconds }): boolean => lateSeconds > 0).length,
  },
  {
    title: "Lateness in period (min)",
    cell: ({ inPeriod }): number => Math.ceil(Math.max(0, ...inPeriod.map(({ lateSeconds }) => lateSeconds)) / 60),
  },
  sumColumn("Lateness cost in period", "lateCost"),
  sumColumn("Subcontract cost in period", "subcontractCost"),
  { title: "Earned so far", cell: ({ deliveries }): number => sumOf(deliveries, "revenue") },
];
