import type { LatLon } from "@haulbid/shared/model/geo";
import { type TruckSettings, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import type { Measures } from "@haulbid/shared/model/units";
import type { Vehicle } from "@haulbid/shared/model/vehicle";
import { because } from "@haulbid/shared/reasons/reason";
import { placeKey } from "../../places/place-name.ts";
import { type RowReader, readTable, textOf } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, schemaFlaw } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import type { ReadOptions } from "../options.ts";
import type { Findings, Reading } from "../report.ts";
import { parsePosition } from "../values/coordinates.ts";
import { converted } from "../values/units.ts";
import { Figures } from "./figures.ts";
import { CAPACITY, TRUCKS } from "./fleet-columns.ts";
import { parseYesOrNo, SHIFT_COLUMNS, workingDayIn } from "./working-day.ts";

export interface SheetTruck {
  /** Its base is its `end`. */
  truck: TruckSettings;
  /** The fields of `truck` that the row gives, rather than leaves to their defaults. */
  given: (keyof TruckSettings)[];
  /** A name beside the base's coordinates. It counts where the fleet knows such a place. */
  baseName?: string;
  /** Where a plan has it begin, if that is not its base. A live truck begins where it stands. */
  start?: string | LatLon;
  /** False for a truck whose agent runs on a host. */
  hasUnit?: boolean;
}

/** Their settings files must fit one answer. */
export const MAX_TRUCKS_LISTED = 1000;
const KM_PER_MILE = 1.609344;
/** Where a field's columns do not bear its name. */
const SOURCES: Record<string, string[]> = {
  calendar: SHIFT_COLUMNS,
  breaks: ["break"],
  end: ["base"],
  costPerKm: ["costPerKm", "costPerMile"],
};

const parsePlace = (cell: Cell): string | LatLon => parsePosition(textOf(cell)) ?? textOf(cell);

function withoutGaps<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]): boolean => value !== undefined)) as Fields;
}

class TruckMaker {
  private readonly figures: Figures;
  private readonly measures: string[];
  private readonly rowOfId = new Map<string, number>();

  constructor(
    table: Table,
    private readonly options: ReadOptions,
    findings: Findings,
  ) {
    if (table.rows.length > MAX_TRUCKS_LISTED)
      throw new Fault("limit", because("fleet-list.too-many", { most: MAX_TRUCKS_LISTED }));
    this.figures = new Figures(table, options, findings);
    this.measures = [...table.columns.keys()].filter((field): boolean => field.startsWith(CAPACITY));
  }

  make(reader: RowReader): SheetTruck | undefined {
    const { figures } = this;
    const [base, position] = [reader.read("base", parsePlace), reader.position({ lat: "base.lat", lon: "base.lon" })];
    const perMile = figures.amount(reader, "costPerMile", "money");
    const written = withoutGaps({
      id: this.id(reader),
      driver: reader.read("driver", textOf),
      capacity: this.capacity(reader),
      vehicle: this.vehicle(reader),
      costPerKm:
        figures.amount(reader, "costPerKm", "money") ?? (perMile && converted(perMile, { size: 1 / KM_PER_MILE })),
      costPerHour: figures.amount(reader, "costPerHour", "money"),
      costPerShift: figures.amount(reader, "costPerShift", "money"),
      skills: reader.read("skills", (cell): string[] =>
        textOf(cell)
          .split(/ ?[,;] ?/)
          .filter(Boolean),
      ),
      end: position ?? base,
      ...workingDayIn(reader),
      timeZone: reader.read("timeZone", textOf) ?? this.options.timeZone,
    });
    const start = reader.read("start", parsePlace);
    // Elsewhere the Russian "no" stands for an empty cell.
    const isNo = /^нет$/i.test(String(reader.row.cells[reader.column("hasUnit")?.index ?? -1]));
    const hasUnit = isNo ? false : reader.read("hasUnit", parseYesOrNo);
    if ((written.capacity?.kg ?? 0) > (written.vehicle?.weightKg ?? Infinity))
      reader.refuse(["capacity.kg"], { code: "value", why: because("fleet-list.payload-above-gross") });
    if (reader.isBad) return undefined;
    const { data: truck, error } = truckSettingsSchema.safeParse(written, { reportInput: true });
    for (const issue of error?.issues ?? []) {
      const [field, path] = [String(issue.path[0]), issue.path.slice(0, 2).join(".")];
      reader.refuse([path, ...(SOURCES[field] ?? [field])], schemaFlaw(field in SOURCES ? field : path, issue));
    }
    const baseName = position && typeof base === "string" ? base : undefined;
    return truck && { truck, given: Object.keys(written) as SheetTruck["given"], baseName, start, hasUnit };
  }

  private id(reader: RowReader): string | undefined {
    const id = reader.read("id", textOf);
    const earlier = id && this.rowOfId.get(placeKey(id));
    if (reader.cell("id") === undefined) reader.refuse(["id"], { code: "missing", why: because("sheet.missing-name") });
    else if (earlier)
      reader.refuse(["id"], { code: "duplicate", why: because("sheet.repeated-name", { row: earlier }) });
    else if (id) this.rowOfId.set(placeKey(id), reader.row.number);
    return id;
  }

  private capacity(reader: RowReader): Measures {
    if (this.measures.every((field): boolean => reader.cell(field) === undefined))
      reader.refuse(this.measures, { code: "missing", why: because("fleet-list.missing-capacity") });
    const sizes = this.measures.map((field): [string, number | undefined] => {
      const measure = field.slice(CAPACITY.length);
      if (measure === "kg") return [measure, this.figures.weight(reader, field)];
      return [measure, this.figures.amount(reader, field, measure === "m3" ? "volume" : "count")];
    });
    return withoutGaps(Object.fromEntries(sizes)) as Measures;
  }

  private vehicle(reader: RowReader): Vehicle | undefined {
    const { figures } = this;
    const vehicle = withoutGaps({
      weightKg: figures.weight(reader, "vehicle.weightKg"),
      heightM: figures.metres(reader, "heightM"),
      widthM: figures.metres(reader, "widthM"),
      lengthM: figures.metres(reader, "lengthM"),
      axleLoadKg: figures.weight(reader, "vehicle.axleLoadKg"),
    });
    return Object.keys(vehicle).length > 0 ? vehicle : undefined;
  }
}

export function readFleet(bytes: Buffer, options: ReadOptions): Reading<SheetTruck> {
  return readTable(bytes, TRUCKS, options, (table, findings): ((reader: RowReader) => SheetTruck | undefined) => {
    const maker = new TruckMaker(table, options, findings);
    return (reader): SheetTruck | undefined => maker.make(reader);
  });
}
