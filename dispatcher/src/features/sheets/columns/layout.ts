import { tidy } from "@haulbid/shared/input/tidy";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { Fault, shortened } from "../fault.ts";
import { type Cell, columnLetter, type Row } from "../files/grid.ts";
import { MAX_TITLE_ROWS } from "../limits.ts";
import type { Mapping } from "../options.ts";
import { fieldsBy, mappingId } from "./mappings.ts";
import { groupedTitles, isUnitsRow, type Titles, titlesOf, titlesWithUnits } from "./titles.ts";
import { type HeaderWords, wordsOf } from "./words.ts";

export interface Meaning {
  field: string;
  /** Of two columns for one field, the surer is read: "Order" rather than "No". */
  certainty: number;
  /** It holds only in some tables, and so says less about which row is the header. */
  isLoose?: boolean;
}

export interface Column extends Partial<Meaning> {
  index: number;
  header: string;
  words: HeaderWords;
  /** A value from under the header. */
  sample?: Cell;
  /** What the user has said of it, now or for an earlier file: a field, or "ignore". */
  stated?: string;
  isRemembered?: boolean;
}

/** What tells a table of orders from one of places. */
export interface TableKind {
  noun: "orders" | "places" | "trucks";
  fields: readonly string[];
  isField(field: string): boolean;
  /** `before` is the column to the left, which this may change. */
  meaningOf(column: Column, before?: Column): Meaning | undefined;
  /** Corrects the meanings that depend on which other columns there are. */
  review?(columns: Column[]): void;
  /** What a table with only these fields lacks. */
  lacks(fields: string[]): Reason[];
}

export interface Layout {
  /** How many rows come before the data. */
  start: number;
  headerRow?: number;
  /** In full, as a mapping keeps them. */
  titles: string[];
  columns: Column[];
  lacks: Reason[];
  score: number;
}

/** The certainty of a column whose field the user has given. */
export const STATED = 10;
const MAX_TITLE_KEPT = 200;
const SAMPLE_ROWS = 10;
export const HEAD_ROWS = MAX_TITLE_ROWS + SAMPLE_ROWS;

/** Russian forms number their columns under the header. */
export function isColumnNumbering({ cells }: Row): boolean {
  const filled = cells.filter((cell): boolean => cell !== undefined);
  return filled.length > 2 && filled.every((cell, index): boolean => String(cell) === String(index + 1));
}

function statedField(stated: Record<string, string>, { index, header }: Column): string | undefined {
  const entries = Object.entries(stated);
  const named = entries.find(([key]): boolean => tidy(key).toLowerCase() === header.toLowerCase());
  return (named ?? entries.find(([key]): boolean => key === columnLetter(index)))?.[1];
}

function readTitle(
  [header, ...others]: string[],
  place: Pick<Column, "index" | "sample">,
  kind: TableKind,
  before?: Column,
): [Column, Meaning?] {
  const column: Column = { ...place, header, words: wordsOf(header) };
  const meaning = kind.meaningOf(column, before);
  return meaning || others.length === 0 ? [column, meaning] : readTitle(others, place, kind, before);
}

/** A field that is stated for one column is no longer remembered for another. */
function rememberedFields(
  titles: string[],
  stated: Record<string, string>,
  mappings: Mapping[],
): (string | undefined)[] {
  const id = mappings.length > 0 ? mappingId(titles) : undefined;
  const mapping = mappings.find((one): boolean => one.id === id);
  const taken = Object.values(stated).filter((field): boolean => field !== "ignore");
  return (mapping ? fieldsBy(mapping, titles) : []).map((field) => (taken.includes(field ?? "") ? undefined : field));
}

