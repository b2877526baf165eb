import type { LatLon } from "@haulbid/shared/model/geo";
import { because } from "@haulbid/shared/reasons/reason";
import { addProblem, askingOnce, Fault, flawOf, shortened } from "../fault.ts";
import type { Cell, Row } from "../files/grid.ts";
import { UNCALCULATED } from "../files/worksheet.ts";
import { unguarded } from "../formula-guard.ts";
import type { ReadOptions } from "../options.ts";
import type { Flaw, Reading } from "../report.ts";
import { parseAngle } from "../values/coordinates.ts";
import { type Column, type TableKind, whereIs } from "./layout.ts";
import { findTable, type Table } from "./table.ts";

/** What people and databases write for "nothing". */
const BLANK = /^([-–—]|n\/a|null|\\N|нет|н\/д)$/i;
const SHEET_ERROR = /^#([A-ZА-Я/0]+[!?]|N\/A|Н\/Д|#+)$/;
const MAX_CELL_LENGTH = 2000;
/** Room for as many windows as a job may have, each with its dates. */
const MAX_WINDOWS_LENGTH = 4000;

function requireSound(cell: Cell, most: number): void {
  if (typeof cell === "number") return;
  if (cell === UNCALCULATED) throw new Fault("value", because("sheet.uncalculated"));
  if (SHEET_ERROR.test(cell)) throw new Fault("value", because("sheet.formula-error"));
  if (cell.length > most) throw new Fault("limit", because("sheet.cell-too-long", { most }));
  if (cell.includes("\ufffd")) {
    const option = { name: "encoding" } as const;
    throw new Fault("encoding", because("sheet.letters-lost"), { option });
  }
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === "string" && BLANK.test(cell));
}

export function textOf(cell: Cell): string {
  return unguarded(String(cell));
}

export function cutTo(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1).replace(/\p{Cs}$/u, "")}…` : text;
}

/** Reads the cells of one row by field, and files what is wrong under its row and column. */
export class RowReader {
  isBad = false;

  constructor(
    readonly row: Row,
    private readonly table: Table,
    private readonly report: (flaw: Flaw) => void,
    private readonly reportLater: (flaw: Flaw) => void = report,
  ) {}

  /** For columns that the first release left unread. Their flaws do not count against a row that it has imported. */
  forLaterColumns(): RowReader {
    return new RowReader(this.row, this.table, this.reportLater);
  }

  /** For another row of the same item, or with the columns under other fields. Its flaws are this reader's too. */
  seeing(row: Row, columns: Table["columns"] = this.table.columns): RowReader {
    return new RowReader(row, { ...this.table, columns }, (flaw): void => {
      this.isBad = true;
      this.report(flaw);
    });
  }

  column(field: string): Column | undefined {
    return this.table.columns.get(field);
  }

  cell(field: string): Cell | undefined {
    const column = this.table.columns.get(field);
    const cell = column && this.row.cells[column.index];
    return field !== "id" && isBlank(cell) ? undefined : cell;
  }

  /** Undefined for an empty cell, and for a bad one. */
  read<Value>(field: string, parse: (cell: Cell, column: Column) => Value): Value | undefined {
    const cell = this.cell(field);
    if (cell === undefined) return undefined;
    try {
      requireSound(cell, field.endsWith(".windows") ? MAX_WINDOWS_LENGTH : MAX_CELL_LENGTH);
      return parse(cell, this.table.columns.get(field) as Column);
    } catch (thrown) {
      this.refuse([field], flawOf(thrown));
      return undefined;
    }
  }

  /** Words for people, which no row is refused for: what is too long is cut short, and a formula's error is nothing. */
  text(field: string, most: number): string | undefined {
    const cell = this.cell(field);
    return cell === undefined || cell === UNCALCULATED || SHEET_ERROR.test(String(cell))
      ? undefined
      : cutTo(textOf(cell), most);
  }

  /** Blames the first of `fields` that the table has. */
  refuse(fields: string[], flaw: Flaw): void {
    const field = fields.find((name): boolean => this.table.columns.has(name)) ?? "";
    const [column, cell] = [this.table.columns.get(field), this.cell(field)];
    const value = cell === undefined ? undefined : shortened(String(cell));
    this.isBad = true;
    this.report({ ...flaw, row: this.row.number, ...(column && whereIs(column)), value });
  }

  position(fields: { lat: string; lon: string }): LatLon | undefined {
    const [hasLat, hasLon] = [this.cell(fields.lat) !== undefined, this.cell(fields.lon) !== undefined];
    if (hasLat !== hasLon) {
      this.refuse([hasLat ? fields.lon : fields.lat], {
        code: "missing",
        why: because("sheet.missing-one-coordinate"),
      });
    }
    const lat = this.read(fields.lat, (cell): number => parseAngle(cell, "lat"));
    const lon = this.read(fields.lon, (cell): number => parseAngle(cell, "lon"));
    if (lat === 0 && lon === 0) this.refuse([fields.lat], { code: "value", why: because("sheet.zero-position") });
    return lat === undefined || lon === undefined ? undefined : { lat, lon };
  }
}

/** `begin` sees the whole table once, and returns what makes an item of each row. */
export function readTable<Item>(
  bytes: Buffer,
  kind: TableKind,
  options: ReadOptions,
  begin: (table: Table, reading: Reading<Item>) => (reader: RowReader) => Item | undefined,
): Reading<Item> {
  const reading: Reading<Item> = {
    columns: [],
    fields: kind.fields,
    problemCount: 0,
    problems: [],
    notes: [],
    rowCount: 0,
    rows: [],
  };
  const report = askingOnce(reading);
  try {
    const table = findTable(bytes, kind, options, reading);
    reading.rowCount = table.rows.length;
    const itemOf = begin(table, reading);
    for (const row of table.rows) {
      const flaws: Flaw[] = [];
      const reader = new RowReader(row, table, report, (flaw): void => void flaws.push(flaw));
      if (row.damage) reader.refuse([], { code: "row", why: row.damage });
      const item = row.damage ? undefined : itemOf(reader);
      const isGood = item !== undefined && !reader.isBad;
      if (isGood && flaws.length === 0) reading.rows.push({ row: row.number, item });
      else if (isGood && options.isForLedger) reading.rows.push({ row: row.number, item, flaw: flaws[0] });
      else flaws.forEach(report);
    }
  } catch (thrown) {
    addProblem(reading, flawOf(thrown));
  }
  return reading;
}
