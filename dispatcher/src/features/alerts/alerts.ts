import type { Stop } from "@haulbid/shared/model/order";
import { heard } from "@haulbid/shared/reasons/heard";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { DispatcherContext } from "../../core/context.ts";
import { sensorWhysOf } from "../../core/fleet/fleet.ts";
import type { BenchCause } from "../../core/fleet/reliability.ts";
import { STANDSTILL_SECONDS } from "../../core/fleet/standstill.ts";
import type { StoredAlert } from "../../core/ledger/alert-table.ts";
import { isOffered } from "../../core/ledger/hand-over-entries.ts";
import { inState } from "../../core/ledger/part-table.ts";
import type { OrderRecord, PartRecord, TruckRecord } from "../../core/ledger/records.ts";
import { uncollectedOrders } from "../../core/ledger/truck-entries.ts";
import { deadlineOf, lateSecondsOf } from "../orders/lateness.ts";

/** Most urgent first. */
export const ALERT_KINDS = [
  "breakdown",
  "stranded",
  "mismatch",
  "cancelled",
  "duplicate",
  "restored",
  "silent",
  "standing",
  "refused",
  "short",
  "incident",
  "hours",
  "weight",
  "settings",
  "unreliable",
  "released",
  "held",
  "late",
  "sensor",
  "map",
] as const;

export interface Alert {
  id: string;
  kind: (typeof ALERT_KINDS)[number];
  time: number;
  truck?: string;
  order?: string;
  text: string;
  why: Reason;
  /** The command that clears it, or that shows more where the remedy lies on the truck. */
  action: { command: string; args: { id: string; back?: true } };
}

type Facts = Omit<Alert, "id" | "text" | "action">;

function alertOf(facts: Facts, command: string, args: Alert["action"]["args"]): Alert {
  return {
    id: `${facts.kind}:${facts.order ?? facts.truck}`,
    ...facts,
    text: textOf(facts.why),
    action: { command, args },
  };
}

function storedAlert({ seq, ...facts }: StoredAlert & { seq: number }): Alert {
  return { id: String(seq), ...facts, action: { command: "alert.clear", args: { id: String(seq) } } };
}

function truckAlerts(
  { fleet, ledger, map, clock }: DispatcherContext,
  record: TruckRecord,
  parts: PartRecord[],
): Alert[] {
  const { id } = record.truck;
  const presence = fleet.get(id);
  const alerts: Alert[] = [];
  const add = (kind: Alert["kind"], why: Reason, command: string, time = presence?.since ?? clock.now()): void => {
    alerts.push(alertOf({ kind, time, truck: id, why }, command, { id }));
  };
  const setsOffAt = presence?.online ? undefined : ledger.trucks.setsOffAt(id);
  const isSilent = !presence?.online && (setsOffAt ?? 0) <= clock.now();
  const silentSince = Math.max(presence?.since ?? setsOffAt ?? clock.now(), setsOffAt ?? 0);
  if (record.condition === "broken") {
    add(
      "breakdown",
      record.conditionNote
        ? because("alert.broken-with-note", { note: record.conditionNote })
        : because("alert.broken"),
      "truck.repair",
      record.conditionSince ?? undefined,
    );
  } else if (isSilent && inState(parts, "awarded").length > 0) {
    add("silent", because("alert.silent-with-work"), "truck.release", silentSince);
  } else if (isSilent && parts.length > 0) {
    add("silent", because("alert.silent-with-cargo"), "truck.breakdown", silentSince);
  }
  if (!presence?.online) return alerts;
  if (presence.position?.problems.length) {
    add("sensor", because("alert.sensors", { problems: sensorWhysOf(presence.position) }), "truck.show");
    // The unit's own sentences may say more than their codes, such as which file it cannot write.
    alerts[alerts.length - 1].text = presence.position.problems.join("; ");
  }
  if (presence.mapVersion !== map.version) add("map", because("alert.other-map"), "truck.show");
  return alerts;
}

/** A truck gives no time for a stop that no road leads to, nor for any while it has no position. */
function cutOffStops({ fleet, map }: DispatcherContext, truck: string): Stop[] {
  const route = fleet.get(truck)?.route;
  const canLoseRoads = map.roads !== undefined || map.stretchOf !== undefined;
  return canLoseRoads && route?.place ? route.stops.filter(({ start }): boolean => start === undefined) : [];
}

