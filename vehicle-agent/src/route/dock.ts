import { placeOf } from "../planning/route.ts";
import { cargoOf } from "../planning/rules/load.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState } from "../store/agent-store.ts";
import { stopInHand } from "./transition.ts";

/** The jobs that wait for no other: every pickup, and the deliveries of what is on board. */
export function readyJobs(stops: RouteStop[]): RouteStop[] {
  const cargo = new Set(cargoOf(stops));
  return stops.filter((stop): boolean => stop.action === "pickup" || cargo.has(stop));
}

/** What can be done at the place where the truck stands or last stood, whatever its turn and its window. */
export function jobsAtDock(state: AgentState): RouteStop[] {
  return readyJobs(state.stops).filter((stop) => stop === stopInHand(state) || placeOf(stop).id === state.place?.id);
}
