import type { JobRequest, OrderRequest } from "@haulbid/shared/model/order-request";
import type { DoneJob, Visit } from "../scenario/outcome.ts";
import type { ScenarioOrder, ScenarioTruck } from "../scenario/scenario.ts";

// A scenario counts from 0, a live fleet in Unix time. `zero` is the scenario's start on the fleet's clock.

function liveJob({ window, due, ...job }: JobRequest, zero: number): JobRequest {
  const later = (time: number | null): number | null => (time === null ? null : zero + time);
  return {
    ...job,
    ...(window && { window: [later(window[0]), later(window[1])] }),
    ...(due !== undefined && { due: zero + due }),
  };
}

export function liveOrder({ announced: _, ...order }: ScenarioOrder, zero: number): OrderRequest {
  return { ...order, pickup: liveJob(order.pickup, zero), delivery: liveJob(order.delivery, zero) };
}

export function liveTruck(truck: ScenarioTruck, zero: number): ScenarioTruck {
  return { ...truck, shift: truck.shift && [zero + truck.shift[0], zero + truck.shift[1]] };
}

export function scenarioVisit({ place, depart, jobs }: Visit, zero: number): Visit {
  const earlier = (time: number): number => Math.round((time - zero) * 1000) / 1000;
  return { place, depart: earlier(depart), jobs: jobs.map((job): DoneJob => ({ ...job, start: earlier(job.start) })) };
}
