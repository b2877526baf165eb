import { findLayout, HEAD_ROWS } from "../columns/layout.ts";
import { readTable } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import type { ReadOptions } from "../options.ts";
import type { Reading } from "../report.ts";
import { DETAIL_FIELDS } from "./detail-columns.ts";
import { FIRST_ORDERS } from "./first-columns.ts";
import { type MadeOrder, OrderMaker, recipeOf } from "./order-maker.ts";

const NO_TERMS = [...DETAIL_FIELDS, "drivenBy", "turn"];

const termsOf = ({ order }: MadeOrder): string =>
  `${[order.id, recipeOf(order), order.pickup.service, order.delivery.service, order.lateCostPerHour]}`;

function readAsReleased(bytes: Buffer, options: ReadOptions): Reading<MadeOrder> {
  return readTable(bytes, FIRST_ORDERS, options, (table, findings) => {
    const maker = new OrderMaker(table, options, findings);
    return (reader): MadeOrder | undefined => maker.make({ order: reader, pickup: reader, delivery: reader });
  });
}

/** What the first release made of a file, so that a row which it imported is known however it is read today. */
export class FirstReadings {
  private readonly options: ReadOptions;
  private readings?: Reading<MadeOrder>[];
  private byRow?: Map<number, MadeOrder>[];

  constructor(
    private readonly bytes: Buffer,
    options: ReadOptions,
  ) {
    const stated = Object.entries(options.columns ?? {}).filter(
      ([, field]) => field === "ignore" || FIRST_ORDERS.isField(field),
    );
    this.options = { ...options, columns: Object.fromEntries(stated), isForLedger: false, asReleased: true };
  }

  hasOtherColumns({ grid, columns }: Table): boolean {
    const first = findLayout(grid.rows(HEAD_ROWS), FIRST_ORDERS, this.options.columns ?? {}).columns;
    FIRST_ORDERS.review?.(first);
    return [...columns].some(
      ([field, { index }]): boolean => !NO_TERMS.includes(field) && first[index]?.field !== field,
    );
  }

  /** The readings of a row that differ from today's. */
  of(row: number, today: MadeOrder | undefined): MadeOrder[] {
    this.byRow ??= this.all().map(({ rows }) => new Map(rows.map(({ row, item }) => [row, item])));
    const terms = today && termsOf(today);
    return this.byRow
      .flatMap((items): MadeOrder | [] => items.get(row) ?? [])
      .filter((item): boolean => termsOf(item) !== terms);
  }

  /** For a file that is refused as a whole today. Its problems then count only if a row is new. */
  inPlaceOf(today: Reading<MadeOrder>): Reading<MadeOrder> | undefined {
    const first = today.rowCount === 0 ? this.all().find(({ problemCount }): boolean => problemCount === 0) : undefined;
    if (!first) return undefined;
    const rows = first.rows.map(({ row, item }) => ({ row, item: { ...item, asFirstRead: [item] } }));
    return { ...today, rows, rowCount: first.rowCount, questions: today.problems, problems: [], problemCount: 0 };
  }

  private all(): Reading<MadeOrder>[] {
    this.readings ??= [readAsReleased(this.bytes, this.options)];
    return this.readings;
  }
}
