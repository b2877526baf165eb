import type { Calendar } from "@haulbid/shared/model/calendar";
import { jobLabel, leaveId } from "@haulbid/shared/model/follow-on";
import type { Pause } from "@haulbid/shared/model/hours";
import type { Handling, Stop } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Condition, Truck } from "@haulbid/shared/model/truck";
import type { Measures } from "@haulbid/shared/model/units";
import type { Position, RouteNotice, StopLock, Task } from "@haulbid/shared/protocol/status";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../../core/context.ts";
import { sensorWhysOf } from "../../core/fleet/fleet.ts";
import type { TruckRecord } from "../../core/ledger/records.ts";
import { upgradeFor } from "../../core/ledger/unit-entries.ts";
import type { AccessContext } from "../access/access.ts";
import { type Figures, figuresOf } from "./figures.ts";

/** "unknown" until the truck has been heard from since the dispatcher started. */
export type TruckState = "online" | "offline" | "unknown";

/** What a truck tells of itself is as it last told it, and absent while its state is "unknown". */
export interface TruckView extends Truck {
  state: TruckState;
  condition: Condition;
  /** It cannot sign in until its secret is renewed. */
  revoked?: boolean;
  task?: Task;
  /** Where it stands, or can next change course. */
  place?: Place;
  position?: Omit<Position, "problems" | "whys">;
  stopCount?: number;
  /** It neither trades nor bids until its stops are done. */
  locked?: boolean;
  /** Those that it plans, in order. */
  pauses?: Pause[];
  /** Seconds at the wheel, for a truck with hours. */
  driving?: RouteNotice["driving"];
  /** When the last shift closes that it plans for. */
  plansUntil?: number;
  /** Only in `truck.show`: what it was added with, while its shifts still follow it. */
  calendar?: Calendar;
  /** Only in `truck.show`: the zone of its times of day. */
  timeZone?: string;
  aboard?: Measures;
  /** What its scale shows beyond the books. */
  unbookedKg?: number;
  sensorProblems: string[];
  sensorWhys: Reason[];
  /** Of its unit's software, as it last told it. */
  version?: string;
  /** What a later version would let it do. */
  upgrade?: Reason;
  mapVersion?: string;
  /** Its map is not the dispatcher's. */
  mapDiffers: boolean;
  figures: Figures;
}

export interface StopView extends Omit<Stop, "action"> {
  action: Handling;
  place?: Place;
  /** When the job should begin; absent where no road leads there. */
  expectedAt?: number;
  /** What trading must leave as it is. */
  locked?: StopLock;
}

export function truckView({ fleet, map, access }: AccessContext, record: TruckRecord): TruckView {
  const { truck, condition, software } = record;
  const presence = fleet.get(truck.id);
  const { route, position, mapVersion } = presence ?? {};
  return {
    // On Node 20, an object that begins with a spread and then grows is many times slower to make.
    state: presence ? (presence.online ? "online" : "offline") : "unknown",
    ...truck,
    condition,
    revoked: !access.has("truck", truck.id),
    task: route?.task,
    place: route?.place,
    position: position && { time: position.time, fix: position.fix, scaleKg: position.scaleKg },
    stopCount: route?.stops.length,
    locked: route?.locked,
    pauses: route?.pauses,
    driving: route?.driving,
    plansUntil: route?.plansUntil,
    aboard: route?.aboard,
    unbookedKg: route?.unbookedKg,
    sensorProblems: position?.problems ?? [],
    sensorWhys: sensorWhysOf(position),
    version: software?.version,
    upgrade: software && upgradeFor(software),
    mapVersion,
    mapDiffers: mapVersion !== undefined && mapVersion !== map.version,
    figures: figuresOf(record),
  };
}

function stopView(
  { ledger }: DispatcherContext,
  truck: string,
  { start, ...stop }: RouteNotice["stops"][number],
): StopView {
  const part = ledger.parts.get(stop.part, truck);
  const order = part ? ledger.termsOf(part) : ledger.orders.terms(stop.order);
  const view = { ...stop, expectedAt: start };
  if (!order) return view;
  if (part?.handOver && stop.order === leaveId(part.handOver)) {
    return {
      ...view,
      order: ledger.rootOf(part.order),
      action: "leave",
      place: ledger.terms(part.handOver).pickup.place,
    };
  }
  return { ...view, ...jobLabel({ order, action: stop.action }), place: order[stop.action].place };
}

export function routeView(context: DispatcherContext, truck: string): StopView[] | undefined {
  return context.fleet.get(truck)?.route?.stops.map((stop): StopView => stopView(context, truck, stop));
}