function layOut(
  titles: Titles,
  rows: Row[],
  start: number,
  kind: TableKind,
  stated: Record<string, string>,
  mappings: Mapping[],
): Layout {
  const fullTitles = titles.map(([title]): string => title.slice(0, MAX_TITLE_KEPT));
  const remembered = rememberedFields(fullTitles, stated, mappings);
  const below = rows.slice(start, start + SAMPLE_ROWS).filter((row): boolean => !isColumnNumbering(row));
  const width = Math.max(titles.length, ...below.map(({ cells }): number => cells.length));
  const columns: Column[] = [];
  let score = 0;
  for (let index = 0; index < width; index++) {
    const sample = below.find(({ cells }): boolean => /[^-–—]/.test(String(cells[index] ?? "")))?.cells[index];
    const [column, meaning] = readTitle(titles[index] ?? [""], { index, sample }, kind, columns.at(-1));
    const given = statedField(stated, column);
    const field = given ?? remembered[index];
    if (meaning || (field && !(columnLetter(index) in stated)))
      score += meaning?.isLoose ? 0.5 : column.words.unit ? 1.1 : 1;
    if (field === undefined) Object.assign(column, meaning);
    else
      Object.assign(column, {
        field: field === "ignore" ? undefined : field,
        certainty: STATED,
        stated: field,
        isRemembered: given === undefined,
      });
    columns.push(column);
  }
  const lacks = kind.lacks(columns.flatMap(({ field }): string | [] => field ?? []));
  return { start, headerRow: rows[start - 1]?.number, titles: fullTitles, columns, lacks, score };
}

export function byMerit(a: Layout, b: Layout): number {
  return Number(a.lacks.length > 0) - Number(b.lacks.length > 0) || b.score - a.score;
}

/** The header is the row, or pair of rows, that names the most fields. A file whose columns are all stated needs none. */
export function findLayout(
  rows: Row[],
  kind: TableKind,
  stated: Record<string, string>,
  mappings: Mapping[] = [],
): Layout {
  const hasWords = ({ cells }: Row): boolean => /\p{L}/u.test(cells.join());
  const hasNumbers = ({ cells }: Row): boolean => cells.some((cell): boolean => /^-?\d[-\d.,: ]*$/.test(String(cell)));
  const layouts = rows.slice(0, MAX_TITLE_ROWS).flatMap((row, index): Layout[] => {
    if (!hasWords(row)) return [];
    const ending = (height: number, titles: Titles): Layout =>
      layOut(titles, rows, index + height, kind, stated, mappings);
    const [single, next] = [ending(1, titlesOf(row)), rows[index + 1]];
    if (next?.number !== row.number + 1 || hasNumbers(next)) return [single];
    if (isUnitsRow(next)) return [ending(2, titlesWithUnits(row, next))];
    // A row of data must never pass for the header's second line, nor a title for its first.
    const [double, lower] = [ending(2, groupedTitles(row, next)), ending(2, titlesOf(next))];
    return double.score > Math.max(single.score, lower.score) ? [single, double] : [single];
  });
  const [best] = layouts.filter(({ score }): boolean => score > 0).sort(byMerit);
  if (best) return best;
  const headed = rows.length > 0 && !hasNumbers(rows[0]);
  return layOut(headed ? titlesOf(rows[0]) : [], rows, Number(headed), kind, stated, mappings);
}

/** Leaves one column to each field, or says which two cannot be told apart. */
export function settleColumns(columns: Column[], kind: TableKind, stated: Record<string, string>): void {
  const option = { name: "columns" } as const;
  for (const [key, field] of Object.entries(stated)) {
    if (field !== "ignore" && !kind.isField(field)) {
      throw new Fault("column", because("sheet.unknown-field", { field, fields: [...kind.fields] }));
    }
    if (!columns.some((column): boolean => statedField({ [key]: field }, column) !== undefined)) {
      throw new Fault("column", because("sheet.no-such-column", { column: key }));
    }
  }
  kind.review?.(columns);
  const chosen = new Map<string, Column>();
  for (const column of columns.toSorted((a, b): number => (b.certainty ?? 0) - (a.certainty ?? 0))) {
    if (column.field === undefined) continue;
    const rival = chosen.get(column.field);
    if (!rival) chosen.set(column.field, column);
    else if (rival.certainty !== column.certainty) column.field = undefined;
    else {
      const why = because("sheet.rival-columns", { ...whereIs(rival), field: column.field });
      throw new Fault("column", why, { ...whereIs(column), option });
    }
  }
}

export function whereIs({ index, header }: Column): { column: string; header: string } {
  return { column: columnLetter(index), header: shortened(header) };
}
