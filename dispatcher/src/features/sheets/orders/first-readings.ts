import { type Column, findLayout, HEAD_ROWS } from "../columns/layout.ts";
import { readTable } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { columnLetter } from "../files/grid.ts";
import type { ReadOptions } from "../options.ts";
import type { Reading } from "../report.ts";
import { DETAIL_FIELDS } from "./detail-columns.ts";
import { FIRST_ORDERS, firstMeaning } from "./first-columns.ts";
import { type MadeOrder, OrderMaker, recipeOf } from "./order-maker.ts";
import { mayWeighInPounds } from "./pounds.ts";

const NO_TERMS = [...DETAIL_FIELDS, "drivenBy", "turn"];

const termsOf = ({ order }: MadeOrder): string =>
  `${[order.id, recipeOf(order), order.pickup.service, order.delivery.service, order.lateCostPerHour]}`;

function asReleased(options: ReadOptions, columns: Record<string, string>): ReadOptions {
  const known = Object.entries(columns).filter(([, field]) => field === "ignore" || FIRST_ORDERS.isField(field));
  return { ...options, columns: Object.fromEntries(known), mappings: [], isForLedger: false, asReleased: true };
}

function byLetter(columns: Column[]): Record<string, string> {
  return Object.fromEntries(columns.map(({ index, stated }) => [columnLetter(index), stated as string]));
}

function readAsReleased(bytes: Buffer, options: ReadOptions): Reading<MadeOrder> {
  return readTable(bytes, FIRST_ORDERS, options, (table, findings) => {
    const maker = new OrderMaker(table, options, findings);
    return (reader): MadeOrder | undefined => maker.make({ order: reader, pickup: reader, delivery: reader });
  });
}

/** What the first release made of a file, so that a row which it imported is known however it is read today. */
export class FirstReadings {
  /** The options that it may have been given. */
  private guesses: ReadOptions[];
  private readings?: Reading<MadeOrder>[];
  private byRow?: Map<number, MadeOrder>[];

  constructor(
    private readonly bytes: Buffer,
    private readonly options: ReadOptions,
  ) {
    this.guesses = [asReleased(options, options.columns ?? {})];
  }

  /** Whether it may have read other columns or units than today's table does. It asked none of today's questions. */
  compareWith(table: Table): boolean {
    const { grid, allColumns } = table;
    const stated = allColumns.filter((column): boolean => column.stated !== undefined);
    const given = asReleased(this.options, {
      ...byLetter(stated.filter(({ isRemembered }) => isRemembered)),
      ...this.options.columns,
    });
    const answers = stated.filter((column): boolean => !firstMeaning(column) && column.field !== undefined);
    const unasked = asReleased(this.options, byLetter(stated.filter((column): boolean => !answers.includes(column))));
    const isUnitAsked = this.options.weightUnit !== undefined && mayWeighInPounds(table);
    if (isUnitAsked) unasked.weightUnit = undefined;
    this.guesses = answers.length > 0 || isUnitAsked ? [given, unasked] : [given];
    if (this.guesses.length > 1) return true;
    const first = findLayout(grid.rows(HEAD_ROWS), FIRST_ORDERS, given.columns ?? {}).columns;
    FIRST_ORDERS.review?.(first);
    return allColumns.some(({ field, index }): boolean => {
      const before = first[index]?.field;
      return before !== field && (before !== undefined || !NO_TERMS.includes(field ?? ""));
    });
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
    const isMisspelt = today.problems[0]?.why.code === "sheet.unknown-field";
    const first =
      today.rowCount === 0 && !isMisspelt
        ? this.all().find(({ problemCount }): boolean => problemCount === 0)
        : undefined;
    if (!first) return undefined;
    const rows = first.rows.map(({ row, item }) => ({ row, item: { ...item, asFirstRead: [item] } }));
    return { ...today, rows, rowCount: first.rowCount, questions: today.problems, problems: [], problemCount: 0 };
  }

  private all(): Reading<MadeOrder>[] {
    this.readings ??= this.guesses.map((options) => readAsReleased(this.bytes, options));
    return this.readings;
  }
}
