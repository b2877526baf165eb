import type { Truck } from "@haulbid/shared/model/truck";
import type { Measures } from "@haulbid/shared/model/units";
import type { Report } from "@haulbid/shared/protocol/mail";
import type { Bus } from "@haulbid/shared/runtime/bus";
import type { Clock } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Mailbox } from "@haulbid/shared/runtime/mailbox";
import type { MapTravel, RoadMap } from "@haulbid/shared/travel/travel";
import type { Logbook } from "./route/logbook.ts";

/** What the parts of one agent share. */
export interface AgentContext {
  /** A function, because a daily shift moves on, and the office may edit the truck. */
  truck(): Truck;
  /** Distances under the present conditions. */
  travel(): MapTravel;
  map: RoadMap;
  /** The weight of one unit of each measure, for loads that state no `kg`. */
  kgPer: Measures;
  /** Whether the truck trades work, and waits for loads to gather before it sets off. */
  trades: boolean;
  /** How long it stays put after an award or a trade, in case more follows. In a replay all that takes no time. */
  settleMs: number;
  clock: Clock;
  bus: Bus;
  log: Log;
  /** Only the logbook writes reports. */
  mailbox: Omit<Mailbox<Report>, "post" | "discard" | "transact">;
  logbook: Logbook;
}

/** A behaviour names what it uses, and can reach nothing else. */
export type Uses<Names extends keyof AgentContext> = Pick<AgentContext, Names>;
