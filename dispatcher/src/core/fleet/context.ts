import type { Bus } from "@haulbid/shared/runtime/bus";
import type { Clock } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Ledger } from "../ledger/ledger.ts";
import type { Fleet } from "./fleet.ts";

export interface FleetContext {
  clock: Clock;
  bus: Bus;
  log: Log;
  ledger: Ledger;
  fleet: Fleet;
}
