import { isSameStop, type Job, type Order, type StopKey } from "@haulbid/shared/model/order";
import { windowsOf } from "@haulbid/shared/model/windows";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { jobOf, placeOf } from "../planning/route.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState, Postponed } from "../store/agent-store.ts";
import { noticed } from "./circumstances.ts";
import { keyOf, lockedTurns } from "./locks.ts";
import type { Transition } from "./transition.ts";

// The transitions by which the driver changes the order of the stops.

/** The time that the driver names begins a window this long, so that no trade puts the visit off for good. */
const COMING_BACK_SECONDS = 3600;

/** New stops, with what is postponed among them. */
export type Choice = Pick<AgentState, "stops" | "postponed">;

function jobFrom({ job, until }: Postponed): Job {
  return { ...job, opens: until, closes: until + COMING_BACK_SECONDS, windows: undefined };
}

function isSameVisit(one: Job, other: Job): boolean {
  return one.place.id === other.place.id && String(windowsOf(one)) === String(windowsOf(other));
}

const isOf = ({ order, action }: Postponed, stop: RouteStop): boolean =>
  order === stop.order.id && action === stop.action;

export function postponedUntil({ postponed }: Choice, stop: RouteStop): number | undefined {
  return postponed.find((one): boolean => isOf(one, stop))?.until;
}

/** Terms from the office, with the driver's times kept for the jobs whose place and windows are as they were. */
export function withDriversTimes({ postponed }: Choice, order: Order): Order {
  const kept = postponed.filter((one): boolean => one.order === order.id && isSameVisit(one.job, order[one.action]));
  return {
    ...order,
    ...Object.fromEntries(kept.map((one) => [one.action, jobFrom({ ...one, job: order[one.action] })])),
  };
}

export function postponedLeft({ stops, postponed }: Choice): Postponed[] {
  return postponed.filter((one) => stops.some((stop) => isOf(one, stop) && isSameVisit(jobOf(stop), jobFrom(one))));
}

/** The same route with a visit's jobs put off `until` a time, or with none, given their own windows again. */
export function retimed(state: Choice, visit: RouteStop[], until: number | undefined): Choice {
  let { stops, postponed } = state;
  for (const stop of visit) {
    const earlier = postponed.find((one): boolean => isOf(one, stop));
    if (!earlier && until === undefined) continue;
    const own = earlier ? { ...jobOf(stop), opens: undefined, closes: undefined, ...earlier.job } : jobOf(stop);
    const put = until === undefined ? [] : [{ order: stop.order.id, action: stop.action, job: own, until }];
    const terms = stops.find(({ part }): boolean => part === stop.part)?.order as Order;
    const order = { ...terms, [stop.action]: put.map(jobFrom)[0] ?? own };
    stops = stops.map((other): RouteStop => (other.order.id === order.id ? { ...other, order } : other));
    postponed = [...postponed.filter((one): boolean => one !== earlier), ...put];
  }
  return { stops, postponed };
}

/** The first `count` stops of the choice are the driver's, and are locked so that no trade undoes it. */
export function goFirst(state: AgentState, time: number, choice: Choice, count: number): Transition {
  const { stops } = choice;
  const turns = Math.max(count, lockedTurns({ stops, locks: { ...state.locks, route: false } }));
  const overrules = lockedTurns(state) > 0 && !isSameStop(stops[0], state.stops[0]);
  const why = because("alert.left-locked-order", { place: placeOf(stops[0]).id });
  return {
    cause: "delay",
    change: { ...choice, locks: { ...state.locks, through: keyOf(stops[turns - 1]) } },
    reports: overrules ? [noticed(time, "other", why)] : [],
    byDriver: true,
  };
}

export function skip(state: AgentState, time: number, choice: Choice, visit: RouteStop[], why: Reason): Transition {
  const { locks } = state;
  const through = visit.some((stop): boolean => isSameStop(stop, locks.through)) ? undefined : locks.through;
  return {
    cause: "delay",
    change: { ...choice, locks: { ...locks, through } },
    reports: [noticed(time, "other", why)],
    byDriver: true,
  };
}

/** It may only be waiting at lights there, so the order of the stops is kept to go back to. */
export function turnUp(state: AgentState, stops: RouteStop[]): Transition {
  const beforeTurningUp = state.stops.map((stop): StopKey => keyOf(stop) as StopKey);
  return { cause: "progress", change: { stops, beforeTurningUp }, byDriver: true };
}
