import { jobLabel } from "@haulbid/shared/model/follow-on";
import type { Pause, PauseKind } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import type { Task } from "@haulbid/shared/protocol/status";
import { placeOf, serviceSeconds } from "../planning/route.ts";
import { cargoOf } from "../planning/rules/load.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState } from "../store/agent-store.ts";
import { stopsInOrder } from "./deal.ts";
import type { Transition } from "./transition.ts";

// The transitions from one of the driver's tasks to the next.

/** A drive that has ended at `place`, where the truck has stood since `time`. */
export interface Arrival {
  time: number;
  place: Place;
  km: number;
  cost: number;
  /** The driver says so, and GPS may not. */
  byWord: boolean;
}

export function standAt(state: AgentState, place: Place): Transition | undefined {
  if (state.task.kind === "drive" || place.id === state.place?.id) return undefined;
  const { beforeTurningUp, stops } = state;
  const asPlanned = beforeTurningUp && { stops: stopsInOrder(beforeTurningUp, stops, undefined) };
  return {
    cause: "freed",
    change: {
      ...asPlanned,
      place,
      dockedAt: undefined,
      boundFor: undefined,
      vouched: undefined,
      task: { kind: "wait" },
    },
    byDriver: true,
  };
}

/** It was told to drive on, has not left, and has work at this dock after all. */
export function stay({ place }: AgentState, time: number): Transition {
  return { cause: "progress", change: { task: { kind: "wait" }, dockedAt: time, boundFor: place?.id } };
}

export type Drive = Omit<Extract<Task, { kind: "drive" }>, "kind">;

export function setOff({ stops }: AgentState, drive: Drive): Transition {
  const hasJob = !drive.forTheNight && stops.length > 0 && placeOf(stops[0]).id === drive.to.id;
  const boundFor = hasJob ? drive.to.id : undefined;
  return {
    cause: "progress",
    change: { task: { kind: "drive", ...drive }, dockedAt: undefined, boundFor, moved: true },
  };
}

/** The drive goes on, with another pause ahead. */
export function notePause({ task }: AgentState, pause: Pause | undefined): Transition | undefined {
  return task.kind === "drive" ? { cause: "progress", change: { task: { ...task, pause } } } : undefined;
}

export function arrive({ stops, task }: AgentState, { time, place, km, cost, byWord }: Arrival): Transition {
  const isForTheNight = task.kind === "drive" && task.forTheNight;
  const hasJob = !isForTheNight && stops.length > 0 && placeOf(stops[0]).id === place.id;
  return {
    cause: "progress",
    change: {
      place,
      dockedAt: hasJob ? time + (place.setup ?? 0) : undefined,
      settingUp: hasJob,
      vouched: byWord ? {} : undefined,
      task: { kind: "wait" },
    },
    reports: [{ kind: "arrived", time, place, km, empty: cargoOf(stops).length === 0, cost }],
  };
}

/** For a stop whose pieces weigh `kg`. */
export function workTask(stop: RouteStop, start: number, kg: number): Task {
  return {
    kind: "work",
    place: placeOf(stop),
    stop: { part: stop.part, ...jobLabel(stop), pieces: stop.pieces, handOver: stop.order.follows?.handOver },
    kg,
    start,
    seconds: serviceSeconds(stop),
  };
}

export function beginWork({ stops: [stop] }: AgentState, time: number, kg: number, awaitsDriver: boolean): Transition {
  return { cause: "progress", change: { task: workTask(stop, time, kg), settingUp: false, awaitsDriver } };
}

export function wait({ task }: AgentState, until: number | undefined, pause?: PauseKind): Transition | undefined {
  if (task.kind === "wait" && task.until === until && task.pause === pause) return undefined;
  return { cause: "progress", change: { task: pause ? { kind: "wait", until, pause } : { kind: "wait", until } } };
}
