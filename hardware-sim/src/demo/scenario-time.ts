import type { Period, SetBreak } from "@haulbid/shared/model/hours";
import type { JobRequest, OrderRequest } from "@haulbid/shared/model/order-request";
import type { DoneJob, Visit } from "../scenario/outcome.ts";
import type { ScenarioOrder, ScenarioTruck } from "../scenario/scenario.ts";

// A scenario counts from 0, a live fleet in Unix time. `zero` is the scenario's start on the fleet's clock.

type OpenWindow = NonNullable<JobRequest["window"]>;

function liveJob({ window, windows, due, ...job }: JobRequest, zero: number): JobRequest {
  const later = (time: number | null): number | null => (time === null ? null : zero + time);
  const liveWindow = ([opens, closes]: OpenWindow): OpenWindow => [later(opens), later(closes)];
  return {
    ...job,
    ...(window && { window: liveWindow(window) }),
    ...(windows && { windows: windows.map(liveWindow) }),
    ...(due !== undefined && { due: zero + due }),
  };
}

export function liveOrder({ announced: _, ...order }: ScenarioOrder, zero: number): OrderRequest {
  return { ...order, pickup: liveJob(order.pickup, zero), delivery: liveJob(order.delivery, zero) };
}

export function hasSetTimes({ shift, shifts, breaks }: ScenarioTruck): boolean {
  return (shift ?? shifts ?? breaks) !== undefined;
}

export function liveTruck(truck: ScenarioTruck, zero: number): ScenarioTruck {
  const later = ([from, until]: Period): Period => [zero + from, zero + until];
  return {
    ...truck,
    shift: truck.shift && later(truck.shift),
    shifts: truck.shifts?.map(later),
    breaks: truck.breaks?.map(({ window, seconds }): SetBreak => ({ window: later(window), seconds })),
  };
}

export function scenarioVisit({ place, depart, pauses, jobs }: Visit, zero: number): Visit {
  const earlier = (time: number): number => Math.round((time - zero) * 1000) / 1000;
  return {
    place,
    depart: earlier(depart),
    pauses: pauses?.map(([from, until]): Period => [earlier(from), earlier(until)]),
    jobs: jobs.map((job): DoneJob => ({ ...job, start: earlier(job.start) })),
  };
}
