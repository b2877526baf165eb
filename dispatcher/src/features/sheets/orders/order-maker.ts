import { createHash } from "node:crypto";
import { LONGEST } from "@haulbid/shared/model/details";
import type { LatLon } from "@haulbid/shared/model/geo";
import { type JobRequest, type OrderRequest, orderRequestSchema } from "@haulbid/shared/model/order-request";
import { because } from "@haulbid/shared/reasons/reason";
import { ADDRESS_TITLE, addressIn } from "../columns/address-parts.ts";
import { cutTo, type RowReader, textOf } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { Fault, noteOf, schemaFlaw } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import type { ReadOptions } from "../options.ts";
import type { Findings } from "../report.ts";
import { parsePosition } from "../values/coordinates.ts";
import { yesOrNo } from "../values/yes-no.ts";
import { ADDRESS_FIELDS, TITLED_PLACE } from "./address-columns.ts";
import { Amounts } from "./amounts.ts";
import { DETAIL_FIELDS, withDetails } from "./detail-columns.ts";
import { JOB_FIELDS, SIDES, type Side } from "./job-columns.ts";
import { parsePriority } from "./later-columns.ts";
import { isPlaced, placeFields, type Stops } from "./stops.ts";
import { type JobTimes, Times } from "./times.ts";

export interface Name {
  name: string;
  isTown: boolean;
}

export interface MadeOrder {
  order: OrderRequest;
  /** Names that stand beside coordinates. They count only where the fleet knows such a place there. */
  labels: Partial<Record<Side, string>>;
  /** Names that stand beside an address in several columns. One that the fleet knows counts in its place. */
  names?: Partial<Record<Side, Name>>;
  /** The job that is at the depot. */
  depot?: Side;
  /** Who drove it in the past. This reserves nothing. */
  drivenBy?: string;
  /** Its stop's turn among that driver's stops; for an order on two rows, the delivery's. */
  turn?: number;
  /** Only for an order on two rows. */
  pickupTurn?: number;
}

type Sites = Pick<MadeOrder, "labels" | "names">;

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

export const recipeOf = (order: OrderRequest): string => JSON.stringify([...factsOf(order), ...laterFactsOf(order)]);

function check(stops: Stops, order: OrderRequest): void {
  for (const issue of orderRequestSchema.safeParse(order, { reportInput: true }).error?.issues ?? []) {
    const reader = stops[issue.path[0] === "pickup" || issue.path[0] === "delivery" ? issue.path[0] : "order"];
    reader.refuse(sourcesOf(issue.path), schemaFlaw(issue.path.slice(0, 2).join(" "), issue));
  }
}

const siteIn = (cell: Cell): LatLon | string => parsePosition(textOf(cell)) ?? textOf(cell);
const jobAt = (site: LatLon | string | undefined): JobRequest =>
  typeof site === "object" ? { lat: site.lat, lon: site.lon } : { place: site };

function turnIn(reader: RowReader): number | undefined {
  const turn = Number(String(reader.cell("turn")).replace(",", "."));
  return Number.isFinite(turn) ? turn : undefined;
}

function pastOf({ order, pickup, delivery }: Stops): Pick<MadeOrder, "drivenBy" | "turn" | "pickupTurn"> {
  const pickupTurn = pickup === delivery ? undefined : turnIn(pickup);
  return { drivenBy: order.text("drivenBy", LONGEST.customer), turn: turnIn(delivery), pickupTurn };
}

export class OrderMaker {
  private readonly amounts: Amounts;
  private readonly times: Times;
  private readonly rowOfId = new Map<string, number>();
  private readonly twins = new Map<string, number>();
  private readonly needFields: string[];
  private readonly hasSeveralDepots: boolean;
  private readonly hasDetails: boolean;
  private readonly hasAddressParts: boolean;

  constructor(
    private readonly table: Table,
    private readonly options: ReadOptions,
    findings: Findings,
  ) {
    if (!table.columns.has("id")) findings.notes.push(noteOf("made-ids", because("sheet.made-ids")));
    this.hasAddressParts = ADDRESS_FIELDS.some((field): boolean => table.columns.has(field));
    this.needFields = [...table.columns.keys()].filter((field): boolean => field.startsWith("needs."));
    const depots = table.columns.get("depot");
    this.hasSeveralDepots = !!depots && new Set(table.rows.flatMap(({ cells }) => cells[depots.index] ?? [])).size > 1;
    this.hasDetails = DETAIL_FIELDS.some((field): boolean => table.columns.has(field));
    this.amounts = new Amounts(table, options, findings);
    this.times = new Times(table, options, findings);
  }

  /** Whether any cell so far was read otherwise than the first release read it. */
  get hasCorrected(): boolean {
    return this.times.corrections > 0;
  }

