import { basename } from "node:path";
import type { OrderRecord } from "@haulbid/dispatcher/core/ledger/records";
import { registerTruck } from "@haulbid/dispatcher/core/ledger/settings-entries";
import { nameOf, readSheetFile } from "@haulbid/dispatcher/doors/cli/input/sheet-file";
import { refusalText, warningTexts } from "@haulbid/dispatcher/doors/cli/text/import-text";
import { findFleetPlace } from "@haulbid/dispatcher/features/places/saved-places";
import { readFleet, type SheetTruck } from "@haulbid/dispatcher/features/sheets/fleet/read-fleet";
import { truckPlace, wantedBase } from "@haulbid/dispatcher/features/sheets/fleet/truck-places";
import { importRows } from "@haulbid/dispatcher/features/sheets/importing";
import type { ReadOptions } from "@haulbid/dispatcher/features/sheets/options";
import { importOrders } from "@haulbid/dispatcher/features/sheets/orders/import-orders";
import { readOrders, type SheetOrder } from "@haulbid/dispatcher/features/sheets/orders/read-orders";
import { importPlaces } from "@haulbid/dispatcher/features/sheets/places/import-places";
import { readPlaces } from "@haulbid/dispatcher/features/sheets/places/read-places";
import type { Findings, Reading } from "@haulbid/dispatcher/features/sheets/report";
import { UserError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import type { Place } from "@haulbid/shared/model/place";
import { truckAt } from "@haulbid/shared/model/truck-times";
import { daysSinceMonday } from "@haulbid/shared/model/week";
import { DAY_SECONDS, type Zone } from "@haulbid/shared/model/zone";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { daysOf, SPARE_DAYS } from "./days.ts";
import { inOffice, type Office } from "./office.ts";

export interface SheetFile {
  path: string;
  options: ReadOptions;
}

export interface SheetFiles {
  fleet: SheetFile;
  orders: SheetFile;
  places?: SheetFile;
  zone: Zone;
  lateCostPerHour: number;
}

export interface ListedTruck extends Pick<SheetTruck, "truck" | "given"> {
  start: Place;
  base?: Place;
}

export interface ListedOrder extends Pick<OrderRecord, "order" | "details" | "revenue"> {
  row: SheetOrder;
}

/** What the sheets say, with every place found. */
export interface Sheets {
  trucks: ListedTruck[];
  orders: ListedOrder[];
  depot?: Place;
  zone: Zone;
  /** The first day that an order names. */
  firstDay: number;
  /** As the orders' file has it. */
  separator: "comma" | "semicolon";
  notes: string[];
}

type Kind = "fleet" | "orders" | "places";

/** A refusal as an import words it, with the flags that answer it here. */
function refusalOf(kind: Kind, path: string, findings: Findings): UserError {
  const text = refusalText(nameOf(path), findings)
    .replace("nothing was imported", "nothing was planned")
    .replace(/\n.*An import remembers.*/, "")
    .replace(/`haulbid place choose.*/, "Write one of an address's candidates in full, or give its coordinates.");
  return new UserError(kind === "orders" ? text : text.replace(/(?<=Use --)(column|sheet) /g, `${kind}-$1 `));
}

function nextWorkingDay(zone: Zone): number {
  let day = zone.dayAt(Date.now() / 1000) + 1;
  while (daysSinceMonday(day) > 4) day++;
  return day;
}

/** Takes the sheets into the books as `place import`, `truck import` and `order import` would. */
class Intake {
  readonly notes: string[] = [];

  constructor(
    private readonly office: Office,
    private readonly files: SheetFiles,
  ) {}

  async places(): Promise<void> {
    const { places } = this.files;
    if (!places) return;
    const reading = readPlaces(await readSheetFile(places.path), places.options);
    this.accept("places", await importPlaces(this.office.context, reading, { check: false, replace: false }));
  }

  depot(): Place | undefined {
    const { depot } = this.files.orders.options;
    return depot === undefined ? undefined : findFleetPlace(this.office.context, parsePlace(depot), "--depot");
  }

  async trucks(depot: Place | undefined): Promise<ListedTruck[]> {
    const [{ context }, { fleet, zone }] = [this.office, this.files];
    const reading = readFleet(await readSheetFile(fleet.path), fleet.options);
    const trucks: (Omit<ListedTruck, "start"> & { start?: Place })[] = [];
    const prepare = (item: SheetTruck): undefined => {
      const wanted = wantedBase(context, item);
      const start = item.start === undefined ? undefined : truckPlace(context, item.start, "start", reading);
      const base = wanted === undefined ? (start ? undefined : depot) : truckPlace(context, wanted, "base", reading);
      trucks.push({ truck: item.truck, given: item.given, base, start: start ?? base });
    };
    this.accept(
      "fleet",
      await importRows(reading, { prepare, show: (): object => ({}), store: (): number => 0 }, true),
    );
    return trucks.map(({ start, ...listed }): ListedTruck => {
      const { truck, base } = listed;
      if (!start) {
        const fix = "Give it a Base in the fleet list, or give --depot.";
        throw new UserError(`${nameOf(fleet.path)} does not say where ${truck.id} starts. ${fix}`);
      }
      registerTruck(context.ledger, truckAt(truck, base, zone, 0), truck);
      return { ...listed, start };
    });
  }

  /** Where the rows need a depot and none is given, it is the base that all trucks share. */
  async orderRows(trucks: ListedTruck[]): Promise<Reading<SheetOrder>> {
    const { path, options } = this.files.orders;
    const bytes = await readSheetFile(path);
    const reading = readOrders(bytes, options);
    const [{ start }] = trucks;
    const lacksDepot = reading.problems.some(({ option }): boolean => option?.name === "depot");
    if (!lacksDepot || options.depot || trucks.some((truck): boolean => truck.start.id !== start.id)) return reading;
    this.notes.push(`The depot is taken to be ${start.id}, where all trucks start. --depot names another.`);
    return readOrders(bytes, { ...options, depot: start.id });
  }

  firstDay({ rows }: Reading<SheetOrder>): number {
    const { zone, orders } = this.files;
    const named = rows.reduce((first, { item }): number => Math.min(first, ...daysOf(item.order, zone)), Infinity);
    if (named < Infinity) return named;
    if (orders.options.day) return Date.parse(orders.options.day) / 1000 / DAY_SECONDS;
    this.notes.push("The orders name no day, so the plan begins on the next working day. --day names another.");
    return nextWorkingDay(zone);
  }

  /** Each is entered shortly before its own day, as it would have been, whatever the date is now. */
  async orders(reading: Reading<SheetOrder>, firstDay: number): Promise<ListedOrder[]> {
    const [{ context, setClock }, { zone }] = [this.office, this.files];
    setClock(zone.startOf(firstDay - SPARE_DAYS));
    const checked = await importOrders(context, reading, { check: true });
    this.accept("orders", checked);
    this.notes.push(
      ...warningTexts(checked).map((text): string => text.replace(/(?<=^--piece-per-pallet does that);.*/, ".")),
    );
    const byDay = new Map<number, typeof reading.rows>();
    for (const row of reading.rows) {
      const [day = firstDay] = daysOf(row.item.order, zone);
      if (!byDay.get(day)?.push(row)) byDay.set(day, [row]);
    }
    for (const [day, rows] of byDay) {
      setClock(zone.startOf(day - SPARE_DAYS));
      this.accept("orders", {
        ...(await importOrders(context, { ...reading, rows, notes: [] }, { check: false })),
        notes: [],
      });
    }
    return reading.rows.map(({ item: row }): ListedOrder => {
      const { order, details, revenue } = context.ledger.orders.get(row.order.id) as OrderRecord;
      return { order, details, revenue, row };
    });
  }

  private accept(kind: Kind, findings: Findings): void {
    const { path } = this.files[kind] as SheetFile;
    if (findings.problemCount > 0) throw refusalOf(kind, path, findings);
    const notes = findings.notes.filter(({ code }): boolean => code !== "made-ids");
    this.notes.push(...notes.map(({ message }): string => `${basename(nameOf(path))}: ${message}`));
  }
}

export function readSheets(files: SheetFiles, map: RoadMap): Promise<Sheets> {
  return inOffice(map, files.zone, files.lateCostPerHour, async (office): Promise<Sheets> => {
    const intake = new Intake(office, files);
    await intake.places();
    const depot = intake.depot();
    const trucks = await intake.trucks(depot);
    const reading = await intake.orderRows(trucks);
    const firstDay = intake.firstDay(reading);
    const orders = await intake.orders(reading, firstDay);
    const separator = reading.source?.separator === "semicolon" ? "semicolon" : "comma";
    return { trucks, orders, depot, zone: files.zone, firstDay, separator, notes: intake.notes };
  });
}
