import type { Place } from "@haulbid/shared/model/place";
import type { Report } from "@haulbid/shared/protocol/mail";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import type { Task } from "@haulbid/shared/protocol/status";
import { type MailStore, MemoryMailStore } from "@haulbid/shared/runtime/mail-store";
import type { RouteStop } from "../planning/route.ts";

/** All that an agent needs to carry on after a restart. It is replaced whole, never changed in place. */
export interface AgentState {
  version: number;
  stops: RouteStop[];
  task: Task;
  /** Where the truck stands, or where it set off from. Unknown until the first fix. */
  place: Place | undefined;
  /** When the setup of the present visit is done. */
  dockedAt: number | undefined;
  moved: boolean;
  unbookedKg: number;
  closures: ClosedRoad[];
}

export const NEW_STATE: AgentState = {
  version: 0,
  stops: [],
  task: { kind: "wait" },
  place: undefined,
  dockedAt: undefined,
  moved: false,
  unbookedKg: 0,
  closures: [],
};

export interface AgentStore {
  readonly mail: MailStore<Report>;
  load(): AgentState;
  /** Called within a transaction of `mail`. */
  save(state: AgentState): void;
}

/** For a plain replay, in which nothing crashes. */
export class MemoryAgentStore implements AgentStore {
  readonly mail = new MemoryMailStore<Report>();
  private state = NEW_STATE;

  load(): AgentState {
    return this.state;
  }

  save(state: AgentState): void {
    this.state = state;
  }
}
