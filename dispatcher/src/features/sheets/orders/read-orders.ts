import { createHash } from "node:crypto";
import type { LatLon } from "@haulbid/shared/model/geo";
import { type JobRequest, type OrderRequest, orderRequestSchema } from "@haulbid/shared/model/order-request";
import { because } from "@haulbid/shared/reasons/reason";
import { type RowReader, readTable, textOf } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, noteOf, schemaFlaw } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import type { ReadOptions } from "../options.ts";
import type { Findings, Reading } from "../report.ts";
import { parsePosition } from "../values/coordinates.ts";
import { Amounts } from "./amounts.ts";
import { JOB_FIELDS, type Side } from "./job-columns.ts";
import { ORDERS } from "./order-columns.ts";
import { Times } from "./times.ts";

export interface SheetOrder {
  order: OrderRequest;
  /** Names that stand beside coordinates. They count only where the fleet knows such a place there. */
  labels: Partial<Record<Side, string>>;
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
function sourcesOf([first, second]: PropertyKey[]): string[] {
  if (second === "window") return ["window", "closes", "opens", "due"].map((end): string => `${String(first)}.${end}`);
  return [`${String(first)}.${String(second)}`, String(first)];
}

class OrderMaker {
  private readonly amounts: Amounts;
  private readonly times: Times;
  private readonly rowOfId = new Map<string, number>();
  private readonly twins = new Map<string, number>();

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    findings: Findings,
  ) {
    if (!table.columns.has("id")) findings.notes.push(noteOf("made-ids", because("sheet.made-ids")));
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
    order.id =
      (this.options.idPrefix ?? "") + (this.table.columns.has("id") ? this.writtenId(reader) : this.madeId(order));
    if (reader.isBad) return undefined;
    for (const issue of orderRequestSchema.safeParse(order, { reportInput: true }).error?.issues ?? []) {
      reader.refuse(sourcesOf(issue.path), schemaFlaw(issue.path.slice(0, 2).join(" "), issue));
    }
    return { order, labels };
  }

  private job(reader: RowReader, side: Side, labels: SheetOrder["labels"]): JobRequest {
    const fields = JOB_FIELDS[side];
    const where = [fields.place, fields.lat, fields.lon];
    if (where.every((field): boolean => reader.cell(field) === undefined)) {
      reader.refuse(where, { code: "missing", why: because(`sheet.missing-${side}`) });
    }
    const written = reader.read(fields.place, (cell): LatLon | string => parsePosition(textOf(cell)) ?? textOf(cell));
    const name = typeof written === "string" ? written : undefined;
    const position = reader.position(fields) ?? (typeof written === "object" ? written : undefined);
    if (position && name !== undefined) labels[side] = name;
    const { window, due } = this.times.of(reader, side);
    const service = this.amounts.number(reader, fields.service, "duration");
    const job: JobRequest = position ? { lat: position.lat, lon: position.lon } : { place: name };
    if (service !== undefined) job.service = service;
    if (window) job.window = window;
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

  /** Stored ids depend on this recipe, so it must never change. Equal rows are separate orders, and are numbered. */
  private madeId({ load, pieces = 1, revenue = 0, pickup, delivery, needs = [], truck }: OrderRequest): string {
    const jobs = [pickup as JobRequest, delivery].map(({ place, lat, lon, window, due }): unknown[] => [
      place,
      lat,
      lon,
      window,
      due,
    ]);
    const facts = JSON.stringify([Object.entries(load).sort(), pieces, revenue, jobs, needs, truck]);
    const hash = createHash("sha256").update(facts).digest("hex").slice(0, MADE_ID_LENGTH);
    const count = (this.twins.get(hash) ?? 0) + 1;
    this.twins.set(hash, count);
    // The letter keeps a spreadsheet from taking the id for a number.
    return count > 1 ? `r${hash}-${count}` : `r${hash}`;
  }
}

export function readOrders(bytes: Buffer, options: ReadOptions): Reading<SheetOrder> {
  return readTable(bytes, ORDERS, options, (table, findings): ((reader: RowReader) => SheetOrder | undefined) => {
    const maker = new OrderMaker(table, options, findings);
    return (reader): SheetOrder | undefined => maker.make(reader);
  });
}
