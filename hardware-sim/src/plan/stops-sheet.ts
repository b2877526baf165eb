import { type CsvColumn, csvPage, ROWS_PER_PAGE } from "@haulbid/dispatcher/features/sheets/exports/csv";
import type { FilePage } from "@haulbid/dispatcher/features/sheets/report";
import type { Action } from "@haulbid/shared/model/order";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { type Entry, isDrive, type TruckLog } from "../report/truck-log.ts";
import type { Outcome } from "../scenario/outcome.ts";
import { secondsLate } from "./measure.ts";
import type { DatedOrder, Planning } from "./planning.ts";

interface Row {
  truck?: string;
  /** Counts a truck's visits of one day. */
  stop?: number;
  action: string;
  place?: Place;
  from?: number;
  until?: number;
  km?: number;
  job?: DatedOrder & { side: Action; pieces: number };
  remark?: string;
}

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

/** Whether the truck has arrived by this drive, and does nothing there before it leaves or the night comes. */
function endsWithNoJob(entries: Entry[], index: number): boolean {
  for (const entry of entries.slice(index + 1)) {
    if (entry.activity === "night" || entry.place !== entries[index].place) return true;
    if (entry.job || isDrive(entry)) return false;
  }
  return true;
}

function rowsOf({ zone, roads }: Planning, orders: Map<string, DatedOrder>, { truck, entries }: TruckLog): Row[] {
  const rows: Row[] = [];
  let km = 0;
  for (const [index, { activity, from, until, place: id, job, legKm = 0 }] of entries.entries()) {
    km += legKm;
    const isReturn = id === truck.end && isDrive(entries[index]) && endsWithNoJob(entries, index);
    if (!job && !isReturn) continue;
    const [last, start] = [rows.at(-1), job ? from : until];
    const goesOn = last && zone.dayAt(last.from as number) === zone.dayAt(start);
    const side = activity === "pickup" ? "pickup" : "delivery";
    rows.push({
      truck: truck.id,
      stop: goesOn ? (last.stop as number) + Number(last.place?.id !== id) : 1,
      action: job ? (side === "pickup" ? "Load" : "Unload") : "Return",
      place: roads.places.find((place): boolean => place.id === id),
      from: start,
      until,
      km: rounded(km, 2),
      job: job && { ...(orders.get(job.order) as DatedOrder), side, pieces: job.pieces },
    });
    km = 0;
  }
  return rows;
}

function columnsOf({ zone, orders }: Planning): CsvColumn<Row>[] {
  const reading = (time: number | undefined, from: number, to: number): string | undefined =>
    time === undefined ? undefined : zone.readingAt(Math.round(time)).slice(from, to);
  const detail = (title: string, field: "address" | "contact" | "phone" | "note"): CsvColumn<Row> => ({
    title,
    cell: ({ job }): string | undefined => job?.details[job.side]?.[field],
  });
  const angle = (title: string, axis: "lat" | "lon"): CsvColumn<Row> => ({
    title,
    cell({ place }): number | undefined {
      const position = place && positionOf(place);
      return position && rounded(position[axis], 6);
    },
  });
  const loads = [...new Set(orders.flatMap(({ order }): string[] => Object.keys(order.load)))].map(
    (measure): CsvColumn<Row> => ({
      title: `Load (${measure.replace(/[^\p{L}\d ]/gu, " ")})`,
      cell: ({ job }) => job && rounded(((job.order.load[measure] ?? 0) * job.pieces) / job.order.pieces, 2),
    }),
  );
  return [
    { title: "Truck", cell: ({ truck }) => truck },
    { title: "Date", cell: ({ from }) => reading(from, 0, 10) },
    { title: "Stop", cell: ({ stop }) => stop },
    { title: "Start", cell: ({ from }) => reading(from, 11, 16) },
    { title: "End", cell: ({ until }) => reading(until, 11, 16) },
    { title: "Action", cell: ({ action }) => action },
    { title: "Order", cell: ({ job }) => job?.order.id },
    { title: "Place", cell: ({ place }) => place?.id },
    detail("Address", "address"),
    ...loads,
    { title: "Pieces", cell: ({ job }) => job?.pieces },
    { title: "Driven (km)", cell: ({ km }) => km },
    {
      title: "Late (min)",
      cell: ({ job, from }) => (job && from && Math.ceil(secondsLate(job.order[job.side], from) / 60)) || undefined,
    },
    { title: "Customer", cell: ({ job }) => job?.details.customer },
    detail("Contact", "contact"),
    detail("Phone", "phone"),
    { title: "Note", cell: (row, text) => row.remark ?? detail("", "note").cell(row, text) },
    angle("Latitude", "lat"),
    angle("Longitude", "lon"),
  ];
}

/** A row for each job and each return to base, by day and truck, and last one for each order that is not served. */
export function stopsSheet(planning: Planning, logs: TruckLog[], unserved: Outcome["unserved"]): string {
  const { zone, separator } = planning;
  const orders = new Map(planning.orders.map((dated): [string, DatedOrder] => [dated.order.id, dated]));
  const left = unserved.map(({ order, reason }): Row => {
    const dated = orders.get(order) as DatedOrder;
    const job = { ...dated, side: "delivery", pieces: dated.order.pieces } as const;
    return { action: "Not served", place: dated.order.delivery.place, job, remark: reason };
  });
  const done = logs.flatMap((log): Row[] => rowsOf(planning, orders, log));
  done.sort((a, b): number => zone.dayAt(a.from as number) - zone.dayAt(b.from as number));
  const rows = [...done, ...left].map((row, index) => ({ ...row, seq: index + 1 }));
  const [columns, form] = [columnsOf(planning), { from: 0, until: 0, timeZone: zone.name, separator }];
  let [text, cursor]: [string, number?] = [""];
  do {
    const page: FilePage = csvPage<Row & { seq: number }>(
      "",
      columns,
      rows.slice(cursor, (cursor ?? 0) + ROWS_PER_PAGE),
      { ...form, cursor },
    );
    text += page.text;
    cursor = page.nextCursor === undefined ? undefined : Number(page.nextCursor);
  } while (cursor !== undefined);
  return text;
}
