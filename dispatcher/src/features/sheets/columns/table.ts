import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import { Fault, noteOf, shortened } from "../fault.ts";
import { columnLetter, type Grid, type Row } from "../files/grid.ts";
import { openFile } from "../files/open-file.ts";
import { MAX_ROWS } from "../limits.ts";
import type { Mapping, ReadOptions } from "../options.ts";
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
import { mappingId } from "./mappings.ts";

export interface Table {
  grid: Grid;
  /** Only those that are read. */
  columns: Map<string, Column>;
  /** Those that are not read too. */
  allColumns: Column[];
  rows: Row[];
}

interface Candidate {
  grid: Grid;
  layout: Layout;
  hasData: boolean;
}

const MAX_VALUES_NOTED = 20;

function listing(
  code: "ignored-columns" | "skipped-rows" | "hidden-rows" | "remembered-columns",
  all: string[],
): Note[] {
  const values = all.slice(0, MAX_VALUES_NOTED);
  const count = all.length - values.length;
  const list = count > 0 ? because("sheet.and-more", { list: values, count }) : values;
  return all.length > 0 ? [noteOf(code, because(`sheet.${code}`, { list }), values)] : [];
}

function choose(grids: Grid[], kind: TableKind, { columns: stated = {}, mappings }: ReadOptions): Candidate {
  const candidates = grids
    .map((grid): Candidate => {
      const head = grid.rows(HEAD_ROWS);
      const layout = findLayout(head, kind, stated, mappings);
      return { grid, layout, hasData: head.length > layout.start };
    })
    .sort((a, b): number => byMerit(a.layout, b.layout) || b.layout.columns.length - a.layout.columns.length);
  const whole = candidates.filter(({ layout, hasData }): boolean => layout.lacks.length === 0 && hasData);
  const choices = grids.flatMap((grid): string | [] => {
    return whole.some((candidate): boolean => candidate.grid === grid) ? (grid.source.sheet ?? []) : [];
  });
  if (choices.length > 1 || grids.length === 0) {
    const why = because(grids.length > 0 ? `sheet.${kind.noun}-on-several` : "sheet.all-hidden");
    throw new Fault("sheet", why, { option: { name: "sheet", choices } });
  }
  return whole[0] ?? candidates[0];
}

function viewOf(column: Column): ColumnView {
  const { field, words } = column;
  const unit = words.unit?.dimension === "money" || words.unit?.dimension === "count" ? undefined : words.unit?.name;
  return { ...whereIs(column), field, unit: field && (words.zone ?? unit) };
}

const nameOf = ({ header, index }: Column): string => shortened(header) || columnLetter(index);

/** A file with no titles has nothing to be known by. */
function noteMapping({ titles, columns }: Layout, findings: Findings & { stated?: Mapping }): void {
  if (titles.length === 0) return;
  const [id, remembered] = [mappingId(titles), columns.filter(({ isRemembered }): boolean => !!isRemembered)];
  if (remembered.length > 0) findings.mapping = id;
  findings.notes.push(...listing("remembered-columns", remembered.map(nameOf)));
  if (
    columns.slice(0, titles.length).some(({ stated, isRemembered }): boolean => stated !== undefined && !isRemembered)
  ) {
    findings.stated = { id, columns: titles.map((title, index) => ({ title, field: columns[index].stated })) };
  }
}

/** Finds the table in a file, and writes into `findings` what it has understood, even where it then throws. */
export function findTable(
  bytes: Buffer,
  kind: TableKind,
  options: ReadOptions,
  findings: Findings & { stated?: Mapping },
): Table {
  const stated = options.columns ?? {};
  const { grid, layout } = choose(openFile(bytes, options), kind, options);
  const present = layout.columns.filter(({ header, sample }): boolean => header !== "" || sample !== undefined);
  findings.source = { ...grid.source, headerRow: layout.headerRow };
  noteMapping(layout, findings);
  try {
    settleColumns(layout.columns, kind, stated);
  } finally {
    findings.columns = present.map(viewOf);
  }
  const ignored = present.filter(({ field }): boolean => field === undefined);
  findings.notes.push(...listing("ignored-columns", ignored.map(nameOf)));
  if (present.length === 0) throw new Fault("file", because("sheet.empty"));
  if (layout.lacks.length > 0) {
    const lacks = layout.lacks.reduce((first, second): Reason => because("sheet.lack.both", { first, second }));
    const why = because(`sheet.${kind.noun}-lack-columns`, { lacks });
    throw new Fault("header", why, { row: layout.headerRow, option: { name: "columns" } });
  }
  const all = grid.rows(layout.start + MAX_ROWS + 1);
  if (all.length - layout.start > MAX_ROWS) {
    const message = textOf(because("sheet.too-many-rows", { most: MAX_ROWS.toLocaleString("en") }));
    throw new Fault("limit", because("sheet.too-many-rows", { most: MAX_ROWS }), { message });
  }
  const read = layout.columns.filter(({ field }): boolean => field !== undefined);
  const { rows, skipped } = dataRows(all, layout);
  const numbers = (some: Row[]): string[] => some.map(({ number }): string => String(number));
  findings.notes.push(
    ...listing("skipped-rows", numbers(skipped)),
    ...listing("hidden-rows", numbers(rows.filter(({ hidden }): boolean => !!hidden))),
  );
  if (rows.length === 0) throw new Fault("file", because(`sheet.no-${kind.noun}`));
  return {
    grid,
    columns: new Map(read.map((column): [string, Column] => [column.field as string, column])),
    allColumns: present,
    rows,
  };
}
