import { jobLabel, restOf } from "@haulbid/shared/model/follow-on";
import { isSameStop } from "@haulbid/shared/model/order";
import type { Report } from "@haulbid/shared/protocol/mail";
import { because } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import { partFields } from "../planning/route.ts";
import { cargoOf } from "../planning/rules/load.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState, Outcome, PastJob } from "../store/agent-store.ts";
import { type Books, booksOf, type DoneJob, withJobDone } from "./completion.ts";
import type { Transition } from "./transition.ts";
import { cargoKg, unbookedAfter, type Weigh } from "./weight.ts";

// The transitions by which the driver puts right what is on record about a past job.

/** What these transitions need to know beyond the state. */
export interface Surroundings {
  kgOf: Weigh;
  /** The same stops, with that one where it does least harm. */
  atItsBest(stops: RouteStop[], stop: RouteStop): RouteStop[];
}

const hasPart = (stops: RouteStop[], part: string): boolean => stops.some((stop): boolean => stop.part === part);

/** What a job has left on board: all that was loaded, or what a receiver refused. */
function leftAboard({ stop, outcome: { pieces, refused } }: DoneJob): { part: string; pieces: number } {
  if (stop.action === "pickup") return { part: stop.part, pieces };
  return { part: restOf(stop.part), pieces: refused ? stop.pieces - pieces : 0 };
}

/** A job can be put right for as long as nothing else has happened to its pieces. */
export function isOpenToChange({ stops, past }: AgentState, job: PastJob): boolean {
  const { stop, outcome } = job;
  if (!outcome) return stop.action === "pickup" ? !hasPart(cargoOf(stops), stop.part) : hasPart(stops, stop.part);
  const { part, pieces } = leftAboard({ ...job, outcome });
  const isFollowed = past.slice(past.indexOf(job) + 1).some((later) => later.outcome && later.stop.part === part);
  if (isFollowed || (stop.action === "delivery" && hasPart(stops, stop.part))) return false;
  return pieces === 0
    ? !hasPart(stops, part)
    : cargoOf(stops).some((one) => one.part === part && one.pieces === pieces);
}

/** The route with a job on it once more, and with a pickup's delivery. Both are as yet anywhere. */
function withJobBack(stops: RouteStop[], stop: RouteStop, { atItsBest }: Surroundings): RouteStop[] {
  const others = stops.filter((other): boolean => !isSameStop(other, stop));
  if (stop.action === "delivery") return [stop, ...others];
  // What was to be left for another truck is offered anew, with the pieces that it really has.
  const asLoaded = (other: RouteStop): RouteStop => {
    return { ...other, pieces: stop.pieces, order: jobLabel(other).action === "leave" ? stop.order : other.order };
  };
  if (hasPart(others, stop.part))
    return [stop, ...others.map((other) => (other.part === stop.part ? asLoaded(other) : other))];
  const delivery: RouteStop = { ...stop, action: "delivery" };
  return atItsBest([stop, ...others, delivery], delivery);
}

/** The terms may have been edited since the job was done. */
function asOfNow({ stops }: AgentState, stop: RouteStop): RouteStop {
  return { ...stop, order: stops.find(({ order }): boolean => order.id === stop.order.id)?.order ?? stop.order };
}

function undone(state: AgentState, time: number, job: DoneJob, around: Surroundings): Books {
  const { stop } = job;
  const stops = state.stops.filter(({ part }): boolean => stop.action === "pickup" || part !== restOf(stop.part));
  return {
    stops: withJobBack(stops, asOfNow(state, stop), around),
    unsigned: state.unsigned.filter(({ part }): boolean => part !== stop.part),
    past: state.past.filter((other): boolean => other !== job),
    reports: [{ kind: "undone", ...partFields(stop, time), loading: stop.action === "pickup" }],
  };
}

function changeTo(state: AgentState, { reports, ...books }: Books, unbookedKg: number): Transition {
  const stranded = state.stranded.filter(({ part }) => reports.every((one) => !("part" in one) || one.part !== part));
  return { cause: "delay", change: { ...books, stranded, unbookedKg }, reports, byDriver: true };
}

/** The job is to do again: next if the truck `isThere`, or else where it fits best. */
export function undo(
  state: AgentState,
  time: number,
  job: DoneJob,
  isThere: boolean,
  around: Surroundings,
): Transition {
  const books = undone(state, time, job, around);
  const [stop] = books.stops;
  // Its cargo has since been sent back, so there is nothing to fetch it for.
  if (books.stops.some(({ part, order }): boolean => part === stop.part && order.id !== stop.order.id)) {
    books.stops = books.stops.filter(({ part }): boolean => part !== stop.part);
    const returned: Report = { kind: "returned", ...partFields(stop, time), ...told(because("truck.no-longer-fits")) };
    books.reports.push(returned);
  } else if (!isThere) books.stops = around.atItsBest(books.stops, stop);
  // The weight that the scale took for this job is still there, and must not finish it again.
  const unbookedKg = job.weighed
    ? Math.round(state.unbookedKg + cargoKg(state.stops, around.kgOf) - cargoKg(books.stops, around.kgOf))
    : unbookedAfter(state, books.stops, around.kgOf);
  return changeTo(state, books, unbookedKg);
}

/** The job was done at its time, but with this outcome. It may be one that was called off, or never confirmed. */
export function restate(
  state: AgentState,
  time: number,
  job: PastJob,
  outcome: Outcome,
  around: Surroundings,
): Transition {
  const before: Books = job.outcome
    ? undone(state, time, job as DoneJob, around)
    : { ...booksOf(state), stops: withJobBack(state.stops, job.stop, around) };
  const books = withJobDone(before, {
    stop: job.stop,
    time: job.outcome || job.unconfirmed ? job.time : time,
    outcome,
  });
  return changeTo(state, books, unbookedAfter(state, books.stops, around.kgOf));
}
