import { because } from "@haulbid/shared/reasons/reason";
import { MAX_COLUMNS } from "../limits.ts";
import { type CellFormat, formatted } from "./cell-formats.ts";
import { type Cell, cellText, type Row, tooWide } from "./grid.ts";
import { type Attributes, isTrue, TextRuns, visitXml } from "./xml.ts";
import { damagedWorkbook } from "./zip.ts";

/** What the sheets of a workbook share. */
export interface Book {
  strings: string[];
  formats: CellFormat[];
  date1904: boolean;
}

/** Stands for a formula whose result the program that wrote the file did not store. */
export const UNCALCULATED = "#UNCALCULATED!";

function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}

function cellOf(text: string, { t: type = "n", s: style }: Attributes, book: Book): Cell {
  if (text === "") return text;
  if (type === "s") {
    if (book.strings[Number(text)] === undefined) throw damagedWorkbook(because("sheet.damage.text-missing"));
    return book.strings[Number(text)];
  }
  if (type === "b") return isTrue(text) ? "TRUE" : "FALSE";
  const format = book.formats[Number(style ?? 0)];
  // A cell holds a clock's reading, whatever zone its writer put after it.
  if (type === "d") return text.replace(/Z$/, "").replace(format?.time ? "" : /T00:00:00(\.0+)?$/, "");
  const value = type === "n" ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? formatted(value, format, book.date1904) : cellText(text);
}

/** A cell merged downward speaks for each row that has something of its own. */
function fillMerges(rows: Row[], ranges: string[]): void {
  const indexOf = new Map(rows.map(({ number }, index): [number, number] => [number, index]));
  for (const range of ranges) {
    const [, first, last] = /^[A-Z]+(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
    const [top, column] = [indexOf.get(Number(first)), columnOf(range)];
    const value = top === undefined ? undefined : rows[top].cells[column];
    if (top === undefined || value === undefined) continue;
    for (const row of following(rows, top, Number(last))) {
      if (row.cells[column] !== undefined && row.cells[column] !== value) break;
      if (row.merged?.includes(column)) break;
      row.cells[column] = value;
      row.merged = [...(row.merged ?? []), column];
    }
  }
}

function* following(rows: Row[], index: number, lastNumber: number): Generator<Row> {
  for (let next = index + 1; rows[next]?.number <= lastNumber; next++) yield rows[next];
}

export function readWorksheet(xml: Buffer, book: Book, most: number): Row[] {
  const rows: Row[] = [];
  const merges: string[] = [];
  const runs = new TextRuns();
  let row: Row = { number: 0, cells: [] };
  let cell: Attributes = {};
  let [column, hasFormula] = [-1, false];
  const endCell = (): void => {
    const text = runs.take();
    const value = text === "" && hasFormula && cell.t !== "str" ? UNCALCULATED : cellOf(text, cell, book);
    if (value === "" || rows.length >= most) return;
    if (column >= MAX_COLUMNS) throw tooWide(row.number);
    row.cells[column] = value;
  };
  visitXml(xml, {
    open(tag, attributes): void {
      if (tag === "c") {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
        hasFormula = false;
      } else if (tag === "row") {
        const { r, hidden } = attributes();
        row = { number: Number(r) || row.number + 1, cells: [], hidden: isTrue(hidden) };
        column = -1;
      } else if (tag === "f") hasFormula = true;
      else if (tag === "mergeCell") merges.push(attributes().ref ?? "");
      else runs.mark(tag, true);
    },
    close(tag): void {
      if (tag === "c") endCell();
      else if (tag === "row" && row.cells.length > 0) rows.push(row);
      else runs.mark(tag, false);
    },
    text: (text): void => runs.add(text),
    isDone: (): boolean => rows.length >= most,
  });
  fillMerges(rows, merges);
  return rows;
}
