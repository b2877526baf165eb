import { type Place, placeAt, positionOf } from "@haulbid/shared/model/place";
import { seconds } from "@haulbid/shared/model/units";
import { Zone } from "@haulbid/shared/model/zone";
import * as z from "zod";
import { pageFields } from "../../../core/paging.ts";
import { timeZone } from "../arguments.ts";
import { guarded } from "../formula-guard.ts";
import { SEPARATORS } from "../options.ts";
import type { FilePage } from "../report.ts";

export const csvFields = z.strictObject({
  from: seconds.default(0),
  until: seconds.default(1e12),
  timeZone: timeZone.default("UTC"),
  separator: z.enum(["comma", "semicolon"]).default("comma").describe("Semicolons go with decimal commas"),
  cursor: pageFields.shape.cursor,
});
export type CsvArguments = z.output<typeof csvFields>;

export interface CsvColumn<Row> {
  title: string;
  cell(row: Row, timeText: (time: number) => string): string | number | undefined;
  /** Its numbers are instants, and its title names their zone. */
  isTime?: boolean;
}

/** Bounds the time that a page takes. */
export const ROWS_PER_PAGE = 1000;
/** Even at three bytes a letter, a page fits one message. */
const MAX_PAGE_LENGTH = 1_000_000;
/** Without it, Excel reads UTF-8 in the system's code page. */
const BYTE_ORDER_MARK = "\ufeff";
const LAST_DATE = Date.UTC(9999, 0) / 1000;

/** Fine enough that a long column of shares still adds up to the cent. */
export function summable(value: number): number {
  return Number(value.toFixed(4));
}

export function placeColumns<Row>(title: string, placeOf: (row: Row) => Place | undefined): CsvColumn<Row>[] {
  const angle = (axis: "lat" | "lon"): CsvColumn<Row> => ({
    title: `${title} ${axis}`,
    cell(row): number | undefined {
      const value = positionOf(placeOf(row) ?? { id: "" })?.[axis];
      return value === undefined ? undefined : Number(value.toFixed(7));
    },
  });
  const nameOf = (row: Row): string | undefined => {
    const place = placeOf(row);
    const position = place && positionOf(place);
    return position && placeAt(position).id === place.id ? undefined : place?.id;
  };
  return [{ title, cell: nameOf }, angle("lat"), angle("lon")];
}

/** A plain reading, which spreadsheets take for a date. Only in the hour that comes twice does it need its offset. */
function timeText(time: number, zone: Zone): string {
  const instant = Math.min(Math.round(time), LAST_DATE);
  const comesTwice = zone.instantsOf(instant + zone.offsetAt(instant)).length > 1;
  return comesTwice ? new Date(instant * 1000).toISOString() : zone.readingAt(instant);
}

/** Three decimals get a fourth, lest 1.234 be taken for a thousand and more. */
function numberText(value: number, decimalMark: string): string {
  return String(value)
    .replace(/^\d{1,3}\.\d{3}$/, "$&0")
    .replace(".", decimalMark);
}

function quoted(text: string): string {
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** `rows` are those that one page may look at, in order, and `isWanted` sifts them. */
export function csvPage<Row extends { seq: number }>(
  name: string,
  columns: CsvColumn<Row>[],
  rows: Row[],
  { timeZone: zoneName, separator, cursor }: CsvArguments,
  isWanted: (row: Row) => boolean = (): boolean => true,
): FilePage {
  const zone = Zone.named(zoneName) as Zone;
  const line = (cells: string[]): string => `${cells.join(SEPARATORS[separator])}\r\n`;
  const written = (time: number): string => timeText(time, zone);
  const cellText = ({ cell, isTime }: CsvColumn<Row>, row: Row): string => {
    const value = cell(row, written) ?? "";
    if (typeof value === "string") return quoted(guarded(value));
    return isTime ? written(value) : numberText(value, separator === "comma" ? "." : ",");
  };
  const titles = columns.map(({ title, isTime }): string => (isTime ? `${title} (${zoneName})` : title));
  const page: FilePage = {
    name,
    mediaType: "text/csv",
    text: cursor === undefined ? BYTE_ORDER_MARK + line(titles) : "",
  };
  for (const [index, row] of rows.entries()) {
    if (isWanted(row)) page.text += line(columns.map((column): string => cellText(column, row)));
    if (index + 1 === ROWS_PER_PAGE || page.text.length > MAX_PAGE_LENGTH)
      return { ...page, nextCursor: String(row.seq) };
  }
  return page;
}
