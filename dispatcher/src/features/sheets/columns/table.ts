import { Fault, shortened } from "../fault.ts";
import { columnLetter, type Grid, type Row } from "../files/grid.ts";
import { openFile } from "../files/open-file.ts";
import { MAX_ROWS } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import type { ColumnView, Findings, Note } from "../report.ts";
import { dataRows } from "./data-rows.ts";
import {
  byMerit,
  type Column,
  findLayout,
  HEAD_ROWS,
  type Layout,
  settleColumns,
  type TableKind,
  whereIs,
} from "./layout.ts";

export interface Table {
  grid: Grid;
  /** Only those that are read. */
  columns: Map<string, Column>;
  rows: Row[];
}

interface Candidate {
  grid: Grid;
  layout: Layout;
  hasData: boolean;
}

const MAX_VALUES_NOTED = 20;

export function note(code: Note["code"], lead: string, all: string[]): Note[] {
  const values = all.slice(0, MAX_VALUES_NOTED);
  const more = all.length > values.length ? ` and ${all.length - values.length} more` : "";
  return all.length > 0 ? [{ code, message: `${lead}: ${values.join(", ")}${more}.`, values }] : [];
}

function choose(grids: Grid[], kind: TableKind, stated: Record<string, string>): Candidate {
  const candidates = grids
    .map((grid): Candidate => {
      const head = grid.rows(HEAD_ROWS);
      const layout = findLayout(head, kind, stated);
      return { grid, layout, hasData: head.length > layout.start };
    })
    .sort((a, b): number => byMerit(a.layout, b.layout) || b.layout.columns.length - a.layout.columns.length);
  const whole = candidates.filter(({ layout, hasData }): boolean => layout.lacks.length === 0 && hasData);
  const choices = grids.flatMap((grid): string | [] => {
    return whole.some((candidate): boolean => candidate.grid === grid) ? (grid.source.sheet ?? []) : [];
  });
  if (choices.length > 1 || grids.length === 0) {
    const message = grids.length > 0 ? `Several sheets hold ${kind.noun}.` : "Every sheet is hidden.";
    throw new Fault("sheet", `${message} Choose one.`, { option: { name: "sheet", choices } });
  }
  return whole[0] ?? candidates[0];
}

function viewOf(column: Column): ColumnView {
  const { field, words } = column;
  const unit = words.unit?.dimension === "money" || words.unit?.dimension === "count" ? undefined : words.unit?.name;
  return { ...whereIs(column), field, unit: field && (words.zone ?? unit) };
}

/** Finds the table in a file, and writes into `findings` what it has understood, even where it then throws. */
export function findTable(bytes: Buffer, kind: TableKind, options: ReadOptions, findings: Findings): Table {
  const stated = options.columns ?? {};
  const { grid, layout } = choose(openFile(bytes, options), kind, stated);
  const present = layout.columns.filter(({ header, sample }): boolean => header !== "" || sample !== undefined);
  findings.source = { ...grid.source, headerRow: layout.headerRow };
  try {
    settleColumns(layout.columns, kind, stated);
  } finally {
    findings.columns = present.map(viewOf);
  }
  const ignored = present.filter(({ field }): boolean => field === undefined);
  const names = ignored.map(({ header, index }): string => shortened(header) || columnLetter(index));
  findings.notes.push(...note("ignored-columns", "These columns are not read", names));
  if (present.length === 0) throw new Fault("file", "The file is empty.");
  if (layout.lacks.length > 0) {
    const message = `No column gives ${layout.lacks.join(", nor ")}. Use headers such as "${kind.example}", or say what a column holds.`;
    throw new Fault("header", message, { row: layout.headerRow, option: { name: "columns" } });
  }
  const all = grid.rows(layout.start + MAX_ROWS + 1);
  if (all.length - layout.start > MAX_ROWS) {
    throw new Fault("limit", `The file is over the limit of ${MAX_ROWS.toLocaleString("en")} rows. Split it.`);
  }
  const read = layout.columns.filter(({ field }): boolean => field !== undefined);
  const { rows, skipped } = dataRows(all, layout);
  const numbers = (some: Row[]): string[] => some.map(({ number }): string => String(number));
  findings.notes.push(
    ...note("skipped-rows", "These rows are titles, totals or remarks, and are not read", numbers(skipped)),
    ...note(
      "hidden-rows",
      "These rows are hidden, but are read",
      numbers(rows.filter(({ hidden }): boolean => !!hidden)),
    ),
  );
  if (rows.length === 0) throw new Fault("file", `There are no ${kind.noun} under the header.`);
  return { grid, columns: new Map(read.map((column): [string, Column] => [column.field as string, column])), rows };
}
