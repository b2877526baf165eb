import { createHash } from "node:crypto";
import type { LatLon } from "@haulbid/shared/model/geo";
import { type JobRequest, type OrderRequest, orderRequestSchema } from "@haulbid/shared/model/order-request";
import { palletsIn } from "@haulbid/shared/model/spellings";
import { because } from "@haulbid/shared/reasons/reason";
import { addressIn } from "../columns/address-parts.ts";
import { type RowReader, readTable, textOf } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, noteOf, schemaFlaw } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import type { ReadOptions } from "../options.ts";
import type { Findings, Reading } from "../report.ts";
import { parsePosition } from "../values/coordinates.ts";
import { ADDRESS_FIELDS, TITLED_PLACE } from "./address-columns.ts";
import { Amounts } from "./amounts.ts";
import { DETAIL_FIELDS, withDetails } from "./detail-columns.ts";
import { JOB_FIELDS, type Side } from "./job-columns.ts";
import { parsePriority, WINDOW_FIELD } from "./later-columns.ts";
import { ORDERS } from "./order-columns.ts";
import { type JobTimes, Times } from "./times.ts";

export interface Name {
  name: string;
  isTown: boolean;
}

export interface SheetOrder {
  order: OrderRequest;
  /** Without the columns that the first release left unread, where they make a difference. */
  asFirstRead?: OrderRequest;
  /** Names that stand beside coordinates. They count only where the fleet knows such a place there. */
  labels: Partial<Record<Side, string>>;
  /** Names that stand beside an address in several columns. One that the fleet knows counts in its place. */
  names?: Partial<Record<Side, Name>>;
}

const MADE_ID_LENGTH = 12;

function parseId(cell: Cell): string {
  if (/^\d[.,]\d+E\+\d\d$/.test(String(cell)) || (typeof cell === "number" && cell >= 1e15)) {
    throw new Fault("value", because("sheet.rounded-id"));
  }
  return textOf(cell);
}

function parseNeeds(cell: Cell): string[] {
  return textOf(cell)
    .split(/ ?[,;] ?/)
    .filter(Boolean);
}

/** The columns from which a field of the order may have come. */
function sourcesOf([first, second, index]: PropertyKey[]): string[] {
  const ends =
    second === "window" || second === "windows"
      ? ["window", "closes", "opens", "due", "windows", "window1", "closes1"]
      : [String(second), ...(second === "place" ? ["street", "town"] : [])];
  const numbered =
    typeof index === "number" && index > 0 && second === "windows"
      ? ["windows", `window${index + 1}`, `closes${index + 1}`]
      : [];
  return [...[...numbered, ...ends].map((end): string => `${String(first)}.${end}`), String(first)];
}

function withTimes({ place, lat, lon, service }: JobRequest, times: JobTimes): JobRequest {
  return Object.fromEntries(
    Object.entries({ place, lat, lon, service, ...times }).filter(([, value]): boolean => value !== undefined),
  );
}

/** Stored ids depend on this recipe, so it must never change. */
function factsOf({ load, pieces = 1, revenue = 0, pickup, delivery, needs = [], truck }: OrderRequest): unknown[] {
  const jobs = [pickup as JobRequest, delivery].map(({ place, lat, lon, window, due }): unknown[] => [
    place,
    lat,
    lon,
    window,
    due,
  ]);
  return [Object.entries(load).sort(), pieces, revenue, jobs, needs, truck];
}

/** Nor must this. It is empty for an order that has none of these terms. */
function laterFactsOf({ priority, subcontractCost, pickup, delivery }: OrderRequest): unknown[] {
  const facts = [priority || undefined, subcontractCost, pickup.windows, delivery.windows];
  return facts.some((fact): boolean => fact !== undefined) ? facts : [];
}

const recipeOf = (order: OrderRequest): string => JSON.stringify([...factsOf(order), ...laterFactsOf(order)]);

function check(reader: RowReader, order: OrderRequest): void {
  for (const issue of orderRequestSchema.safeParse(order, { reportInput: true }).error?.issues ?? []) {
    reader.refuse(sourcesOf(issue.path), schemaFlaw(issue.path.slice(0, 2).join(" "), issue));
  }
}

