import type { Details, JobDetails } from "@haulbid/shared/model/details";
import { jobLabel, originOf } from "@haulbid/shared/model/follow-on";
import type { Pause } from "@haulbid/shared/model/hours";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { windowsOf } from "@haulbid/shared/model/windows";
import type { RouteNotice, Task } from "@haulbid/shared/protocol/status";
import type { Uses } from "../context.ts";
import type { Announcer } from "../journey/announcer.ts";
import type { Journey } from "../journey/journey.ts";
import type { Doubt } from "../journey/load-watch.ts";
import { jobOf, placeOf } from "../planning/route.ts";
import { loadOf } from "../planning/rules/load.ts";
import { PAST_JOB_SECONDS } from "../route/aftermath.ts";
import { postponedUntil } from "../route/choices.ts";
import type { Logbook } from "../route/logbook.ts";
import { isOpenToChange } from "../route/second-thoughts.ts";
import { jobKey, type RouteStop } from "../route-stop.ts";
import type { UnitStatus } from "./unit-status.ts";
import { type CabView, type DetailsView, type JobView, MAX_JOBS_SHOWN, type PastView, type PlaceView } from "./view.ts";

function placeView(place: Place): PlaceView {
  return { id: place.id, ...positionOf(place) };
}

/** Only a job at one of the customer's two places has an address and a contact. */
function sideOf(stop: RouteStop, details: Details): JobDetails | undefined {
  const { action } = jobLabel(stop);
  if (action === "pickup" || action === "delivery") return details[action];
  // The office may send cargo back to some other place than its pickup.
  return action === "return" && placeOf(stop).id === originOf(stop.order).id ? details.pickup : undefined;
}

function detailsView(stop: RouteStop, details: Details | undefined): DetailsView | undefined {
  if (!details) return undefined;
  const { pickup: _pickup, delivery: _delivery, ...ofOrder } = details;
  const view = { ...ofOrder, ...sideOf(stop, details) };
  return Object.keys(view).length > 0 ? view : undefined;
}

/** The plan's times differ a little from the task's, so the same pause is known by its kind and its place in the plan. */
export function pausesBeyond(
  task: Task,
  { pauses = [], stops }: Pick<RouteNotice, "pauses" | "stops">,
  now: number,
): Pause[] {
  const ahead = pauses.filter(({ until }): boolean => until > now);
  const [first] = ahead;
  const isNamed =
    task.kind === "drive"
      ? first && first.kind === task.pause?.kind && first.from < (stops[0]?.start ?? Infinity)
      : task.kind === "wait" && task.pause && first?.from <= now;
  return isNamed ? ahead.slice(1) : ahead;
}

export interface ViewedAgent {
  context: Uses<"logbook" | "clock" | "truck">;
  announcer: Pick<Announcer, "announced">;
  journey: Pick<Journey, "driving" | "jobsHere">;
}

function jobView(logbook: Logbook, stop: RouteStop): JobView {
  return {
    key: jobKey(stop),
    part: stop.part,
    ...jobLabel(stop),
    pieces: stop.pieces,
    load: loadOf([stop]),
    place: placeView(placeOf(stop)),
    due: jobOf(stop).due,
    windows: windowsOf(jobOf(stop)),
    details: detailsView(stop, logbook.detailsOf(stop)),
  };
}

function pastViews(logbook: Logbook, now: number): PastView[] {
  const { state } = logbook;
  const mayUndo = state.dispatcherAbilities.includes("undo");
  return state.past.toReversed().flatMap((job): PastView | [] => {
    const { stop, ...facts } = job;
    const mayChange = isOpenToChange(state, job) && (mayUndo || !job.outcome);
    const isShown = job.time >= now - PAST_JOB_SECONDS && !job.afar && (job.outcome || mayChange);
    return isShown ? { ...jobView(logbook, stop), ...facts, mayChange } : [];
  });
}

export function cabView(agent: ViewedAgent, status: Omit<UnitStatus, "page">, doubt?: Doubt): CabView {
  const { logbook, clock } = agent.context;
  const { stops, task, condition, wasOffDuty, unsigned, closures, version, place, news } = logbook.state;
  const { announced } = agent.announcer;
  const plan = announced?.version === version ? announced : undefined;
  const [{ id, hours, shifts }, now] = [agent.context.truck(), clock.now()];
  const driven = agent.journey.driving();
  const here = agent.journey.jobsHere();
  const plannedView = (stop: RouteStop, index: number): JobView => ({
    ...jobView(logbook, stop),
    start: plan?.stops[index]?.start,
    isHere: here.includes(stop),
    postponed: postponedUntil(logbook.state, stop),
  });
  return {
    truck: id,
    now,
    condition,
    wasOffDuty,
    task: task.kind === "drive" ? { ...task, to: placeView(task.to) } : task.kind === "work" ? { kind: "work" } : task,
    pauses: plan ? pausesBeyond(task, plan, now) : [],
    hours: hours && driven && { driven, limits: hours },
    nextShift: shifts?.find(([opens]): boolean => opens > now)?.[0],
    jobs: stops.slice(0, MAX_JOBS_SHOWN).map(plannedView),
    moreJobs: Math.max(0, stops.length - MAX_JOBS_SHOWN),
    standsAt: task.kind === "drive" ? undefined : place?.id,
    past: pastViews(logbook, now),
    news,
    doubt: doubt && { kg: doubt.kg, options: doubt.options.map((jobs) => jobs.map((stop) => jobView(logbook, stop))) },
    unsigned,
    closedRoads: [...new Set(closures.flatMap(({ name }): string | [] => name ?? []))],
    online: status.uplink.problem === undefined,
    waitingReports: status.uplink.waitingReports,
    failedSensors: (["gps", "scale"] as const).filter((sensor): boolean => status[sensor].problem !== undefined),
    scaleKg: status.scale.reading && Math.round(status.scale.reading.kg),
  };
}
