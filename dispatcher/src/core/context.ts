import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { FleetContext } from "./fleet/context.ts";

/** What every part of one dispatcher shares. */
export interface DispatcherContext extends FleetContext {
  map: RoadMap;
  /** For orders that state none. */
  lateCostPerHour: number;
  /** How long before an order need be touched it goes to the trucks. */
  planAheadSeconds: number;
}
