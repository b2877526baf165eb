import type { Bus } from "@haulbid/shared/runtime/bus";
import type { Clock } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { Fleet } from "./fleet/fleet.ts";
import type { Ledger } from "./ledger/ledger.ts";

/** What every part of one dispatcher shares. */
export interface DispatcherContext {
  clock: Clock;
  bus: Bus;
  log: Log;
  map: RoadMap;
  ledger: Ledger;
  fleet: Fleet;
  /** For orders that state none. */
  lateCostPerHour: number;
}
