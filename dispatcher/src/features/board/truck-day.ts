import type { Condition } from "@haulbid/shared/model/truck";
import { unpackDrives } from "@haulbid/shared/protocol/drives";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { DispatcherContext } from "../../core/context.ts";
import type { PastHandling, PastTrip } from "../../core/ledger/history.ts";
import type { TruckRecord } from "../../core/ledger/records.ts";
import { type Day, fallsOn } from "./day.ts";
import { flattened, type Layer, type Span } from "./spans.ts";
import { type BoardStop, doneStop, type OpenStop, openStops } from "./stops.ts";
import { tasksHeard } from "./tasks-heard.ts";

export interface TruckDay {
  id: string;
  driver?: string;
  condition: Condition;
  /** "last-told" while it is out of reach; "unknown" if it has told no route. */
  plan: "live" | "last-told" | "unknown";
  /** It neither trades nor bids until its stops are done. */
  locked?: boolean;
  /** It stands with stops to make, so `plan.leave` may apply. */
  waiting?: true;
  /** The stops left on its whole route, on any day. */
  stopCount: number;
  /** In order, and apart. */
  spans: Span[];
  /** Those that are done, and then those that are planned. */
  stops: BoardStop[];
}

const MAX_PAST_ENTRIES = 2000;
/** The journal does not say when a drive began, so it is not drawn back further than a slow one would reach. */
const SLOW_KMH = 15;

function journalLayers(past: (PastTrip | PastHandling)[]): Layer[] {
  return past.flatMap((entry, index): Layer[] => {
    const [before, until] = [past[index - 1], entry.time];
    if (entry.kind === "handling")
      return before?.place.id === entry.place.id ? [{ kind: "work", from: before.time, until, done: true }] : [];
    const from = Math.max(before?.time ?? 0, until - (entry.km / SLOW_KMH) * 3600);
    return [{ kind: "en-route", from, until, done: true }];
  });
}

function workLayers(open: OpenStop[], { place }: RouteNotice): Layer[] {
  return open.flatMap(({ stop: { start, end = 0, place: here }, job }, index): Layer[] => {
    const joins = here === (index > 0 ? open[index - 1].stop.place : place?.id);
    const setup = joins ? 0 : (job?.place.setup ?? 0);
    return start === undefined ? [] : [{ kind: "work", from: start - setup, until: end }];
  });
}

/** A unit that tells no drives is somewhere on its way between two places, and waits where it has said so. */
function untoldLayers(open: OpenStop[], { task }: RouteNotice): Layer[] {
  const setsOffAt = task.kind === "wait" ? (task.until ?? 0) : 0;
  return open.flatMap(({ stop: { start, place } }, index): Layer[] => {
    const before = open[index - 1]?.stop;
    if (start === undefined || (before && before.place === place)) return [];
    return [{ kind: "en-route", from: before?.end ?? setsOffAt, until: start }];
  });
}

function plannedLayers(open: OpenStop[], route: RouteNotice): Layer[] {
  const drives = route.drives
    ? unpackDrives(route.drives).map(([from, until]): Layer => ({ kind: "drive", from, until }))
    : untoldLayers(open, route);
  const work = workLayers(open, route);
  const until = Math.max(0, work.at(-1)?.until ?? 0, drives.at(-1)?.until ?? 0);
  return [{ kind: "wait", from: 0, until }, ...drives, ...(route.pauses ?? []), ...work];
}

export function truckDay(
  context: DispatcherContext,
  { truck: { id, driver }, condition }: TruckRecord,
  day: Day,
  open: OpenStop[] = openStops(context, id),
): TruckDay {
  const { from, until, now } = day;
  const { route, online, since = now } = context.fleet.get(id) ?? {};
  const past = from > now ? [] : context.ledger.history.ofTruck({ truck: id, from, until, limit: MAX_PAST_ENTRIES });
  // A truck out of reach is thought to keep to its plan, but none of that is shown as done.
  const knownUntil = online ? now : since;
  const done = flattened([...journalLayers(past), ...tasksHeard(context, id)], from, Math.min(until, knownUntil));
  const planned = route && condition !== "broken" ? plannedLayers(open, route) : [];
  return {
    id,
    driver,
    condition,
    plan: route && online ? "live" : route || open.length > 0 ? "last-told" : "unknown",
    locked: route?.locked,
    waiting: (online && route?.task.kind === "wait" && open.length > 0) || undefined,
    stopCount: open.length,
    spans: [...done, ...flattened(planned, Math.max(from, knownUntil), until)],
    stops: [
      ...past.flatMap((entry): BoardStop[] => (entry.kind === "handling" ? [doneStop(entry)] : [])),
      ...open.map(({ stop }): BoardStop => stop).filter(({ start }): boolean => fallsOn(day, start)),
    ],
  };
}
