import { tidy } from "@haulbid/shared/input/tidy";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { Fault } from "../fault.ts";
import { MAX_COLUMNS } from "../limits.ts";
import type { Source } from "../report.ts";

/** A workbook's dates arrive as ISO text and its errors as "#REF!", just as they would in a text file. */
export type Cell = string | number;

export interface Row {
  number: number;
  /** An empty cell is a hole. */
  cells: (Cell | undefined)[];
  /** In a text file, how many cells it has, with the empty ones at its end. */
  width?: number;
  hidden?: boolean;
  /** The columns whose value comes from a merged cell that begins in a row above. */
  merged?: number[];
  /** Why the row cannot be trusted. */
  damage?: Reason;
}

export interface Grid {
  source: Source;
  date1904?: boolean;
  /** The first rows that are not empty. */
  rows(most: number): Row[];
}

export const LAST_SHEET_ROW = 2 ** 20;

export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** Databases pad their text with NULs. */
export function cellText(text: string): string {
  return tidy(text.replaceAll("\0", " "));
}

export function tooWide(row: number): Fault {
  return new Fault("limit", because("sheet.too-many-columns", { most: MAX_COLUMNS }), { row });
}
