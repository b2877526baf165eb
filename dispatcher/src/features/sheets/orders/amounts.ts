import type { Measures } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import { type Column, whereIs } from "../columns/layout.ts";
import { type RowReader, textOf } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, noteOf } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import { CHOICES, type ReadOptions } from "../options.ts";
import type { Findings } from "../report.ts";
import { type DecimalMark, decimalMarkOf, parseQuantity, type Quantity } from "../values/numbers.ts";
import { converted, type Dimension, type Unit, unitNamed } from "../values/units.ts";
import { isHeaderWord } from "../vocabulary.ts";
import { mayWeighInPounds } from "./pounds.ts";

const NUMERIC_FIELD = /^load\.|pieces$|^revenue|^lateCost|^subcontract|service$|\.(lat|lon)$/i;
/** A column in which a tenth of the weights reach this is not in tonnes. */
const SURELY_KG = 1000;
const AS_IS = { size: 1 };

const onlyOf = <Item>(items: Set<Item>): Item | undefined => (items.size === 1 ? [...items][0] : undefined);

/** Reads the numbers of one table, in the light of all of them. */
export class Amounts {
  private readonly marks = new Map<Column, Set<DecimalMark>>();
  private readonly fileMarks = new Set<DecimalMark>();
  private readonly measures: string[];
  private readonly weightUnit?: Unit;
  private mayBePounds = false;

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    findings: Findings,
  ) {
    this.measures = [...table.columns.keys()].filter((field): boolean => field.startsWith("load."));
    for (const [field, column] of table.columns) if (NUMERIC_FIELD.test(field)) this.noteMarks(field, column);
    const weight = table.columns.get("load.kg");
    this.weightUnit = weight && this.unitOfWeights(weight, findings);
  }

  load(reader: RowReader): Measures {
    if (
      reader.cell("load") === undefined &&
      this.measures.every((field): boolean => reader.cell(field) === undefined)
    ) {
      reader.refuse([...this.measures, "load"], { code: "missing", why: because("sheet.missing-load") });
    }
    const entries = this.measures.flatMap((field): [string, number][] => {
      const size = this.total(reader, field, field === "load.kg" ? "weight" : field === "load.m3" ? "volume" : "count");
      return size === undefined ? [] : [[field.slice("load.".length), size]];
    });
    return Object.fromEntries([...entries, ...(reader.read("load", parseMeasures) ?? [])]);
  }

  /** An amount that belongs to one order alone. */
  total(reader: RowReader, field: string, dimension: Dimension): number | undefined {
    if (reader.cell(field) !== undefined && reader.row.merged?.includes(this.table.columns.get(field)?.index ?? -1)) {
      reader.refuse([field], { code: "value", why: because("sheet.merged") });
    }
    return this.number(reader, field, dimension);
  }

  number(reader: RowReader, field: string, dimension: Dimension): number | undefined {
    return reader.read(field, (cell, column): number => {
      const span = dimension === "duration" && /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(String(cell));
      if (span) return Number(span[1]) * 3600 + Number(span[2]) * 60 + Number(span[3] ?? 0);
      const { value, unit } = this.quantity(cell, column);
      const written = unit || (dimension === "weight" ? String(reader.cell("weightUnit") ?? "") : "");
      return converted(value, written ? writtenUnit(written, dimension) : this.usualUnit(column, dimension));
    });
  }

  private quantity(cell: Cell, column: Column): Quantity {
    return parseQuantity(cell, (): DecimalMark | undefined => {
      const own = this.marks.get(column);
      return this.options.decimal ?? onlyOf(own?.size ? own : this.fileMarks);
    });
  }

  private usualUnit({ words }: Column, dimension: Dimension): Pick<Unit, "size"> {
    if (dimension === "weight") {
      if (this.weightUnit) return this.weightUnit;
      const option = { name: "weightUnit", choices: CHOICES.weightUnit } as const;
      throw new Fault("weight-unit", because(this.mayBePounds ? "sheet.maybe-pounds" : "sheet.unclear-weight-unit"), {
        option,
      });
    }
    if (words.unit?.dimension === dimension) return words.unit;
    if (dimension !== "duration") return AS_IS;
    if (this.options.durationUnit) return unitNamed(this.options.durationUnit) as Unit;
    const option = { name: "durationUnit", choices: CHOICES.durationUnit } as const;
    throw new Fault("duration-unit", because("sheet.no-duration-unit"), { option });
  }

  private noteMarks(field: string, column: Column): void {
    const marks = new Set<DecimalMark>();
    for (const { cells } of this.table.rows) {
      const mark = decimalMarkOf(cells[column.index] ?? "");
      if (mark) marks.add(mark);
    }
    this.marks.set(column, marks);
    // Coordinates are pasted from maps with their points, whatever the rest of the file uses.
    if (/\.(lat|lon)$/.test(field) && this.table.grid.source.separator !== "comma") marks.delete("point");
    // A column that the first release left unread must not change how the others are read.
    if (field === "subcontractCost") return;
    for (const mark of marks) this.fileMarks.add(mark);
  }

  private unitOfWeights(column: Column, findings: Findings): Unit | undefined {
    const { unit, concepts } = column.words;
    if (unit?.dimension === "weight") return unit;
    if (this.options.weightUnit) return unitNamed(this.options.weightUnit);
    if (concepts.has("tonnage")) return unitNamed("t");
    if (/^load[.:] ?kg$/i.test(column.header)) return unitNamed("kg");
    this.mayBePounds = !this.options.asReleased && mayWeighInPounds(this.table);
    if (this.mayBePounds) return undefined;
    const sizes = this.table.rows.flatMap(
      ({ cells }): number | [] => this.bareNumber(cells[column.index], column) ?? [],
    );
    const heavy = sizes.filter((size): boolean => size >= SURELY_KG).length;
    if (heavy === 0 || heavy * 10 < sizes.length || this.table.columns.has("weightUnit")) return undefined;
    const { header } = whereIs(column);
    findings.notes.push(noteOf("assumed-kg", because("sheet.assumed-kg", { header }), [header]));
    return unitNamed("kg");
  }

  private bareNumber(cell: Cell | undefined, column: Column): number | undefined {
    try {
      const { value, unit } = this.quantity(cell ?? "", column);
      return unit ? undefined : value;
    } catch {
      // It is reported when its row is read.
      return undefined;
    }
  }
}

function writtenUnit(written: string, dimension: Dimension): Pick<Unit, "size"> {
  const unit = unitNamed(written);
  if (unit?.dimension === dimension) return unit;
  if (dimension === "count" && !unit && written.length > 2 && isHeaderWord(written)) return AS_IS;
  throw new Fault("value", because(`sheet.not-a-unit-of-${dimension}`, { unit: written }));
}

/** "crates=4; ldm=1.2", for measures that have no column. */
function parseMeasures(cell: Cell): [string, number][] {
  return textOf(cell)
    .split(/(?<==[\d.,e+ -]+);/)
    .map((term): [string, number] => {
      const [, measure, size] = /^ ?(.+?) ?= ?(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?) ?$/.exec(term) ?? [];
      if (!measure) throw new Fault("value", because("sheet.not-measures"));
      return [measure, Number(size.replace(",", "."))];
    });
}
