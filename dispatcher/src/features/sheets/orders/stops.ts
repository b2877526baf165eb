import { because } from "@haulbid/shared/reasons/reason";
import type { Column } from "../columns/layout.ts";
import { isBlank, type RowReader, textOf } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault } from "../fault.ts";
import type { Cell, Row } from "../files/grid.ts";
import { TIME_FIELD } from "./first-columns.ts";
import { SIDES, type Side } from "./job-columns.ts";
import { type Pair, pairRows } from "./paired-rows.ts";
import { asPickup, givesPlace, namesSide, stopTypeIn } from "./stop-columns.ts";

/** Where the parts of one order are read. */
export interface Stops extends Record<Side, RowReader> {
  /** For what belongs to neither job. */
  order: RowReader;
  /** The job that the row leaves to the depot. */
  depot?: Side;
}

export const placeFields = (side: Side): string[] =>
  ["place", "lat", "lon", "street", "town"].map((part): string => `${side}.${part}`);
const PLACE_FIELDS = { pickup: placeFields("pickup"), delivery: placeFields("delivery") };

export function isPlaced(reader: RowReader, side: Side): boolean {
  return PLACE_FIELDS[side].some((field): boolean => reader.cell(field) !== undefined);
}

function parseType(cell: Cell, { header }: Column): Side {
  const type = stopTypeIn(textOf(cell), header);
  if (!type) throw new Fault("value", because("sheet.not-a-stop-type"));
  return type;
}

/** The stop's columns as the pickup's. Where the pickup has times of its own, those titled "Delivery" stay. */
function asCollection(columns: Table["columns"]): Table["columns"] {
  const isTimed = [...columns.keys()].some((field): boolean => field.startsWith("pickup.") && TIME_FIELD.test(field));
  const turned = new Map(columns);
  for (const [field, column] of columns) {
    if (!field.startsWith("delivery.") || (isTimed && TIME_FIELD.test(field) && namesSide(column))) continue;
    const other = asPickup(field, column);
    if (columns.has(other) && !PLACE_FIELDS.pickup.includes(other)) continue;
    turned.delete(field);
    if (field !== "delivery.due" || !columns.has(other.replace("pickup", "delivery"))) turned.set(other, column);
  }
  return turned;
}

/** Some programs write the unloading as a negative amount, or as zero. */
const isAmount = (cell: Cell | undefined): boolean => !isBlank(cell) && !/^([-−]|0([.,]0+)?$)/.test(String(cell));

/** Tells each row's jobs: both on the row, one stop and the depot, or two rows. */
export class StopFinder {
  private readonly isTwoSided: boolean;
  private readonly usualType: Side;
  private readonly collection: Table["columns"];
  private readonly amounts: [string, Column][];
  private readonly pairs: ReturnType<typeof pairRows>;

  constructor(
    private readonly table: Table,
    private readonly hasDepot: boolean,
  ) {
    const placed = SIDES.filter((side): boolean => givesPlace([...table.columns.keys()], side));
    this.isTwoSided = placed.length === 2;
    this.usualType = placed.at(-1) ?? "delivery";
    this.collection = asCollection(table.columns);
    this.amounts = [...table.columns].filter(([field]): boolean =>
      /^(load|pieces|revenue|subcontractCost)/.test(field),
    );
    this.pairs = pairRows(table);
  }

  /** How many rows are only the other half of an order. */
  get halves(): number {
    return this.pairs.halves.size;
  }

  /** Undefined for a row that is read with another. */
  of(reader: RowReader): Stops | undefined {
    if (this.pairs.halves.has(reader.row)) return undefined;
    const pair = this.pairs.byLead.get(reader.row);
    if (pair) return this.paired(reader, pair);
    if (reader.cell("linkedTo") !== undefined)
      reader.refuse(["linkedTo"], { code: "value", why: because("sheet.no-other-half") });
    const type = reader.read("type", parseType) ?? this.usualType;
    const isTurned = type === "pickup" && reader.column("type") && !isPlaced(reader, "pickup");
    const own = isTurned ? reader.seeing(reader.row, this.collection) : reader;
    const stops = { order: reader, pickup: own, delivery: own };
    if (this.isTwoSided && !this.hasDepot && !reader.column("type")) return stops;
    const unplaced = SIDES.filter((side): boolean => !isPlaced(own, side));
    if (unplaced.length < 2) return { ...stops, depot: unplaced[0] };
    return this.isTwoSided ? stops : { ...stops, depot: type === "pickup" ? "delivery" : "pickup" };
  }

  private paired(reader: RowReader, pair: Pair): Stops {
    return {
      order: reader.seeing(this.joined(reader, pair)),
      pickup: reader.seeing(pair.pickup, this.collection),
      delivery: reader.seeing(pair.delivery),
    };
  }

  /** The leading row, with its gaps filled from the other. */
  private joined(reader: RowReader, { pickup, delivery, isShared, id }: Pair): Row {
    const [lead, other] = reader.row === pickup ? [pickup, delivery] : [delivery, pickup];
    const width = Math.max(lead.cells.length, other.cells.length);
    const cells = Array.from({ length: width }, (_, at) => (isBlank(lead.cells[at]) ? other : lead).cells[at]);
    for (const [field, { index }] of this.amounts) {
      const [own, theirs] = [lead.cells[index], other.cells[index]];
      // A stop that several orders share states their sum.
      if (isShared) cells[index] = own;
      else if (!isAmount(own)) cells[index] = isAmount(theirs) ? theirs : cells[index];
      else if (isAmount(theirs) && String(own) !== String(theirs)) {
        reader.refuse([field], { code: "value", why: because("sheet.halves-differ", { row: other.number }) });
      }
    }
    const idColumn = this.table.columns.get("id");
    if (idColumn && id !== undefined) cells[idColumn.index] = id;
    return { number: lead.number, cells, merged: lead.merged?.filter((at): boolean => !!other.merged?.includes(at)) };
  }
}
