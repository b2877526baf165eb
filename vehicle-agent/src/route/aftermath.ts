import { jobLabel } from "@haulbid/shared/model/follow-on";
import { isSameStop } from "@haulbid/shared/model/order";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { placeOf } from "../planning/route.ts";
import { visitOf } from "../planning/visits.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState, PastJob } from "../store/agent-store.ts";
import { postponedLeft } from "./choices.ts";
import { jobsAtDock, readyJobs } from "./dock.ts";
import { newsLeft, newsOfStops } from "./news.ts";
import type { Transition } from "./transition.ts";

// What follows from any change of the stops or of the place, on a truck with a driver's page.

const MAX_PAST_JOBS = 50;
const MAX_CALLED_OFF_AFAR = 20;
export const PAST_JOB_SECONDS = DAY_SECONDS;

function isSameJob(one: RouteStop, other: RouteStop): boolean {
  return (
    isSameStop(one, other) && placeOf(one).id === placeOf(other).id && jobLabel(one).action === jobLabel(other).action
  );
}

/** The jobs that have gone from this dock, or that the truck has left, undone. The driver may have done them all the same. */
function leftUndone(before: AgentState, { stops, place }: AgentState, time: number, byDriver: boolean): PastJob[] {
  const jobs = jobsAtDock(before);
  if (place === before.place) {
    const gone = byDriver
      ? []
      : readyJobs(before.stops).filter((stop) => !stops.some((other) => isSameJob(stop, other)));
    return gone.map((stop): PastJob => (jobs.includes(stop) ? { stop, time } : { stop, time, afar: true }));
  }
  const visit = before.dockedAt === undefined || jobs.length === 0 ? [] : visitOf(before.stops, before.stops[0]);
  return jobs.flatMap((stop) => (visit.includes(stop) ? { stop, time, unconfirmed: true } : []));
}

function pastAfter(before: AgentState, next: AgentState, time: number, byDriver: boolean): PastJob[] {
  const undone = leftUndone(before, next, time, byDriver);
  const isOutdated = ({ stop, outcome, unconfirmed, time: then }: PastJob): boolean => {
    const isToDo = !outcome && next.stops.some((other): boolean => isSameJob(other, stop));
    return (
      then < time - PAST_JOB_SECONDS ||
      undone.some((other): boolean => isSameStop(other.stop, stop)) ||
      (isToDo && (!unconfirmed || placeOf(stop).id === next.place?.id))
    );
  };
  const all = [...next.past.filter((job): boolean => !isOutdated(job)), ...undone];
  const [afar, near] = [all.filter((job) => job.afar), all.filter((job) => !job.afar)];
  const kept = new Set([...afar.slice(-MAX_CALLED_OFF_AFAR), ...near.slice(-MAX_PAST_JOBS)]);
  return all.filter((job): boolean => kept.has(job));
}

/** A job that only waits for the driver is the task for as long as it is the first, and is as it was. */
export function isTaskOutdated(before: AgentState, { task, stops: [first], awaitsDriver }: AgentState): boolean {
  if (task.kind !== "work" || !awaitsDriver) return false;
  return !first || !isSameJob(first, before.stops[0]) || first.pieces !== task.stop.pieces;
}

export function aftermath(
  before: AgentState,
  next: AgentState,
  time: number,
  { byDriver, change }: Transition,
): Partial<AgentState> {
  return {
    past: pastAfter(before, next, time, byDriver === true),
    postponed: postponedLeft(next),
    beforeTurningUp: change?.stops ? change.beforeTurningUp : before.beforeTurningUp,
    news: byDriver ? newsLeft(before, next.stops) : newsOfStops(before, next.stops),
  };
}
