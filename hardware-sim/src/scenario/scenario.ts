import { validate } from "@haulbid/shared/input/validate";
import { checkOrderRequest, orderRequestFields } from "@haulbid/shared/model/order-request";
import { amount, measures, name, seconds, skills } from "@haulbid/shared/model/units";
import { vehicleSchema } from "@haulbid/shared/model/vehicle";
import { checkMap, checkUniqueIds, mapFields, refuseInto } from "@haulbid/shared/travel/map-schema";
import * as z from "zod";

export const SCENARIO_FORMAT = "haulbid-scenario/1";
export const MAX_TRUCKS = 10_000;
const MAX_ORDERS = 200_000;
const MAX_INCIDENTS = 1000;

const truckSchema = z.strictObject({
  id: name,
  capacity: measures,
  start: name,
  end: name.optional(),
  shift: z
    .tuple([seconds, seconds])
    .refine(([from, until]): boolean => from <= until, "closes before it opens")
    .optional(),
  costPerKm: amount.optional(),
  skills: skills.optional(),
  vehicle: vehicleSchema.strict().optional(),
});
export type ScenarioTruck = z.infer<typeof truckSchema>;

const orderSchema = orderRequestFields.extend({ announced: seconds.optional() }).superRefine(checkOrderRequest);
export type ScenarioOrder = z.infer<typeof orderSchema>;

const closureSchema = z
  .strictObject({
    kind: z.literal("closure", 'must be "closure", the only kind of incident that can be played'),
    at: seconds,
    until: seconds.optional(),
    road: name,
  })
  .refine(({ at, until = Infinity }): boolean => at <= until, { path: ["until"], message: "must not be before at" });

const scenarioFields = mapFields.extend({
  format: z.literal(SCENARIO_FORMAT, `must be "${SCENARIO_FORMAT}"`),
  name: z.string().optional(),
  source: z.string().optional(),
  lateCostPerHour: amount.optional(),
  trucks: z.array(truckSchema).max(MAX_TRUCKS),
  orders: z.array(orderSchema).max(MAX_ORDERS),
  incidents: z.array(closureSchema).max(MAX_INCIDENTS).optional(),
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
  incidents?.forEach(({ road }, index): void => {
    if (!roadIds.has(road)) refuse(["incidents", index, "road"], `unknown road "${road}"; name one in travel.roads`);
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

interface RoadChange {
  time: number;
  road: string;
  closed: boolean;
}

/** Each moment at which a road closes or opens, earliest first. Closures of one road may overlap. */
export function roadChanges({ incidents = [] }: Scenario): RoadChange[] {
  const isClosed = (road: string, time: number): boolean =>
    incidents.some((other): boolean => other.road === road && other.at <= time && time < (other.until ?? Infinity));
  return incidents
    .flatMap(({ road, at, until }): RoadChange[] => {
      const times = until === undefined ? [at] : [at, until];
      return times.map((time): RoadChange => ({ time, road, closed: isClosed(road, time) }));
    })
    .sort((a, b): number => a.time - b.time);
}
