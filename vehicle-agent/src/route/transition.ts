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
}

/** The stop being worked at. No transition puts another before it, and only the office's record takes it away. */
export function begunStop({ task, stops }: AgentState): RouteStop | undefined {
  return task.kind === "work" ? stops[0] : undefined;
}
