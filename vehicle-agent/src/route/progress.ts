import { jobLabel } from "@haulbid/shared/model/follow-on";
import type { Place } from "@haulbid/shared/model/place";
import type { Task } from "@haulbid/shared/protocol/status";
import { cargoOf, placeOf, serviceSeconds } from "../planning/route.ts";
import type { AgentState } from "../store/agent-store.ts";
import type { Transition } from "./transition.ts";

// The transitions from one of the driver's tasks to the next.

/** A drive that has ended at `place`, where the truck has stood since `time`. */
export interface Arrival {
  time: number;
  place: Place;
  km: number;
  cost: number;
}

export function standAt(state: AgentState, place: Place): Transition | undefined {
  if (state.task.kind === "drive" || place.id === state.place?.id) return undefined;
  return { cause: "freed", change: { place, dockedAt: undefined, task: { kind: "wait" } } };
}

export function setOff(to: Place): Transition {
  return { cause: "progress", change: { task: { kind: "drive", to }, dockedAt: undefined, moved: true } };
}

export function arrive({ stops }: AgentState, { time, place, km, cost }: Arrival): Transition {
  const hasJob = stops.length > 0 && placeOf(stops[0]).id === place.id;
  return {
    cause: "progress",
    change: { place, dockedAt: hasJob ? time + (place.setup ?? 0) : undefined, task: { kind: "wait" } },
    reports: [{ kind: "arrived", time, place, km, empty: cargoOf(stops).length === 0, cost }],
  };
}

/** At the first stop, whose pieces weigh `kg`. */
export function beginWork({ stops: [stop] }: AgentState, time: number, kg: number): Transition {
  const task: Task = {
    kind: "work",
    place: placeOf(stop),
    stop: { part: stop.part, ...jobLabel(stop), pieces: stop.pieces, handOver: stop.order.follows?.handOver },
    kg,
    start: time,
    seconds: serviceSeconds(stop),
  };
  return { cause: "progress", change: { task } };
}

export function wait({ task }: AgentState, until: number | undefined): Transition | undefined {
  if (task.kind === "wait" && task.until === until) return undefined;
  return { cause: "progress", change: { task: { kind: "wait", until } } };
}
