import type { JobRequest } from "@haulbid/shared/model/order-request";
import type { Random } from "@haulbid/shared/runtime/random";
import type { ScenarioOrder } from "../scenario/scenario.ts";

export interface Trip {
  from: JobRequest;
  to: JobRequest;
  /** In a straight line. */
  km: number;
}

export interface Demand {
  trip(): Trip;
  meanGapSeconds: number;
  /** The least time from an order to its due time. */
  leastLeadSeconds: number;
}

const MINUTE = 60;
const OPENING_ORDERS = 4;
/** Every so many orders, one is too large for most of the trucks, or for all. */
const LARGE_EVERY = 7;

function randomOrder(number: number, announced: number, demand: Demand, random: Random): ScenarioOrder {
  const { from, to, km } = demand.trip();
  const pallets = number % LARGE_EVERY === 3 ? 14 + random.below(9) : 1 + random.below(5);
  const service = MINUTE + 20 * pallets;
  return {
    id: `o${number}`,
    announced,
    load: { pallets },
    pieces: pallets,
    revenue: Math.round(12 + 2 * km + 3 * pallets),
    pickup: { ...from, service },
    delivery: { ...to, service, due: announced + demand.leastLeadSeconds + random.below(40) * MINUTE },
  };
}

/** Orders of pallets that never end. */
export function* randomOrders(demand: Demand, random: Random): Iterable<[number, ScenarioOrder[]]> {
  for (let number = 1, time = 0; ; number++) {
    if (number > OPENING_ORDERS) time += Math.round(2 * demand.meanGapSeconds * random.next());
    yield [time, [randomOrder(number, time, demand, random)]];
  }
}