function partAlerts(context: DispatcherContext, part: PartRecord): Alert[] {
  const { ledger, fleet, clock } = context;
  const terms = ledger.termsOf(part);
  const id = ledger.rootOf(part.order);
  if (terms.follows?.ends === "return" || isOffered(ledger, part)) return [];
  const facts = { time: clock.now(), truck: part.truck, order: id };
  if (ledger.orders.standing(id).cancelled) {
    const why = because("alert.cancelled-aboard");
    return [alertOf({ ...facts, kind: "cancelled", why }, "order.cancel", { id, back: true })];
  }
  const starts = fleet.get(part.truck)?.route?.stops.filter((stop): boolean => stop.part === part.id) ?? [];
  const cutOff = cutOffStops(context, part.truck).find((stop): boolean => stop.part === part.id);
  if (cutOff) {
    const why = because("alert.no-road", { place: terms[cutOff.action].place.id });
    return [alertOf({ ...facts, kind: "stranded", why }, "order.show", { id })];
  }
  const expectedPickupAt = starts.length > 1 ? starts[0].start : undefined;
  const late = lateSecondsOf(terms, {
    pieces: part.pieces,
    expectedPickupAt,
    expectedDeliveryAt: starts.at(-1)?.start,
  });
  if (late === undefined) return [];
  return [
    alertOf({ ...facts, kind: "late", why: because("alert.late", { minutes: Math.ceil(late / 60) }) }, "order.show", {
      id,
    }),
  ];
}

/** Judged from memory, since reading the parts of a whole large fleet would hold up the auctions. */
function isOnSchedule({ ledger, fleet }: DispatcherContext, truck: string): boolean {
  return (fleet.get(truck)?.route?.stops ?? []).every(({ order, action, start = -Infinity }): boolean => {
    const job = ledger.orders.terms(order)?.[action];
    return job !== undefined && start <= deadlineOf(job, start);
  });
}

function heldAlert({ ledger }: DispatcherContext, record: OrderRecord): Alert {
  const { order, receivedAt } = record;
  const [id, why] = [ledger.rootOf(order.id), heard(record.reason as string, record.why)];
  const facts = { time: receivedAt, order: id };
  if (!order.follows) {
    const isDear = why.code === "held.best-given-away";
    const advice = isDear ? { ...why, code: "alert.best-given-away" } : because("alert.held", { why });
    return alertOf({ ...facts, kind: "held", why: advice }, "order.cancel", { id });
  }
  const stranded = because("alert.stranded", { place: order.pickup.place.id, why });
  return alertOf({ ...facts, kind: "stranded", why: stranded }, "order.cancel", { id, back: true });
}

function benchAlert(
  { ledger }: DispatcherContext,
  { truck, since: time, cause }: { truck: string; since: number; cause: BenchCause },
): Alert {
  const kind = cause === "declining" ? "unreliable" : cause;
  const why =
    kind === "standing" ? because("alert.standing", { minutes: STANDSTILL_SECONDS / 60 }) : because(`alert.${kind}`);
  return kind === "standing" && uncollectedOrders(ledger, truck).length > 0
    ? alertOf({ kind, time, truck, why }, "truck.release", { id: truck })
    : alertOf({ kind, time, truck, why }, "alert.clear", { id: `${kind}:${truck}` });
}

/** All that wants a person's eye, most urgent first, with at most `most` of the orders that no truck can take. */
export function alertsOf(context: DispatcherContext, most: number): { alerts: Alert[]; total: number } {
  const { ledger, fleet } = context;
  const held = ledger.orders.held(most);
  const withCancelled = new Set(ledger.parts.holdersOfCancelled());
  const all = [
    ...ledger.alerts.all().map(storedAlert),
    ...held.records.map((record): Alert => heldAlert(context, record)),
    ...fleet.reliability.benched().map((benched): Alert => benchAlert(context, benched)),
    ...ledger.trucks.all().flatMap((record): Alert[] => {
      const { id } = record.truck;
      const isOnCourse = isOnSchedule(context, id) && cutOffStops(context, id).length === 0;
      const isWell = fleet.get(id)?.online && !withCancelled.has(id) && isOnCourse;
      const parts = isWell ? [] : ledger.parts.ofTruck(id);
      return [...truckAlerts(context, record, parts), ...parts.flatMap((part): Alert[] => partAlerts(context, part))];
    }),
  ];
  const alerts = [...new Map(all.map((alert): [string, Alert] => [alert.id, alert])).values()];
  alerts.sort((a, b): number => ALERT_KINDS.indexOf(a.kind) - ALERT_KINDS.indexOf(b.kind) || b.time - a.time);
  return { alerts: alerts.slice(0, most), total: alerts.length + held.count - held.records.length };
}
