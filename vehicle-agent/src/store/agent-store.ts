import type { Details } from "@haulbid/shared/model/details";
import type { Duty } from "@haulbid/shared/model/hours";
import type { Action, Handling, Job, StopKey } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Condition, Truck } from "@haulbid/shared/model/truck";
import type { Report } from "@haulbid/shared/protocol/mail";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import type { Task } from "@haulbid/shared/protocol/status";
import { type MailStore, MemoryMailStore } from "@haulbid/shared/runtime/mail-store";
import type { RouteStop } from "../route-stop.ts";
import type { PictureStore } from "./picture-store.ts";

/** A delivery that the scale recorded, for which the driver can still give the receiver's name. */
export interface Unsigned {
  part: string;
  order: string;
  pieces: number;
  place: string;
}

/** The driver's word on a job. */
export interface Outcome {
  /** How many were loaded or unloaded. */
  pieces: number;
  refused: boolean;
  note?: string;
  receiver?: string;
}

/** A job that the truck has lately been at, and on which the driver may still have something to say. */
export interface PastJob {
  stop: RouteStop;
  time: number;
  /** Absent where it was called off at its dock, perhaps while it was being done. */
  outcome?: Outcome;
  /** It has no outcome because the truck drove off without one, and it is still on the route. */
  unconfirmed?: boolean;
  /** It was called off before the truck was known to be at its dock. Only a tap from a dead zone can be about it. */
  afar?: boolean;
  /** The scale finished it, and not the driver. */
  weighed?: boolean;
}

/** A job that the driver has put off until a time. `job` holds the terms that the ledger has for it. */
export interface Postponed {
  order: string;
  action: Action;
  job: Job;
  until: number;
}

export type ChangedFact = "pieces" | "place" | "time" | "details" | "loaded";

/** What has become of one part. `action` and `place` are those of the job that the news is about. */
export interface PartNews {
  what: "added" | "removed" | "redirected" | "changed";
  facts?: ChangedFact[];
  part: string;
  order: string;
  pieces: number;
  action: Handling;
  place: string;
}

/** What others have changed in the route since the driver last acknowledged it. */
export interface News {
  /** Rises with each change. */
  change: number;
  parts: PartNews[];
  reordered: boolean;
}

/** The count of a driver's day. It stays empty for a truck with no hours, wages or calendar. */
export interface DutyLog {
  /** As of the last drive or job that has ended. */
  duty?: Duty;
  doing?: { driving: boolean; since: number };
  /** What the ledger has yet to hear of. */
  unbookedSeconds: number;
  unbookedDuties: number;
  week?: { began: number; driven: number };
}

/** What the office has taken out of the market's hands. */
export interface Locks {
  /** The truck neither trades nor bids. */
  route: boolean;
  /** Trading leaves the route as it is up to this stop. */
  through?: StopKey;
  /** These stay on this truck. */
  parts: string[];
}

export const NO_LOCKS: Locks = { route: false, parts: [] };

/** What the office has changed in the truck's settings. */
export interface OfficeEdits {
  /** Of the last one taken. */
  time: number;
  /** Each holds for as long as the settings file has the value that it `replaced`. */
  fields: { field: string; value?: unknown; replaced?: unknown }[];
  /** The truck that the route was planned for, until the work that no longer fits is given back. */
  plannedFor?: { truck: Truck; missedSeconds: number };
}

/** All that an agent needs to carry on after a restart. It is replaced whole, never changed in place. */
export interface AgentState {
  version: number;
  stops: RouteStop[];
  task: Task;
  /** Where the truck stands, or where it set off from. Unknown until the first fix. */
  place: Place | undefined;
  /** When the setup of the present visit is done. */
  dockedAt: number | undefined;
  /** No job of the present visit has begun. */
  settingUp: boolean;
  /** The place whose jobs it has set out to do. */
  boundFor: string | undefined;
  moved: boolean;
  dutyLog: DutyLog;
  /** By each warning's code, the shift, day or week that it was last given for. */
  warned: Record<string, number>;
  unbookedKg: number;
  closures: ClosedRoad[];
  condition: Condition;
  /** The truck broke down off duty, and its repair leaves it so. */
  wasOffDuty?: boolean;
  /** The driver has said that the truck is at `place`; `km` is how far from its pin GPS then showed it. */
  vouched?: { km?: number };
  /** The last taps on the driver's page that were carried out. */
  taps?: string[];
  /** The parts on board that the fleet has been asked to fetch, and from where. */
  stranded: { part: string; place: string }[];
  unsigned: Unsigned[];
  locks: Locks;
  edits?: OfficeEdits;
  /** The job in hand is only released: until the driver or the scale says that it is done, it can be called off. */
  awaitsDriver?: boolean;
  /** Oldest first. */
  past: PastJob[];
  postponed: Postponed[];
  /** The order of the stops before the truck turned up at a later one. It holds again if no job is done there. */
  beforeTurningUp?: StopKey[];
  news?: News;
  /** As of the last welcome. */
  dispatcherAbilities: string[];
}

export const NEW_STATE: AgentState = {
  version: 0,
  stops: [],
  task: { kind: "wait" },
  place: undefined,
  dockedAt: undefined,
  settingUp: false,
  boundFor: undefined,
  moved: false,
  dutyLog: { unbookedSeconds: 0, unbookedDuties: 0 },
  warned: {},
  unbookedKg: 0,
  closures: [],
  condition: "working",
  stranded: [],
  unsigned: [],
  locks: NO_LOCKS,
  past: [],
  postponed: [],
  dispatcherAbilities: [],
};

export interface AgentStore {
  readonly mail: MailStore<Report>;
  /** A plain replay takes none. */
  readonly pictures?: PictureStore;
  load(): AgentState;
  /** Called within a transaction of `mail`. */
  save(state: AgentState): void;
  /** By the customer's order. */
  loadDetails(): Map<string, Details>;
  /** With none, it drops the order's. Called within a transaction of `mail`. */
  saveDetails(order: string, details: Details | undefined): void;
}

/** For a plain replay, in which nothing crashes. */
export class MemoryAgentStore implements AgentStore {
  readonly mail = new MemoryMailStore<Report>();
  private state = NEW_STATE;
  private readonly details = new Map<string, Details>();

  load(): AgentState {
    return this.state;
  }

  save(state: AgentState): void {
    this.state = state;
  }

  loadDetails(): Map<string, Details> {
    return new Map(this.details);
  }

  saveDetails(order: string, details: Details | undefined): void {
    if (details) this.details.set(order, details);
    else this.details.delete(order);
  }
}
