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
import { type KnownSettings, settingsRecordOf, wantedSettings } from "../../core/ledger/settings-entries.ts";
import { requireTruck, uncollectedOrders } from "../../core/ledger/truck-entries.ts";
import type { FleetRecord, Sighting } from "../../core/ledger/truck-table.ts";
import { upgradeFor } from "../../core/ledger/unit-entries.ts";
import type { AccessContext } from "../access/access.ts";
import { type HostedView, hostedView } from "../hosts/hosted-trucks.ts";
import { type CargoView, cargoOf } from "./cargo.ts";
import { type Figures, figuresOf } from "./figures.ts";
import { kmUnderWayOf } from "./legs-under-way.ts";
import { type Pending, pendingOf } from "./pending.ts";
import { calendarOf } from "./schedules.ts";
import { lastSeen } from "./sightings.ts";

/** "unknown" until the truck has been heard from since the dispatcher started. */
export type TruckState = "online" | "offline" | "unknown";

/** What a truck tells of itself is as it last told it, and but for `lastSeen` absent while its state is "unknown". */
export interface TruckView extends Truck {
  state: TruckState;
  condition: Condition;
  /** It cannot sign in until its secret is renewed. */
  revoked?: boolean;
  retiredAt?: number;
  /** Only for a truck with no unit. */
  hosted?: HostedView;
  /** The other fields are those that its unit works by. */
  pending?: Pending[];
  /** Only for a truck that is out of reach. */
  lastSeen?: Sighting;
  task?: Task;
  /** Where it stands, or can next change course. */
  place?: Place;
  position?: Omit<Position, "problems" | "whys" | "remote">;
  stopCount?: number;
  /** It neither trades nor bids until its stops are done. */
  locked?: boolean;
  /** Those that it plans, in order. */
  pauses?: Pause[];
  /** Seconds at the wheel, for a truck with hours. */
  driving?: RouteNotice["driving"];
  /** When the last shift closes that it plans for. */
  plansUntil?: number;
  /** Only in `truck.show`: the one that its shifts follow, if that is known. */
  calendar?: Calendar;
  /** Only in `truck.show`: the zone of its times of day. */
  timeZone?: string;
  /** By the ledger, for a truck that is out of reach. */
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

export interface TruckDetails extends TruckView {
  stops?: StopView[];
  cargo: CargoView[];
  /** How many orders it has won and not collected. */
  uncollected: number;
  /** As the office wants them, with the edits that are pending. */
  settings: KnownSettings;
  /** How often the office has changed them. */
  revision: number;
}

export function truckView(context: AccessContext, record: FleetRecord): TruckView {
  const { fleet, map, access, ledger } = context;
  const { truck, condition, software } = record;
  const presence = fleet.get(truck.id);
  const { route, position, mapVersion } = presence ?? {};
  const seen = presence?.online ? undefined : lastSeen(context, truck.id);
  const hosted = hostedView(context, truck.id);
  return {
    // On Node 20, an object that begins with a spread and then grows is many times slower to make.
    state: presence ? (presence.online ? "online" : "offline") : "unknown",
    ...truck,
    condition,
    revoked: !access.has("truck", truck.id),
    retiredAt: record.retiredAt ?? undefined,
    hosted,
    pending: record.retiredAt === null ? pendingOf(record, hosted !== undefined) : undefined,
    lastSeen: seen,
    task: route?.task,
    place: route?.place ?? seen?.place,
    position: position && {
      time: position.remote?.fixTime ?? position.time,
      fix: position.fix,
      scaleKg: position.scaleKg,
    },
    stopCount: route?.stops.length,
    locked: route?.locked,
    pauses: route?.pauses,
    driving: route?.driving,
    plansUntil: route?.plansUntil,
    aboard: presence?.online ? route?.aboard : ledger.journal.loadOf(truck.id),
    unbookedKg: route?.unbookedKg,
    sensorProblems: position?.problems ?? [],
    sensorWhys: sensorWhysOf(position),
    version: software?.version,
    upgrade: software && upgradeFor(software),
    mapVersion,
    mapDiffers: mapVersion !== undefined && mapVersion !== map.version,
    figures: Object.assign(figuresOf(record), { kmUnderWay: kmUnderWayOf(context, truck.id) }),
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

export function truckDetails(context: AccessContext, id: string): TruckDetails {
  const { ledger } = context;
  const [record, kept] = [requireTruck(ledger, id), settingsRecordOf(ledger, id)];
  return {
    ...truckView(context, record),
    ...calendarOf(kept.settings, record.truck),
    stops: routeView(context, id),
    cargo: cargoOf(context, id),
    uncollected: uncollectedOrders(ledger, id).length,
    settings: wantedSettings(kept),
    revision: kept.revision,
  };
}
