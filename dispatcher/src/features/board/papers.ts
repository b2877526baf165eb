import type { JobDetails } from "@haulbid/shared/model/details";
import { isLoading } from "@haulbid/shared/model/follow-on";
import type { Pause } from "@haulbid/shared/model/hours";
import type { Job } from "@haulbid/shared/model/order";
import type { Measures } from "@haulbid/shared/model/units";
import { END_OF_TIME, windowsOf } from "@haulbid/shared/model/windows";
import { unpackDrives } from "@haulbid/shared/protocol/drives";
import type { DispatcherContext } from "../../core/context.ts";
import { requireTruck } from "../../core/ledger/truck-entries.ts";
import { type Day, fallsOn } from "./day.ts";
import { loadOfPieces } from "./loads.ts";
import { type BoardStop, type OpenStop, openStops } from "./stops.ts";
import { type TruckDay, truckDay } from "./truck-day.ts";

export interface SheetStop extends BoardStop, JobDetails {
  customer?: string;
  goods?: string;
  /** Of its pieces. */
  load: Measures;
  /** When the truck means to set off for it. */
  leavesAt?: number;
  /** Those of that day, or else the nearest. A side that is open is absent. */
  windows?: { opens?: number; closes?: number }[];
  due?: number;
}

export interface PaperHead extends Day, Pick<TruckDay, "driver" | "plan" | "locked"> {
  truck: string;
}

export interface RunSheet extends PaperHead {
  stops: SheetStop[];
  /** The planned pauses that begin on that day. */
  pauses: Pause[];
  /** The drive to base after the day's last stop. */
  home?: { place: string; from: number; until: number };
}

export interface LoadingVisit extends Pick<SheetStop, "place" | "address" | "start"> {
  /** The last drop first. `drop` counts the places at which the truck unloads after this visit. */
  items: (Pick<SheetStop, "order" | "customer" | "goods" | "pieces" | "load" | "note"> & {
    drop?: number;
    to?: string;
    address?: string;
  })[];
}

export interface LoadingList extends PaperHead {
  visits: LoadingVisit[];
}

function windowsOn({ from, until }: Day, job: Job): SheetStop["windows"] {
  if (job.opens === undefined && job.closes === undefined) return undefined;
  const all = windowsOf(job);
  const onTheDay = all.filter(([opens, closes]): boolean => opens < until && closes >= from);
  const nearest = all.findLast(([opens]): boolean => opens < until) ?? all[0];
  return (onTheDay.length > 0 ? onTheDay : [nearest]).map(([opens, closes]) => ({
    opens: opens || undefined,
    closes: closes < END_OF_TIME ? closes : undefined,
  }));
}

/** An order's address and contact belong to its own places, and not to where cargo is handed over. */
function withDetails({ ledger }: DispatcherContext, stop: BoardStop): SheetStop {
  const [order, details = {}] = [ledger.orders.terms(stop.order), ledger.orders.details(stop.order)];
  const end = stop.action === "delivery" ? "delivery" : "pickup";
  const own = order?.[end].place.id === stop.place ? details[end] : undefined;
  const load = order ? loadOfPieces(order, stop.pieces) : {};
  return { ...stop, ...own, customer: details.customer, goods: details.goods, load };
}

function headOf({ id, driver, plan, locked }: TruckDay, day: Day): PaperHead {
  return { truck: id, driver, plan, locked, ...day };
}

export function runSheet(context: DispatcherContext, truck: string, day: Day): RunSheet {
  const [record, open] = [requireTruck(context.ledger, truck), openStops(context, truck)];
  const shown = truckDay(context, record, day, open);
  const { drives: packed = [], pauses = [], task } = context.fleet.get(truck)?.route ?? {};
  // A drive that is under way began before the notice that tells of it.
  const drives = unpackDrives(packed).slice(task?.kind === "drive" ? 1 : 0);
  const stops = shown.stops.map((stop): SheetStop => {
    if (stop.turn === undefined) return withDetails(context, stop);
    const [{ job }, freeAt] = [open[stop.turn - 1], open[stop.turn - 2]?.stop.end ?? 0];
    const drive = drives.findLast(([from]): boolean => from >= freeAt - 1 && from < (stop.start ?? 0));
    return { ...withDetails(context, stop), leavesAt: drive?.[0], windows: job && windowsOn(day, job), due: job?.due };
  });
  const last = shown.stops.at(-1);
  const next = open[last?.turn ?? 0]?.stop.start ?? Infinity;
  const after = drives.filter(([from]): boolean => from >= (last?.end ?? Infinity) - 1 && from < next);
  const place = record.truck.end?.id;
  // With more stops to come, the last of those drives may be the one to the next of them.
  const goesHome = after.length > (next === Infinity || open[last?.turn ?? 0].stop.place === place ? 0 : 1);
  return {
    ...headOf(shown, day),
    stops,
    pauses: pauses.filter(({ from, until }): boolean => until > day.now && fallsOn(day, from)),
    home: place !== undefined && goesHome ? { place, from: after[0][0], until: after[0][1] } : undefined,
  };
}

/** Runs of stops at one place. */
function visitsOf(open: OpenStop[]): BoardStop[][] {
  const visits: BoardStop[][] = [];
  for (const { stop } of open) {
    const last = visits.at(-1);
    if (last && last[0].place === stop.place) last.push(stop);
    else visits.push([stop]);
  }
  return visits;
}

export function loadingList(context: DispatcherContext, truck: string, day: Day): LoadingList {
  const [record, open] = [requireTruck(context.ledger, truck), openStops(context, truck)];
  const all = visitsOf(open);
  const visits = all.flatMap((visit, index): LoadingVisit[] => {
    const loadings = visit
      .filter(({ action, start }): boolean => isLoading(action) && fallsOn(day, start))
      .map((stop): SheetStop => withDetails(context, stop));
    if (loadings.length === 0) return [];
    const drops = all
      .slice(index + 1)
      .map((later): BoardStop[] => later.filter(({ action }): boolean => !isLoading(action)))
      .filter((unloadings): boolean => unloadings.length > 0);
    const unloadingOf = new Map(drops.flatMap((stops, at) => stops.map((stop) => [stop.key?.part, { stop, at }])));
    const turnOf = ({ key }: SheetStop): number => unloadingOf.get(key?.part)?.stop.turn ?? 0;
    const items = loadings
      .toSorted((a, b): number => turnOf(b) - turnOf(a))
      .map(({ key, order, customer, goods, pieces, load, note }): LoadingVisit["items"][number] => {
        const unloading = unloadingOf.get(key?.part);
        const { place: to, address } = unloading ? withDetails(context, unloading.stop) : ({} as Partial<SheetStop>);
        return { order, customer, goods, pieces, load, note, drop: unloading && unloading.at + 1, to, address };
      });
    const [{ place, start }] = loadings;
    return [{ place, address: loadings.find(({ address }): boolean => !!address)?.address, start, items }];
  });
  return { ...headOf(truckDay(context, record, day, open), day), visits };
}