class OrderMaker {
  private readonly amounts: Amounts;
  private readonly times: Times;
  private readonly rowOfId = new Map<string, number>();
  private readonly twins = new Map<string, number>();
  private readonly hasLaterWindows: boolean;
  private readonly hasLaterColumns: boolean;
  private readonly hasAddressParts: boolean;

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    findings: Findings,
  ) {
    if (!table.columns.has("id")) findings.notes.push(noteOf("made-ids", because("sheet.made-ids")));
    this.hasLaterWindows = [...table.columns.keys()].some((field): boolean => WINDOW_FIELD.test(field));
    this.hasAddressParts = ADDRESS_FIELDS.some((field): boolean => table.columns.has(field));
    this.hasLaterColumns =
      this.hasLaterWindows ||
      this.hasAddressParts ||
      DETAIL_FIELDS.some((field): boolean => table.columns.has(field)) ||
      table.columns.has("priority") ||
      table.columns.has("subcontractCost");
    this.amounts = new Amounts(table, options, findings);
    this.times = new Times(table, options, findings);
  }

  make(reader: RowReader): SheetOrder | undefined {
    const { amounts } = this;
    const labels: SheetOrder["labels"] = {};
    const order: OrderRequest = {
      id: "",
      load: amounts.load(reader),
      pieces: amounts.total(reader, "pieces", "count"),
      revenue: amounts.total(reader, "revenue", "money"),
      pickup: this.job(reader, "pickup", labels),
      delivery: this.job(reader, "delivery", labels),
      lateCostPerHour: amounts.number(reader, "lateCostPerHour", "money"),
      needs: reader.read("needs", parseNeeds),
      truck: reader.read("truck", textOf),
      minPieces: amounts.number(reader, "minPieces", "count"),
      maxTrucks: amounts.number(reader, "maxTrucks", "count"),
    };
    order.id = this.table.columns.has("id")
      ? (this.options.idPrefix ?? "") + this.writtenId(reader)
      : this.madeId(order);
    if (!reader.isBad) check(reader, order);
    if (reader.isBad) return undefined;
    return this.hasLaterColumns
      ? this.withLaterColumns(reader.forLaterColumns(), { order, labels })
      : { order, labels };
  }

  private withLaterColumns(reader: RowReader, first: SheetOrder): SheetOrder {
    const names: SheetOrder["names"] = {};
    const job = (side: Side): JobRequest => {
      const asFirst = first.order[side];
      const placed = { ...asFirst };
      const field = this.placeField(side);
      if (this.hasAddressParts && asFirst.place !== undefined && reader.cell(field) !== undefined) {
        const isTown = field !== JOB_FIELDS[side].place;
        const line = isTown || reader.cell(`${side}.street`) !== undefined ? undefined : asFirst.place;
        placed.place = addressIn(reader, `${side}.`, line) ?? asFirst.place;
        if (placed.place !== asFirst.place) names[side] = { name: asFirst.place, isTown };
      }
      return this.hasLaterWindows ? withTimes(placed, this.times.of(reader, side, true)) : placed;
    };
    const order = withDetails(reader, {
      ...first.order,
      pickup: job("pickup"),
      delivery: job("delivery"),
      priority: reader.read("priority", parsePriority),
      subcontractCost: this.amounts.total(reader, "subcontractCost", "money"),
    });
    if (!reader.isBad) check(reader, order);
    if (reader.isBad) return first;
    if (recipeOf(order) === recipeOf(first.order)) {
      return { ...first, order };
    }
    const id = this.table.columns.has("id") ? order.id : this.madeId(order);
    return {
      ...first,
      order: { ...order, id },
      asFirstRead: first.order,
      ...((names.pickup ?? names.delivery) && { names }),
    };
  }

  /** The column that gives a place by itself. The first release read "Pickup city" so, even beside a street. */
  private placeField(side: Side): string {
    const [place, town] = [JOB_FIELDS[side].place, `${side}.town`];
    const certaintyOf = (field: string): number => this.table.columns.get(field)?.certainty ?? 0;
    return certaintyOf(town) === TITLED_PLACE && certaintyOf(place) < TITLED_PLACE ? town : place;
  }

  private job(reader: RowReader, side: Side, labels: SheetOrder["labels"]): JobRequest {
    const fields = JOB_FIELDS[side];
    const placeField = this.placeField(side);
    const where = [placeField, fields.lat, fields.lon, `${side}.street`, `${side}.town`];
    if (where.every((field): boolean => reader.cell(field) === undefined)) {
      reader.refuse(where, { code: "missing", why: because(`sheet.missing-${side}`) });
    }
    const written = reader.read(placeField, (cell): LatLon | string => parsePosition(textOf(cell)) ?? textOf(cell));
    const name = typeof written === "string" ? written : undefined;
    const position = reader.position(fields) ?? (typeof written === "object" ? written : undefined);
    if (position && name !== undefined) labels[side] = name;
    const { window, windows, due } = this.times.of(reader, side, false);
    const service = this.amounts.number(reader, fields.service, "duration");
    const job: JobRequest = position
      ? { lat: position.lat, lon: position.lon }
      : { place: name ?? addressIn(reader, `${side}.`) };
    if (service !== undefined) job.service = service;
    if (window) job.window = window;
    if (windows) job.windows = windows;
    if (due !== undefined) job.due = due;
    return job;
  }

  private writtenId(reader: RowReader): string {
    const id = reader.read("id", parseId) ?? "";
    const earlier = this.rowOfId.get(id);
    if (reader.cell("id") === undefined) reader.refuse(["id"], { code: "missing", why: because("sheet.missing-id") });
    else if (earlier) {
      reader.refuse(["id"], { code: "duplicate", why: because("sheet.repeated-id", { row: earlier }) });
    } else if (id !== "") this.rowOfId.set(id, reader.row.number);
    return id;
  }

  /** Equal rows are separate orders, and are numbered. */
  private madeId(order: OrderRequest): string {
    const hash = createHash("sha256").update(recipeOf(order)).digest("hex").slice(0, MADE_ID_LENGTH);
    const count = (this.twins.get(hash) ?? 0) + 1;
    this.twins.set(hash, count);
    // The letter keeps a spreadsheet from taking the id for a number.
    return `${this.options.idPrefix ?? ""}r${hash}${count > 1 ? `-${count}` : ""}`;
  }
}

export function readOrders(bytes: Buffer, options: ReadOptions): Reading<SheetOrder> {
  return readTable(bytes, ORDERS, options, (table, findings): ((reader: RowReader) => SheetOrder | undefined) => {
    const maker = new OrderMaker(table, options, findings);
    return (reader): SheetOrder | undefined => {
      const item = maker.make(reader);
      // Once its id is made, so that the row is the same order with this option and without.
      if (item && options.piecePerPallet) item.order.pieces ??= palletsIn(item.order.load);
      return item;
    };
  });
}
