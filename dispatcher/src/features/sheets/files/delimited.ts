import { because } from "@haulbid/shared/reasons/reason";
import { CsvError, type InfoRecord, parse } from "csv-parse/sync";
import { Fault } from "../fault.ts";
import { MAX_COLUMNS, MEGABYTE } from "../limits.ts";
import { CHOICES, type ReadOptions, SEPARATORS, type Separator } from "../options.ts";
import { decodeText } from "./encoding.ts";
import { cellText, type Grid, LAST_SHEET_ROW, type Row, tooWide } from "./grid.ts";
import { wrongKind } from "./workbook.ts";

const DECLARATION = /^"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)/i;
const SAMPLE_ROWS = 100;
/** Thrown to stop the parser. */
const ENOUGH = new Error("enough rows");

function cellOf(field: string): string | undefined {
  // Programs write ="007" to keep the zeros, and the parser leaves the quotes on a field with spaces after it.
  const bare = field.includes('"') ? field.replace(/^="([^"]*)"$|^"([^"]*)"\s+$/, "$1$2") : field;
  return cellText(bare) || undefined;
}

/** A quote that is opened by mistake swallows the rows up to the next one. */
function holdsRows(field: string, delimiter: string, width: number): boolean {
  return width > 2 && /[\r\n]/.test(field) && field.split(delimiter).length >= width;
}

function rowOf(fields: string[], number: number, delimiter: string): Row {
  const cells = fields.map(cellOf);
  cells.length = cells.findLastIndex((cell): boolean => cell !== undefined) + 1;
  if (cells.length > MAX_COLUMNS) throw tooWide(number);
  const swallows = fields.some((field): boolean => holdsRows(field, delimiter, fields.length));
  return {
    number,
    cells,
    width: fields.length,
    damage: swallows ? because("sheet.row-swallowed") : undefined,
  };
}

function readRows(text: Buffer, delimiter: string, most: number): Row[] {
  const rows: Row[] = [];
  // The parser builds an error for each record of another width than its first, even when told to allow them.
  // So an empty record of the usual width goes first, in case the file begins with a title.
  const usualWidth = most > SAMPLE_ROWS ? (readRows(text, delimiter, SAMPLE_ROWS).at(-1)?.width ?? 2) : 2;
  const lead = Buffer.from(`${delimiter.repeat(Math.max(1, usualWidth - 1))}\r\n`);
  const take = (fields: string[], { records, empty_lines: blanks }: InfoRecord): null => {
    const number = records + blanks - 1;
    if (number > LAST_SHEET_ROW) throw new Fault("limit", because("sheet.too-many-lines"));
    const row = rowOf(fields, number, delimiter);
    if (row.cells.length === 0) return null;
    if (rows.push(row) >= most) throw ENOUGH;
    return null;
  };
  try {
    parse(Buffer.concat([lead, text]), {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: delimiter !== "\t",
      max_record_size: MEGABYTE,
      on_record: take,
    });
  } catch (error) {
    if (error === ENOUGH) return rows;
    if (!(error instanceof CsvError)) throw error;
    const damage = because(error.code === "CSV_MAX_RECORD_SIZE" ? "sheet.row-too-long" : "sheet.open-quote");
    return [...rows, { number: Number(error.records) + Number(error.empty_lines), cells: [], damage }];
  }
  const [before, last] = rows.slice(-2);
  const isShort = last !== undefined && last.cells.length > 1 && (last.width ?? 0) < (before.width ?? 0);
  if (isShort && !/[\r\n]/.test(text.toString("latin1", text.length - 1))) {
    last.damage ??= because("sheet.row-cut-short");
  }
  return rows;
}

/** One grid for each separator that the file may have. */
export function openDelimited(bytes: Buffer, options: ReadOptions): Grid[] {
  const { text, encoding } = decodeText(bytes, options.encoding);
  if (/^\s*<[?!a-z]/i.test(text)) throw wrongKind(because("sheet.kind.markup"));
  if (/^\s*(\[\s*)?\{\s*"/.test(text)) throw new Fault("file", because("sheet.json"));
  const [declaration = "", mark] = DECLARATION.exec(text) ?? [];
  const stated = options.separator ?? CHOICES.separator.find((name): boolean => SEPARATORS[name] === mark);
  // Old programs end a file with Ctrl-Z.
  const body = Buffer.from(text.slice(declaration.length, text.endsWith("\x1a") ? -1 : undefined));
  const present = CHOICES.separator.filter((name): boolean => body.includes(SEPARATORS[name]));
  const separators: Separator[] = stated ? [stated] : present.length > 0 ? present : ["comma"];
  return separators.map(
    (separator): Grid => ({
      source: { format: "text", encoding, separator },
      rows: (most): Row[] => readRows(body, SEPARATORS[separator], most),
    }),
  );
}