  make(stops: Stops): MadeOrder | undefined {
    const [{ amounts }, reader] = [this, stops.order];
    const sites: Sites = { labels: {} };
    const terms: OrderRequest = {
      id: "",
      load: amounts.load(reader),
      pieces: amounts.total(reader, "pieces", "count"),
      revenue: amounts.total(reader, "revenue", "money"),
      ...this.jobs(stops, sites),
      lateCostPerHour: amounts.number(reader, "lateCostPerHour", "money"),
      needs: this.needs(reader),
      truck: reader.read("truck", textOf),
      minPieces: amounts.number(reader, "minPieces", "count"),
      maxTrucks: amounts.number(reader, "maxTrucks", "count"),
      priority: reader.read("priority", parsePriority),
      subcontractCost: amounts.total(reader, "subcontractCost", "money"),
    };
    terms.id = this.table.columns.has("id")
      ? (this.options.idPrefix ?? "") + this.writtenId(reader)
      : this.madeId(terms);
    const order = this.hasDetails ? withDetails(stops, terms) : terms;
    const isBad = (): boolean => reader.isBad || stops.pickup.isBad || stops.delivery.isBad;
    // What the first release refused is in no ledger, and so does no harm.
    if (!isBad() && !this.options.asReleased) check(stops, order);
    if (isBad()) return undefined;
    const hasPast = this.table.columns.has("drivenBy") || this.table.columns.has("turn");
    return { order, ...sites, depot: stops.depot, ...(hasPast && pastOf(stops)) };
  }

  private jobs(stops: Stops, sites: Sites): Record<Side, JobRequest> {
    const [pickup, delivery] = SIDES.map((side) =>
      side === stops.depot ? this.depot(stops.order) : this.site(stops, side, sites),
    );
    const times = this.times.of(stops);
    return {
      pickup: this.timed(pickup, stops.pickup, "pickup", times.pickup),
      delivery: this.timed(delivery, stops.delivery, "delivery", times.delivery),
    };
  }

  private timed(job: JobRequest, reader: RowReader, side: Side, { window, windows, due }: JobTimes): JobRequest {
    const service = this.amounts.number(reader, JOB_FIELDS[side].service, "duration");
    if (service !== undefined) job.service = service;
    if (window) job.window = window;
    if (windows) job.windows = windows;
    if (due !== undefined) job.due = due;
    return job;
  }

  /** A column `needs.NAME` gives that need to each row in which it says anything but "no". */
  private needs(reader: RowReader): string[] | undefined {
    const listed = reader.read("needs", parseNeeds);
    const flagged = this.needFields.filter(
      (field): boolean => reader.cell(field) !== undefined && yesOrNo(reader.cell(field)) !== false,
    );
    return flagged.length === 0
      ? listed
      : [...new Set([...(listed ?? []), ...flagged.map((field) => field.slice("needs.".length))])];
  }

  /** The stated depot stands for a column with one value, which may be another program's code for it. */
  private depot(reader: RowReader): JobRequest {
    const stated = this.options.depot === undefined ? undefined : siteIn(this.options.depot);
    const depot = stated && !this.hasSeveralDepots ? stated : (reader.read("depot", siteIn) ?? stated);
    if (depot === undefined && reader.cell("depot") === undefined)
      reader.refuse([], { code: "depot", why: because("sheet.no-depot"), option: { name: "depot" } });
    return jobAt(depot);
  }

  private site(stops: Stops, side: Side, sites: Sites): JobRequest {
    const [reader, fields] = [stops[side], JOB_FIELDS[side]];
    const isStop = stops.depot !== undefined || stops.pickup !== stops.delivery;
    if (!isPlaced(reader, side)) {
      if (isStop && reader.cell("customer") !== undefined) return { place: reader.read("customer", textOf) };
      reader.refuse([...placeFields(side), "customer"], { code: "missing", why: because(`sheet.missing-${side}`) });
    }
    const field = this.namingField(reader, side);
    const written = reader.read(field, siteIn);
    const name = typeof written === "string" ? written : undefined;
    const position = reader.position(fields) ?? (typeof written === "object" ? written : undefined);
    if (position) {
      if (name === undefined) return jobAt(position);
      sites.labels[side] = name;
      const isAddress = isStop && ADDRESS_TITLE.test(reader.column(field)?.header ?? "");
      return { ...jobAt(position), ...(isAddress && { address: cutTo(name, LONGEST.address) }) };
    }
    if (!this.hasAddressParts) return { place: name };
    const isTown = field !== fields.place;
    const line = isTown || reader.cell(`${side}.street`) !== undefined ? undefined : name;
    const place = addressIn(reader, `${side}.`, line) ?? name;
    // Springfield, MO must not pass for a saved Springfield.
    const isWholeName = reader.cell(`${side}.state`) === undefined || (!isTown && line === undefined);
    if (name !== undefined && place !== name && isWholeName) sites.names = { ...sites.names, [side]: { name, isTown } };
    return { place };
  }

  /** The column that gives a place by itself. "Pickup city" does so, even beside a street. */
  private namingField(reader: RowReader, side: Side): string {
    const [place, town] = [JOB_FIELDS[side].place, `${side}.town`];
    const certaintyOf = (field: string): number => reader.column(field)?.certainty ?? 0;
    return certaintyOf(town) === TITLED_PLACE && certaintyOf(place) < TITLED_PLACE ? town : place;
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
