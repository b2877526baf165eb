import { UserError } from "@haulbid/shared/input/errors";

export interface Row {
  /** From 1, as an editor counts. */
  line: number;
  cells: string[];
  semicolons: boolean;
}

export interface Line {
  line: number;
  text: string;
}

export class LineError extends Error {
  constructor({ line }: { line: number }, problem: string) {
    super(`line ${line}: ${problem}`);
  }
}

export function namingFile<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof LineError ? new UserError(`${path}, ${error.message}`) : error;
  }
}

const MAX_NUMBER = 1e9;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** In a file that went through a spreadsheet, this may be 1.234 or 1234. */
const GROUPED = /^-?[1-9]\d{0,2},\d{3}$/;

/** Commas separate cells only where nothing else does. */
function cellsOf(line: string): string[] {
  const [content] = line
    .replaceAll('"', " ")
    .replaceAll("\u2212", "-")
    .split(/^\s*#|#\s/);
  const filled = content.replace(/[\s,;]+$/, "").trim();
  if (filled === "") return [];
  if (filled.includes(";")) return filled.split(/\s*;\s*/);
  return /^[^\s,]+\s*,\s*[^\s,]*\s*,|^[^\s]+,\s|^[^\s]+$/.test(filled) ? filled.split(/\s*,\s*/) : filled.split(/\s+/);
}

/** DOS ended a file with Ctrl-Z. */
export function linesOf(text: string): Line[] {
  return text
    .split("\x1a")[0]
    .split(/\r\n|\r|\n/)
    .map((content, index): Line => ({ line: index + 1, text: content }));
}

export function rowOf({ line, text }: Line): Row {
  return { line, cells: cellsOf(text), semicolons: /\d"?;/.test(text) };
}

/** The lines of a text table that hold anything but a comment. */
export function rowsOf(lines: Line[]): Row[] {
  return lines.map(rowOf).filter(({ cells }): boolean => cells.length > 0);
}

/** A line of words is a title or a heading, and some copies end with a line of -1. */
export function isData({ cells }: Row, index: number, rows: Row[]): boolean {
  if (index === rows.length - 1 && cells.join() === "-1") return false;
  const numbers = cells.filter((cell): boolean => !Number.isNaN(numberIn(cell))).length;
  return 2 * numbers > cells.length || !Number.isNaN(numberIn(cells[0]));
}

/** Where a comma is the decimal mark, a point before three digits may mark thousands. */
export function checkPoints(rows: Row[]): void {
  const usesCommas = ({ cells, semicolons }: Row): boolean => semicolons || cells.join("").includes(",");
  if (!rows.some(usesCommas)) return;
  for (const { line, cells } of rows) {
    const cell = cells.find((text): boolean => text.includes(".") && GROUPED.test(text.replace(".", ",")));
    if (cell)
      throw new LineError({ line }, `the point in "${cell}" may mark thousands; remove it, or end with a further 0`);
  }
}

/** NaN for anything but a plain number, with a decimal point or an unmistakable decimal comma. */
export function numberIn(cell: string): number {
  const text = GROUPED.test(cell) ? cell : cell.replace(",", ".");
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

export function checkedNumber(at: { line: number }, name: string, cell: string, isSigned = false): number {
  const [value, least] = [numberIn(cell), isSigned ? -MAX_NUMBER : 0];
  if (value >= least && value <= MAX_NUMBER) return value;
  const wanted = `a number from ${least} to ${MAX_NUMBER}, with no thousands separator`;
  throw new LineError(at, `${name} is "${cell.slice(0, 30)}"; write ${wanted}`);
}

export function checkedCount(at: { line: number }, name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new LineError(at, `${name} must be a whole number from 1 to ${most}`);
}

/** What each row of a table holds. */
export interface Columns<Column extends string> {
  /** What a row is, as in "a Solomon customer". */
  of: string;
  names: readonly Column[];
  signed?: readonly string[];
}

export function valuesOf<Column extends string>(
  row: Row,
  { of, names, signed }: Columns<Column>,
): Record<Column, number> {
  if (row.cells.length !== names.length) {
    throw new LineError(row, `it has ${row.cells.length} columns, and ${of} has ${names.length}: ${names.join(", ")}`);
  }
  const entries = names.map((name, index): [Column, number] => {
    return [name, checkedNumber(row, name, row.cells[index], signed?.includes(name))];
  });
  return Object.fromEntries(entries) as Record<Column, number>;
}

export type Numbered<Column extends string> = Map<number, Record<Column | "line", number>>;

const MAX_ROWS = 100_000;

/** The rows by the number in their first column. */
export function numberedRows<Column extends string>(rows: Row[], columns: Columns<Column>): Numbered<Column> {
  const [key] = columns.names;
  const table: Numbered<Column> = new Map();
  for (const row of rows) {
    const values = { ...valuesOf(row, columns), line: row.line };
    const twin = table.get(values[key]);
    if (twin) throw new LineError(row, `${key} ${values[key]} is on line ${twin.line} too; give each its own number`);
    if (table.size === MAX_ROWS) throw new LineError(row, `over the limit of ${MAX_ROWS} ${key}s; split the file`);
    table.set(values[key], values);
  }
  return table;
}
