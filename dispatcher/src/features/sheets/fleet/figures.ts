import { because } from "@haulbid/shared/reasons/reason";
import { type Column, whereIs } from "../columns/layout.ts";
import type { RowReader } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, noteOf } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import { CHOICES, type ReadOptions } from "../options.ts";
import type { Findings } from "../report.ts";
import { type DecimalMark, decimalMarkOf, parseQuantity, type Quantity } from "../values/numbers.ts";
import { converted, type Unit, unitNamed } from "../values/units.ts";
import { plainTitle } from "./fleet-columns.ts";

const NUMERIC_FIELD = /^(capacity|vehicle)\.|^cost/;
const IMPERIAL = /(^| )(mi|miles?|mileage|ft3?|feet|foot|inch(es)?|lbs?|gvwr)( |$)/;
/** No truck carries or weighs this many tonnes. */
const SURELY_KG = 200;
const METRES_IN: [unit: RegExp, metres: number][] = [
  [/^(m|met(re|er)s?|м|метр\p{L}*)$/u, 1],
  [/^(cm|см)$/, 0.01],
  [/^(mm|мм)$/, 0.001],
  [/^(ft|feet|foot|['’′])$/, 0.3048],
  [/^(in|inch(es)?|["”″])$/, 0.0254],
];
const FEET_AND_INCHES = /^(\d+) ?(?:['’′]|ft) ?(\d+) ?(?:["”″]|''|in)?$/;
/** A size with no unit is in metres up to these. In feet it would be more, for any truck but a short one. */
const MOST_METRES = { heightM: 4.9, widthM: 3, lengthM: 19 };
export type Size = keyof typeof MOST_METRES;

const metresIn = (unit: string): number | undefined =>
  METRES_IN.find(([spelling]): boolean => spelling.test(unit))?.[1];

/** Reads the numbers of one fleet list, in the light of all of them. */
export class Figures {
  private readonly mark?: DecimalMark;
  private readonly isImperial: boolean;

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    private readonly findings: Findings,
  ) {
    const numeric = [...table.columns].filter(([field]): boolean => NUMERIC_FIELD.test(field));
    const cells = numeric.flatMap(([, { index }]): Cell[] => table.rows.map((row): Cell => row.cells[index] ?? ""));
    const marks = new Set(cells.flatMap((cell): DecimalMark | [] => decimalMarkOf(cell) ?? []));
    this.mark = options.decimal ?? (marks.size === 1 ? [...marks][0] : undefined);
    const units = cells.map((cell): string =>
      String(cell)
        .replace(/[\d.,]/g, " ")
        .replace(/['’′]$|['’′] +["”″]/, " ft"),
    );
    const texts = [...findings.columns.map(({ header }): string => header), ...units];
    this.isImperial = texts.some((text): boolean => IMPERIAL.test(plainTitle(text)));
  }

  weight(reader: RowReader, field: string): number | undefined {
    return reader.read(field, (cell, column): number => {
      const { value, unit: written } = this.quantity(cell);
      if (this.isImperial && /(^| )tons?( |$)/.test(written || plainTitle(column.header)))
        throw new Fault("value", because("fleet-list.short-tons"));
      const unit = written ? unitNamed(written) : this.usualWeightUnit(column);
      if (unit?.dimension === "weight") return converted(value, unit);
      throw new Fault("value", because("sheet.not-a-unit-of-weight", { unit: written }));
    });
  }

  /** A volume, a sum of money, or a count of anything. */
  amount(reader: RowReader, field: string, dimension: "volume" | "money" | "count"): number | undefined {
    return reader.read(field, (cell, { words }): number => {
      const { value, unit: written } = this.quantity(cell);
      const unit = written ? unitNamed(written) : words.unit;
      if (unit?.dimension === dimension) return converted(value, unit);
      if (!written || (dimension === "count" && !unit)) return value;
      throw new Fault("value", because(`sheet.not-a-unit-of-${dimension}`, { unit: written }));
    });
  }

  metres(reader: RowReader, size: Size): number | undefined {
    return reader.read(`vehicle.${size}`, (cell, { header }): number => {
      const [, feet, inches] = FEET_AND_INCHES.exec(String(cell)) ?? [];
      const { value, unit } = feet ? { value: 12 * Number(feet) + Number(inches), unit: "in" } : this.quantity(cell);
      const usual = !this.isImperial && value <= MOST_METRES[size] ? 1 : undefined;
      const metres = unit ? metresIn(unit) : (metresIn(plainTitle(header).split(" ").at(-1) as string) ?? usual);
      if (metres === undefined) throw new Fault("value", because("fleet-list.no-length-unit"));
      return converted(value, { size: metres });
    });
  }

  private quantity(cell: Cell): Quantity {
    return parseQuantity(cell, (): DecimalMark | undefined => this.mark);
  }

  private usualWeightUnit(column: Column): Unit | undefined {
    const { header } = whereIs(column);
    const title = plainTitle(header);
    if (column.words.unit?.dimension === "weight") return column.words.unit;
    if (this.options.weightUnit) return unitNamed(this.options.weightUnit);
    if (/tonnage|тоннаж/.test(title) && !this.isImperial) return unitNamed("t");
    const isLight = (cell: Cell | undefined): boolean =>
      /^\d{1,3}([.,]\d\d?)?$/.test(`${cell}`) && parseFloat(`${cell}`) < SURELY_KG;
    if (this.isImperial || this.table.rows.some(({ cells }): boolean => isLight(cells[column.index]))) {
      const option = { name: "weightUnit", choices: CHOICES.weightUnit } as const;
      throw new Fault("weight-unit", because("fleet-list.unclear-weight-unit"), { option });
    }
    if (!this.findings.notes.some(({ code }): boolean => code === "assumed-kg"))
      this.findings.notes.push(noteOf("assumed-kg", because("sheet.assumed-kg", { header }), [header]));
    return unitNamed("kg");
  }
}
