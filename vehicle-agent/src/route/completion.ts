import { jobLabel, originOf, restOf, returnTerms } from "@haulbid/shared/model/follow-on";
import { isSameStop } from "@haulbid/shared/model/order";
import type { Report } from "@haulbid/shared/protocol/mail";
import { partFields, placeOf } from "../planning/route.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState, Outcome, PastJob } from "../store/agent-store.ts";
import { begunStop, type Transition } from "./transition.ts";

// The transitions by which a job ends.

const MAX_UNSIGNED = 50;

export type DoneJob = Required<Pick<PastJob, "stop" | "time" | "outcome">> & Pick<PastJob, "weighed">;

/** The part of the state that a job's end changes, and what the ledger must hear of it. */
export type Books = Pick<AgentState, "stops" | "unsigned" | "past"> & { reports: Report[] };

export function inFull(stop: RouteStop, receiver?: string): Outcome {
  return { pieces: stop.pieces, refused: false, receiver };
}

function reportOn(stop: RouteStop, time: number, receiver: string | undefined): Report {
  const fields = { ...partFields(stop, time), place: placeOf(stop) };
  switch (jobLabel(stop).action) {
    case "delivery":
      return { kind: "unloaded", ...fields, receiver };
    case "leave":
      return { kind: "left", ...fields };
    case "return":
      return { kind: "taken-back", ...fields };
    default:
      return { kind: "loaded", ...fields };
  }
}

/** A job done with fewer pieces. Those that a receiver refuses stay on board, and go back last. */
function stopsAfterShort(later: RouteStop[], { stop, outcome: { pieces, refused } }: DoneJob): RouteStop[] {
  const stops = later.flatMap((other): RouteStop[] =>
    other.part !== stop.part ? [other] : pieces > 0 ? [{ ...other, pieces }] : [],
  );
  if (!refused || stop.action === "pickup") return stops;
  const rest = { id: restOf(stop.part), pieces: stop.pieces - pieces };
  const order = returnTerms(stop.order, rest, originOf(stop.order));
  return [...stops, { part: rest.id, order, action: "delivery", pieces: rest.pieces }];
}

export function withJobDone(books: Books, job: DoneJob): Books {
  const { stop, time } = job;
  const { pieces, refused, note, receiver } = job.outcome;
  const { order, action } = jobLabel(stop);
  const [reports, unsigned] = [[...books.reports], [...books.unsigned]];
  let stops = books.stops.filter((other): boolean => !isSameStop(other, stop));
  if (pieces < stop.pieces) {
    stops = stopsAfterShort(stops, job);
    const loading = stop.action === "pickup";
    reports.push({ kind: "short", ...partFields(stop, time), pieces: stop.pieces - pieces, loading, refused, note });
  }
  if (pieces > 0) reports.push(reportOn({ ...stop, pieces }, time, receiver));
  if (pieces > 0 && action === "delivery" && receiver === undefined)
    unsigned.push({ part: stop.part, order, pieces, place: placeOf(stop).id });
  const past = [...books.past.filter((other): boolean => !isSameStop(other.stop, stop)), job];
  return { stops, reports, past, unsigned: unsigned.slice(-MAX_UNSIGNED) };
}

export function booksOf({ stops, unsigned, past }: AgentState): Books {
  return { stops, unsigned, past, reports: [] };
}

/** A job that has begun is done where it was begun, even if its order has been edited since. */
function asBegun(state: AgentState, job: DoneJob): DoneJob {
  const [{ task }, { stop }] = [state, job];
  if (task.kind !== "work" || stop !== begunStop(state) || placeOf(stop).id === task.place.id) return job;
  const { order, action } = stop;
  return { ...job, stop: { ...stop, order: { ...order, [action]: { ...order[action], place: task.place } } } };
}

/** These jobs are done at the dock where the truck stands. */
export function finish(state: AgentState, time: number, jobs: DoneJob[]): Transition {
  const { reports, ...books } = jobs.map((job): DoneJob => asBegun(state, job)).reduce(withJobDone, booksOf(state));
  const { stops } = books;
  const boundFor = stops.length > 0 && placeOf(stops[0]).id === state.place?.id ? state.place.id : undefined;
  const hasMoreRoom = jobs.some(({ stop, outcome }) => stop.action === "delivery" || outcome.pieces < stop.pieces);
  return {
    cause: hasMoreRoom ? "freed" : "progress",
    change: { ...books, task: { kind: "wait" }, dockedAt: time, settingUp: false, boundFor, moved: true },
    reports,
    byDriver: true,
  };
}

export function sign(state: AgentState, time: number, parts: string[], receiver: string): Transition {
  const unsigned = state.unsigned.filter(({ part }): boolean => !parts.includes(part));
  const past = state.past.map((job): PastJob => {
    const isSigned = job.stop.action === "delivery" && parts.includes(job.stop.part);
    return job.outcome && isSigned ? { ...job, outcome: { ...job.outcome, receiver } } : job;
  });
  const reports = parts.map((part): Report => ({ kind: "signed", time, part, receiver }));
  return { cause: "progress", change: { unsigned, past }, reports };
}
