import type { Place } from "@haulbid/shared/model/place";
import { name } from "@haulbid/shared/model/units";
import { command } from "../../../core/command.ts";
import { requireTruck } from "../../../core/ledger/truck-entries.ts";
import type { FilePage } from "../report.ts";
import { type CsvColumn, csvFields, csvPage, placeColumns, ROWS_PER_PAGE } from "./csv.ts";

interface Stored {
  seq: number;
  truck: string;
  arrivedAt: number;
  /** Where the truck's trip before this one ended. */
  origin: string | null;
  place: string;
  km: number;
  empty: number;
  cost: number;
}
type Row = Stored & { from?: Place; to: Place };

const pageQuery = (filter: string): string => `
  SELECT seq, truck, arrived_at AS arrivedAt, place, km, empty, cost,
    (SELECT place FROM trips AS earlier
     WHERE truck = trips.truck AND (arrived_at, seq) < (trips.arrived_at, trips.seq)
     ORDER BY arrived_at DESC, seq DESC LIMIT 1) AS origin
  FROM trips WHERE ${filter} (arrived_at, seq) > (@time, @seq) AND arrived_at < @until
  ORDER BY arrived_at, seq LIMIT ${ROWS_PER_PAGE}`;

const rounded = (value: number): number => Number(value.toFixed(2));

const COLUMNS: CsvColumn<Row>[] = [
  { title: "Truck", cell: ({ truck }): string => truck },
  { title: "Arrived", cell: ({ arrivedAt }): number => arrivedAt, isTime: true },
  ...placeColumns<Row>("From", ({ from }): Place | undefined => from),
  ...placeColumns<Row>("To", ({ to }): Place => to),
  { title: "Distance (km)", cell: ({ km }): number => rounded(km) },
  { title: "Empty (km)", cell: ({ km, empty }): number => (empty ? rounded(km) : 0) },
  { title: "Cost", cell: ({ cost }): number => rounded(cost) },
];

export const tripExport = command({
  about: "Every drive from one stop to the next as CSV, by arrival. The texts of all pages, joined, are the file.",
  args: csvFields.extend({ truck: name.optional() }),
  run({ ledger }, { truck, ...args }): FilePage {
    if (truck !== undefined) requireTruck(ledger, truck);
    const seq = args.cursor ?? 0;
    const time = ledger.sql<number>("SELECT arrived_at FROM trips WHERE seq = ?").pluck().get(seq) ?? args.from;
    const query = ledger.sql<Stored>(pageQuery(truck === undefined ? "" : "truck = @truck AND"));
    const rows = query.all({ truck, time, seq, until: args.until }).map((row): Row => {
      return { ...row, from: row.origin === null ? undefined : JSON.parse(row.origin), to: JSON.parse(row.place) };
    });
    return csvPage("trips.csv", COLUMNS, rows, args);
  },
});
