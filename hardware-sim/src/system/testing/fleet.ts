import type { OrderView } from "@haulbid/dispatcher/features/orders/order-views";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { expect, onTestFinished } from "vitest";
import { type FleetOptions, LiveFleet } from "../../demo/live-fleet.ts";
import { eventually, PROGRAMS, scratchFolder } from "./programs.ts";

/** Places along one straight road, named by their kilometre. At 60 km/h, ten of them take two real seconds. */
const ROAD: FleetOptions["map"] = {
  travel: { kind: "plane", speedKmh: 60 },
  places: [0, 10, 20, 30, 40].map((x): { id: string; x: number; y: number } => ({ id: `km${x}`, x, y: 0 })),
};
const SPEED = 300;

/** A real dispatcher process with no trucks yet, for the length of a test. A pallet weighs 400 kg. */
export async function startFleet(options: Partial<FleetOptions> = {}): Promise<LiveFleet> {
  const fleet = new LiveFleet({
    programs: PROGRAMS,
    data: scratchFolder(),
    port: 0,
    map: ROAD,
    pace: { start: Date.now() / 1000, speed: SPEED },
    kgPer: { pallets: 400 },
    lateCostPerHour: 100,
    trading: true,
    ...options,
  });
  onTestFinished(async (): Promise<void> => {
    await fleet.stop();
    fleet.failure.throwIfAborted();
  });
  await fleet.start();
  return fleet;
}

export function pallets(id: string, count: number, from: string, to: string): OrderRequest {
  return { id, load: { pallets: count }, pieces: count, pickup: { place: from }, delivery: { place: to } };
}

export function orderReaches(fleet: LiveFleet, id: string, state: OrderView["state"]): Promise<OrderView> {
  return eventually(async (): Promise<OrderView> => {
    const order = await fleet.operator.run("order.show", { id });
    expect(order.state).toBe(state);
    return order;
  });
}

/** What a truck has physically done, such as "pickup 3 of a at km10". */
export function jobsDone(fleet: LiveFleet, truck: string): string[] {
  return (fleet.trucks.get(truck)?.body.visits ?? []).flatMap(({ place, jobs }): string[] =>
    jobs.map(({ action, pieces, order }): string => `${action} ${pieces} of ${order} at ${place}`),
  );
}
