import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { Fault } from "../fault.ts";
import { MAX_FILE_BYTES, MEGABYTE } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { openDelimited } from "./delimited.ts";
import type { Grid } from "./grid.ts";
import { openWorkbook, wrongKind } from "./workbook.ts";

const OTHER_KINDS: [start: string, kind: Reason][] = [
  ["\xd0\xcf\x11\xe0", because("sheet.kind.xls")],
  ["%PDF-", because("sheet.kind.pdf")],
  ["{\\rtf", because("sheet.kind.rtf")],
  ["MOXCEL", because("sheet.kind.mxl")],
  ["\x89PNG", because("sheet.kind.picture")],
  ["\xff\xd8\xff", because("sheet.kind.picture")],
  ["\x1f\x8b", because("sheet.kind.gzip")],
  ["Rar!", because("sheet.kind.rar")],
  ["7z\xbc\xaf", because("sheet.kind.7z")],
];

/** The grids among which the table is to be found. The content decides, since names often mislead. */
export function openFile(bytes: Buffer, options: ReadOptions): Grid[] {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new Fault("limit", because("sheet.too-large", { megabytes: MAX_FILE_BYTES / MEGABYTE }));
  }
  if (bytes.length === 0) throw new Fault("file", because("sheet.empty"));
  const start = bytes.toString("latin1", 0, 8);
  const other = OTHER_KINDS.find(([mark]): boolean => start.startsWith(mark));
  if (other) throw wrongKind(other[1]);
  return start.startsWith("PK\x03\x04") ? openWorkbook(bytes, options.sheet) : openDelimited(bytes, options);
}
