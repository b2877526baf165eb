import { command } from "../../core/command.ts";
import type { Grouping } from "../../core/ledger/sums.ts";
import { type CsvColumn, csvFields, csvPage, summable } from "../sheets/exports/csv.ts";
import type { FilePage } from "../sheets/report.ts";
import { breakdownOf, grouping, type FiguresRow as Row } from "./breakdown.ts";
import { hoursCounted } from "./hours-counted.ts";

const NAME_TITLES = { customer: "Customer", truck: "Truck", driver: "Driver" };

const amount = (title: string, of: (row: Row) => number): CsvColumn<Row> => ({
  title,
  cell: (row): number => summable(of(row)),
});

/** Programs count columns: add only at the end. */
function columnsBy(by: Grouping): CsvColumn<Row>[] {
  return [
    { title: NAME_TITLES[by], cell: ({ name }): string | undefined => name },
    { title: "Kind", cell: ({ kind }): string => kind },
    amount("Deliveries", ({ deliveries }) => deliveries),
    amount("Late deliveries", ({ lateDeliveries }) => lateDeliveries),
    amount("Distance (km)", ({ km }) => km),
    amount("Empty (km)", ({ emptyKm }) => emptyKm),
    {
      title: "Hours on duty",
      cell: (row): number | undefined => (row.dutySeconds > 0 ? summable(row.dutySeconds / 3600) : undefined),
    },
    { title: "Hours counted", cell: hoursCounted },
    amount("Revenue", ({ revenue }) => revenue),
    amount("Distance cost", ({ costParts }) => costParts.distance),
    amount("Wages", ({ costParts }) => costParts.wages),
    amount("Shift cost", ({ costParts }) => costParts.shifts),
    amount("Lateness cost", ({ costParts }) => costParts.lateness),
    amount("Subcontract cost", ({ costParts }) => costParts.subcontracts ?? 0),
    amount("Cost", ({ cost }) => cost),
    amount(by === "customer" ? "Margin" : "Profit", ({ profit }) => profit),
    amount("Under way (km)", ({ kmUnderWay = 0 }) => kmUnderWay),
  ];
}

export const figuresExport = command({
  about: "A period's figures by customer, truck or driver, as CSV. The texts of all pages, joined, are the file.",
  role: "read-only",
  args: csvFields.extend({ by: grouping }),
  async run(context, args): Promise<FilePage> {
    const { rows } = await breakdownOf(context, args);
    const numbered = rows.map((row, index): Row & { seq: number } => ({ ...row, seq: index + 1 }));
    return csvPage<Row & { seq: number }>(
      `figures-by-${args.by}.csv`,
      columnsBy(args.by),
      numbered.slice(args.cursor),
      args,
    );
  },
});
