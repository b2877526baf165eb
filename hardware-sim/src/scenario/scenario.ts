import { validate } from "@haulbid/shared/input/validate";
import { checkOrderRequest, orderRequestFields } from "@haulbid/shared/model/order-request";
import { amount, name, seconds } from "@haulbid/shared/model/units";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { checkMap, checkUniqueIds, mapFields, refuseInto } from "@haulbid/shared/travel/map-schema";
import * as z from "zod";
import { scenarioTruckSchema } from "./scenario-truck.ts";

export const SCENARIO_FORMAT = "haulbid-scenario/1";
export const MAX_TRUCKS = 10_000;
/** A scenario's trucks know all their shifts from the start, so its orders go to them as soon as they are announced. */
export const SCENARIO_PLAN_AHEAD_SECONDS = 365 * DAY_SECONDS;
const MAX_ORDERS = 200_000;
const MAX_INCIDENTS = 1000;

export type { ScenarioTruck } from "./scenario-truck.ts";

const orderSchema = orderRequestFields.extend({ announced: seconds.optional() }).superRefine(checkOrderRequest);
export type ScenarioOrder = z.infer<typeof orderSchema>;

const period = z.strictObject({ at: seconds, until: seconds.optional() });
const incidentSchema = z
  .discriminatedUnion(
    "kind",
    [
      period.extend({ kind: z.literal("closure"), road: name }),
      period.extend({ kind: z.literal("breakdown"), truck: name }),
    ],
    'must be "closure" or "breakdown"',
  )
  .refine(({ at, until = Infinity }): boolean => at <= until, { path: ["until"], message: "must not be before at" });
type Incident = z.infer<typeof incidentSchema>;

const scenarioFields = mapFields.extend({
  format: z.literal(SCENARIO_FORMAT, `must be "${SCENARIO_FORMAT}"`),
  name: z.string().optional(),
  source: z.string().optional(),
  lateCostPerHour: amount.optional(),
  trucks: z.array(scenarioTruckSchema).max(MAX_TRUCKS),
  orders: z.array(orderSchema).max(MAX_ORDERS),
  incidents: z.array(incidentSchema).max(MAX_INCIDENTS).optional(),
  expect: z.unknown().optional(),
});
export type Scenario = z.infer<typeof scenarioFields>;

function checkReferences({ travel, places, trucks, orders, incidents }: Scenario, context: z.RefinementCtx): void {
  const refuse = refuseInto(context);
  checkUniqueIds(trucks, ["trucks"], refuse);
  checkUniqueIds(orders, ["orders"], refuse);
  const placeIds = new Set(places.map((place): string => place.id));
  const truckIds = new Set(trucks.map((truck): string => truck.id));
  const checkPlace = (id: string | undefined, ...path: PropertyKey[]): void => {
    if (id === undefined) refuse(path, "is missing; a scenario names its places");
    else if (!placeIds.has(id)) refuse(path, `unknown place "${id}"; add it to places`);
  };
  const roadIds = new Set(travel.kind === "graph" ? travel.roads.map((road): string => road.id) : []);
  incidents?.forEach((incident, index): void => {
    if (incident.kind === "closure" && !roadIds.has(incident.road)) {
      refuse(["incidents", index, "road"], `unknown road "${incident.road}"; name one in travel.roads`);
    } else if (incident.kind === "breakdown" && !truckIds.has(incident.truck)) {
      refuse(["incidents", index, "truck"], `unknown truck "${incident.truck}"; add it to trucks`);
    }
  });
  trucks.forEach(({ start, end }, index): void => {
    checkPlace(start, "trucks", index, "start");
    if (end !== undefined) checkPlace(end, "trucks", index, "end");
  });
  orders.forEach(({ pickup, delivery, truck }, index): void => {
    checkPlace(pickup.place, "orders", index, "pickup", "place");
    checkPlace(delivery.place, "orders", index, "delivery", "place");
    if (truck !== undefined && !truckIds.has(truck)) refuse(["orders", index, "truck"], `unknown truck "${truck}"`);
  });
}

const scenarioSchema = scenarioFields.superRefine(checkMap).superRefine(checkReferences);

/** `source` is named in the error, along with each wrong field. */
export function checkScenario(data: unknown, source: string): Scenario {
  return validate(scenarioSchema, data, source);
}

/** The orders by the instant at which they become known, earliest first. */
export function announcements({ orders }: Scenario): [number, ScenarioOrder[]][] {
  const byTime = new Map<number, ScenarioOrder[]>();
  for (const order of orders) {
    const together = byTime.get(order.announced ?? 0) ?? [];
    together.push(order);
    byTime.set(order.announced ?? 0, together);
  }
  return [...byTime].sort(([a], [b]): number => a - b);
}

export interface IncidentChange {
  time: number;
  kind: Incident["kind"];
  /** The road or the truck. */
  id: string;
  /** The road is closed, or the truck broken, from here on. */
  holds: boolean;
}

/** Each moment at which an incident begins or ends, earliest first. Those of one road or truck may overlap. */
export function incidentChanges({ incidents = [] }: Scenario): IncidentChange[] {
  const idOf = (incident: Incident): string => (incident.kind === "closure" ? incident.road : incident.truck);
  return incidents
    .flatMap((incident): IncidentChange[] => {
      const [{ kind, at, until }, id] = [incident, idOf(incident)];
      const alike = incidents.filter((other): boolean => other.kind === kind && idOf(other) === id);
      return (until === undefined ? [at] : [at, until]).map((time): IncidentChange => {
        return {
          time,
          kind,
          id,
          holds: alike.some((other): boolean => other.at <= time && time < (other.until ?? Infinity)),
        };
      });
    })
    .sort((a, b): number => a.time - b.time);
}

export interface Reading {
  scenario: Scenario;
  /** What the user must know to read the figures of a converted file. */
  notes: string[];
}
