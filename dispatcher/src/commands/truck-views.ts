import type { Stop } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import type { Measures } from "@haulbid/shared/model/units";
import type { Position, Task } from "@haulbid/shared/protocol/status";
import type { DispatcherContext } from "../context.ts";
import type { TruckRecord } from "../ledger/records.ts";
import { type Figures, figuresOf } from "./figures.ts";

/** "unknown" until the truck has been heard from since the dispatcher started. */
export type TruckState = "online" | "offline" | "unknown";

/** What a truck tells of itself is as it last told it, and absent while its state is "unknown". */
export interface TruckView extends Truck {
  state: TruckState;
  task?: Task;
  /** Where it stands, or can next change course. */
  place?: Place;
  position?: Omit<Position, "problems">;
  stopCount?: number;
  aboard?: Measures;
  /** What its scale shows beyond the books. */
  unbookedKg?: number;
  sensorProblems: string[];
  mapVersion?: string;
  /** Its map is not the dispatcher's. */
  mapDiffers: boolean;
  figures: Figures;
}

export interface StopView extends Stop {
  place?: Place;
  /** When the job should begin; absent where no road leads there. */
  expectedAt?: number;
}

export function truckView({ fleet, map }: DispatcherContext, { truck, ...figures }: TruckRecord): TruckView {
  const presence = fleet.get(truck.id);
  const { route, position, mapVersion } = presence ?? {};
  return {
    ...truck,
    state: presence ? (presence.online ? "online" : "offline") : "unknown",
    task: route?.task,
    place: route?.place,
    position: position && { time: position.time, fix: position.fix, scaleKg: position.scaleKg },
    stopCount: route?.stops.length,
    aboard: route?.aboard,
    unbookedKg: route?.unbookedKg,
    sensorProblems: position?.problems ?? [],
    mapVersion,
    mapDiffers: mapVersion !== undefined && mapVersion !== map.version,
    figures: figuresOf(figures),
  };
}

export function routeView({ fleet, ledger }: DispatcherContext, truck: string): StopView[] | undefined {
  return fleet.get(truck)?.route?.stops.map(({ start, ...stop }): StopView => {
    return { ...stop, place: ledger.orders.terms(stop.order)?.[stop.action].place, expectedAt: start };
  });
}
