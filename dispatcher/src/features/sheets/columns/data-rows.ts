import { because } from "@haulbid/shared/reasons/reason";
import type { Cell, Row } from "../files/grid.ts";
import { type Column, isColumnNumbering, type Layout } from "./layout.ts";

/** Narrow, since firms and places have names such as "Total Oil". */
const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum|общий итог|подытог)(?::|$| for | \(?\d)|^(?:итого?|всего)(?!\p{L})/iu;
const RULER = /^[-=_*`]+$/;
const REMARK = /^#| |:$/;

function filledIn(columns: Column[], { cells }: Row): Cell[] {
  return columns.map(({ index }): Cell | undefined => cells[index]).filter((cell): cell is Cell => cell !== undefined);
}

/** A separator that slipped into a cell moves every value after it into the wrong column. */
function markShifted(rows: Row[], header: Row | undefined): void {
  const headerWidth = header?.width;
  if (headerWidth === undefined) return;
  const narrowest = rows.reduce((least, { width = Infinity }): number => Math.min(least, width), Infinity);
  for (const row of rows) {
    if (row.cells.length <= headerWidth && (row.width ?? 0) <= Math.max(headerWidth, narrowest)) continue;
    row.damage ??= because("sheet.row-shifted");
  }
}

/** Tells the rows of data from what people put among and under them. In doubt a row is data, and so is checked. */
export function dataRows(all: Row[], { columns, start }: Layout): { rows: Row[]; skipped: Row[] } {
  const having = (pattern: RegExp): Column[] => columns.filter(({ field = "" }): boolean => pattern.test(field));
  const [named, placed] = [having(/\.(place|street|town)$/), having(/(^|\.)(place|street|town|lat|lon|position)$/)];
  const [amounts, numeric] = [having(/^(load|pieces|revenue)/), having(/^load|(^|\.)(lat|lon|position)$/)];
  const [head, body] = [all.slice(Math.max(0, start - 2), start), all.slice(start)];
  const repeatsHead = (row: Row): boolean =>
    head.some(
      ({ cells }): boolean =>
        cells.length === row.cells.length && cells.every((cell, index): boolean => cell === row.cells[index]),
    );
  const lastWhole = body.findLastIndex((row): boolean => {
    return filledIn(placed, row).length > 0 && (numeric.length === 0 || /\d/.test(filledIn(numeric, row).join("")));
  });
  const isLabel = (cell: Cell): boolean => TOTAL.test(String(cell));
  let [afterTotal, afterGap] = [false, false];

  const isData = (row: Row, index: number): boolean => {
    if (row.damage) return true;
    if (repeatsHead(row) || (index === 0 && isColumnNumbering(row))) return false;
    const filled = row.cells.filter((cell): cell is Cell => cell !== undefined);
    const isUnplaced = filledIn(placed, row).every(isLabel);
    // People sum whole rows of columns, the coordinates too.
    if (isUnplaced ? filled.some(isLabel) : isLabel(filled[0]) && filledIn(named, row).every(isLabel)) {
      afterTotal ||= index >= lastWhole;
      return false;
    }
    afterGap ||= index > Math.max(0, lastWhole) && row.number > body[index - 1].number + 1;
    if (filled.every((cell): boolean => RULER.test(String(cell)))) return false;
    if (filled.length === 1 && REMARK.test(String(filled[0]))) return false;
    const isBareSum = index > 0 && index === body.length - 1 && filledIn(amounts, row).length === filled.length;
    return !isBareSum && !afterTotal && (!afterGap || filledIn(placed, row).length > 1);
  };

  const [rows, skipped]: Row[][] = [[], []];
  for (const [index, row] of body.entries()) (isData(row, index) ? rows : skipped).push(row);
  markShifted(rows, head.toSorted((a, b): number => (a.width ?? 0) - (b.width ?? 0)).at(-1));
  return { rows, skipped };
}
