import type { LatLon } from "@haulbid/shared/model/geo";
import type { PauseKind } from "@haulbid/shared/model/hours";
import { type Place, placeAt, positionOf } from "@haulbid/shared/model/place";
import { amountOf, distinctMeasures } from "@haulbid/shared/model/spellings";
import type { Measures } from "@haulbid/shared/model/units";
import type { OrderView } from "../../features/orders/order-views.ts";
import { type OrderStage, orderStage } from "../../features/orders/stages.ts";
import type { TruckView } from "../../features/trucks/truck-views.ts";
import { pauseKept } from "../pauses.ts";
import { isBestGivenAway } from "./giving-away.ts";

// What the lists and the map show of every order and truck. The page asks the commands for the rest.

export type Point = [lon: number, lat: number];

export interface Spot {
  id: string;
  /** Absent on a matrix that has no coordinates. */
  at?: Point;
}

export interface OrderRow
  extends Pick<OrderView, "id" | "customer" | "load" | "late" | "callAt" | "priority" | "subcontractCost"> {
  seq: number;
  /** "held" is open, and no truck would take it. "later" is open, and not yet called. */
  state: OrderStage | "held" | "later";
  from: Spot;
  to: Spot;
  trucks: string[];
  /** When its last part was, or should be, delivered. */
  arrival?: number;
  /** Of the job that has the most, where that is more than one. */
  windowCount?: number;
  /** It is held because a subcontractor costs less. */
  giveAway?: true;
}

export type Activity = "driving" | "working" | "idle" | "resting" | "off-duty" | "broken" | "offline";

export interface TruckRow {
  id: string;
  /** How many trucks joined the fleet before it. */
  seq: number;
  activity: Activity;
  /** What it is resting for. */
  pause?: PauseKind;
  capacity: Measures;
  /** Where it is going, or else where it stands. */
  place?: string;
  /** It has not reached `place`: it drives there, or rests on the way. */
  underWay?: true;
  /** Of its fullest measure, from 0 to 1. */
  fill: number;
  stopCount: number;
  /** Changes whenever its route does. */
  routeVersion?: number;
  driver?: string;
  /** When a truck that is out of reach, or whose position is old, was last seen. */
  seenAt?: number;
  /** Its unit has yet to take over an edit. */
  pending?: true;
  /** For a truck with no unit. */
  hosted?: "hosted" | "no-position" | "old" | "host-down";
}

export interface Move {
  id: string;
  at: Point;
  heading?: number;
}

/** To about a metre, so that the noise of a parked receiver's last digits is not news. */
export function pointOf({ lat, lon }: LatLon): Point {
  return [Number(lon.toFixed(5)), Number(lat.toFixed(5))];
}

export function spotOf(place: Place): Spot {
  const position = positionOf(place);
  return { id: place.id, at: position && pointOf(position) };
}

export function fillOf(load: Measures, capacity: Measures): number {
  const shares = Object.entries(capacity).map(([measure, room]): number => (amountOf(load, measure) ?? 0) / room || 0);
  return Math.min(1, Math.max(0, ...shares));
}

function rowStateOf(order: OrderView): OrderRow["state"] {
  const { state, reason, callAt } = order;
  if (state === "open" && reason !== undefined) return "held";
  return state === "open" && callAt !== undefined ? "later" : orderStage(order);
}

export function orderRow(seq: number, order: OrderView): OrderRow {
  const { id, customer, load, late, parts, waitingPieces, pickup, delivery, priority, subcontractCost } = order;
  const state = rowStateOf(order);
  const windowCount = Math.max(pickup.windows?.length ?? 0, delivery.windows?.length ?? 0);
  const times = parts
    .filter((part): boolean => !part.returnTo && !["left", "missing", "returned"].includes(part.state))
    .flatMap((part): number | [] => part.deliveredAt ?? part.expectedDeliveryAt ?? []);
  const isTimed = waitingPieces === 0 && times.length > 0 && parts.every((part) => part.state !== "subcontracted");
  return {
    id,
    seq,
    state,
    from: spotOf(pickup.place),
    to: spotOf(delivery.place),
    customer,
    load: distinctMeasures(load),
    late,
    trucks: [...new Set(parts.map(({ truck }): string => truck))],
    arrival: isTimed ? Math.floor(Math.max(...times) / 60) * 60 : undefined,
    callAt: state === "later" ? order.callAt : undefined,
    priority: priority || undefined,
    subcontractCost,
    windowCount: windowCount > 1 ? windowCount : undefined,
    giveAway: (state === "held" && isBestGivenAway(order.why)) || undefined,
  };
}

function activityOf({ condition, state, task }: TruckView, pause: PauseKind | undefined): Activity {
  if (condition === "broken") return condition;
  if (state !== "online") return "offline";
  if (pause) return "resting";
  if (task?.kind === "drive") return "driving";
  if (task?.kind === "work") return "working";
  return condition === "off-duty" ? condition : "idle";
}

function hostingOf({ hosted, state }: TruckView): TruckRow["hosted"] {
  if (!hosted) return undefined;
  if (!hosted.hostOnline) return "host-down";
  if (!hosted.isPositionOld || state !== "online") return "hosted";
  return hosted.positionAt === undefined ? "no-position" : "old";
}

export function truckRow(truck: TruckView, now: number, routeVersion?: number, seq = 0): TruckRow {
  const pause = pauseKept(truck, now);
  const { id, aboard = {}, capacity, stopCount = 0, driver, lastSeen } = truck;
  // No one knows whether a truck that is out of reach is still on its way.
  const task = lastSeen ? undefined : truck.task;
  const place = lastSeen ? (lastSeen.place ?? (lastSeen.fix && placeAt(lastSeen.fix))) : truck.place;
  return {
    id,
    seq,
    activity: activityOf(truck, pause),
    pause,
    capacity,
    place: (task?.kind === "drive" ? task.to : place)?.id,
    underWay: task?.kind === "drive" || undefined,
    fill: Number(fillOf(aboard, capacity).toFixed(2)),
    stopCount,
    routeVersion,
    driver,
    seenAt: lastSeen?.time ?? (truck.hosted?.isPositionOld ? truck.hosted.positionAt : undefined),
    hosted: hostingOf(truck),
    pending: truck.pending && true,
  };
}

export function moveOf({ id, position, place, lastSeen }: TruckView): Move | undefined {
  const where = position?.fix ?? lastSeen?.fix ?? (place && positionOf(place));
  const heading = position?.fix?.heading;
  return where && { id, at: pointOf(where), heading: heading === undefined ? undefined : Math.round(heading) };
}
