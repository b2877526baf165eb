import type { Place } from "@haulbid/shared/model/place";
import { name } from "@haulbid/shared/model/units";
import { command } from "../../../core/command.ts";
import type { Drive } from "../../../core/ledger/history.ts";
import { requireTruck } from "../../../core/ledger/truck-entries.ts";
import type { FilePage } from "../report.ts";
import { type CsvColumn, csvFields, csvPage, placeColumns, ROWS_PER_PAGE } from "./csv.ts";

const rounded = (value: number): number => Number(value.toFixed(2));

const COLUMNS: CsvColumn<Drive>[] = [
  { title: "Truck", cell: ({ truck }): string => truck },
  { title: "Arrived", cell: ({ arrivedAt }): number => arrivedAt, isTime: true },
  ...placeColumns<Drive>("From", ({ from }): Place | undefined => from),
  ...placeColumns<Drive>("To", ({ to }): Place => to),
  { title: "Distance (km)", cell: ({ km }): number => rounded(km) },
  { title: "Empty (km)", cell: ({ km, empty }): number => (empty ? rounded(km) : 0) },
  { title: "Cost", cell: ({ cost }): number => rounded(cost) },
];

export const tripExport = command({
  about: "Every drive from one stop to the next as CSV, by arrival. The texts of all pages, joined, are the file.",
  role: "read-only",
  args: csvFields.extend({ truck: name.optional() }),
  run({ ledger }, { truck, ...args }): FilePage {
    if (truck !== undefined) requireTruck(ledger, truck);
    const rows = ledger.history.drives({ truck, ...args, afterSeq: args.cursor ?? 0, limit: ROWS_PER_PAGE });
    return csvPage("trips.csv", COLUMNS, rows, args);
  },
});
