import { cargoOf } from "../planning/rules/load.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState } from "../store/agent-store.ts";

export type Weigh = (stop: RouteStop) => number;

export function cargoKg(stops: RouteStop[], kgOf: Weigh): number {
  return cargoOf(stops).reduce((kg, stop): number => kg + kgOf(stop), 0);
}

/** A change of the books that explains what the scale showed must not pass for a job done. */
export function unbookedAfter({ stops, unbookedKg }: AgentState, after: RouteStop[], kgOf: Weigh): number {
  const left = unbookedKg - (cargoKg(after, kgOf) - cargoKg(stops, kgOf));
  return Math.round(Math.min(Math.max(left, Math.min(0, unbookedKg)), Math.max(0, unbookedKg)));
}
