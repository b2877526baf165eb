import type { Report } from "@haulbid/shared/protocol/mail";
import type { Cause } from "@haulbid/shared/protocol/status";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState } from "../store/agent-store.ts";

/** One step of the truck's state, worked out by a pure function of the state before it. */
export interface Transition {
  /** What the fleet hears with the new route. */
  cause: Cause;
  change?: Partial<AgentState>;
  /** What the ledger must hear. */
  reports?: Report[];
  /** What the driver has done is no news to the driver. */
  byDriver?: true;
}

/** The job that the task names. No award or trade puts another before it. */
export function stopInHand({ task, stops }: AgentState): RouteStop | undefined {
  return task.kind === "work" ? stops[0] : undefined;
}

/** A simulated truck begins a job once it is released, and nothing but the office's record then takes it away. */
export function begunStop(state: AgentState): RouteStop | undefined {
  return state.awaitsDriver ? undefined : stopInHand(state);
}
