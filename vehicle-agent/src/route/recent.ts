import type { RouteStop } from "../route-stop.ts";
import type { AgentState } from "../store/agent-store.ts";

/** The last stop of a part that is on the route, or has lately been. */
export function recentStop({ stops, past }: AgentState, part: string): RouteStop | undefined {
  return [...past.map(({ stop }): RouteStop => stop), ...stops].findLast((stop): boolean => stop.part === part);
}
