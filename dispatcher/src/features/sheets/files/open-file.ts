import { Fault } from "../fault.ts";
import { MAX_FILE_BYTES, MEGABYTE } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { openDelimited } from "./delimited.ts";
import type { Grid } from "./grid.ts";
import { openWorkbook, wrongKind } from "./workbook.ts";

const OTHER_KINDS: [start: string, kind: string][] = [
  ["\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password"],
  ["%PDF-", "a PDF document"],
  ["{\\rtf", "an RTF document"],
  ["MOXCEL", "a 1C spreadsheet (.mxl)"],
  ["\x89PNG", "a picture"],
  ["\xff\xd8\xff", "a picture"],
  ["\x1f\x8b", "a gzip archive"],
  ["Rar!", "a RAR archive"],
  ["7z\xbc\xaf", "a 7z archive"],
];

/** The grids among which the table is to be found. The content decides, since names often mislead. */
export function openFile(bytes: Buffer, options: ReadOptions): Grid[] {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new Fault("limit", `The file is over the limit of ${MAX_FILE_BYTES / MEGABYTE} MB. Split it.`);
  }
  if (bytes.length === 0) throw new Fault("file", "The file is empty.");
  const start = bytes.toString("latin1", 0, 8);
  const other = OTHER_KINDS.find(([mark]): boolean => start.startsWith(mark));
  if (other) throw wrongKind(other[1]);
  return start.startsWith("PK\x03\x04") ? openWorkbook(bytes, options.sheet) : openDelimited(bytes, options);
}
