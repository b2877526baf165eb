import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { Random } from "@haulbid/shared/runtime/random";
import { Crowd } from "./crowd.ts";
import type { Figure } from "./figure.ts";
import { withHub } from "./hub.ts";
import { pointInRegion } from "./region.ts";
import { inScratchFolder, until } from "./resources.ts";

const DELAY_MS = 150;
const TOWN_KM = 10;
/** Longer than any search here, so a fleet that is silent for so long has stopped trading. */
const QUIET_MS = 5000;
const SETTLING_PATIENCE_MS = 600_000;

interface Burst {
  trucks: number;
  orders: number;
  mostRoundTrips?: number;
  mostSeconds?: number;
}

const BURSTS: Burst[] = [
  { trucks: 6, orders: 200, mostRoundTrips: 80 },
  { trucks: 50, orders: 1000, mostSeconds: 60 },
];

interface Course {
  awardedMs: number;
  settledMs: number;
  plannedKm: number;
}

function ordersInTown(count: number): OrderRequest[] {
  const random = new Random(1);
  const job = (): OrderRequest["pickup"] => ({ ...pointInRegion(random, TOWN_KM), service: 120 });
  return Array.from({ length: count }, (_, index): OrderRequest => {
    return { id: `o${index}`, load: { kg: 200 + random.below(2000) }, pickup: job(), delivery: job() };
  });
}

async function importAtOnce(crowd: Crowd, orders: OrderRequest[]): Promise<Course> {
  const awarded = new Set<string>();
  const began = performance.now();
  let [lastAward, lastTrading] = [began, began];
  crowd.awarded.on((order): void => {
    if (!awarded.has(order)) lastAward = lastTrading = performance.now();
    awarded.add(order);
  });
  const noteTrading = (): void => {
    lastTrading = performance.now();
  };
  for (const { bus } of crowd.members) for (const kind of ["invite", "instruction"] as const) bus.on(kind, noteTrading);
  await crowd.operator.run("order.add", { orders });
  await until("the awards", (): boolean => awarded.size === orders.length);
  await until("the last trade", (): boolean => performance.now() - lastTrading > QUIET_MS, SETTLING_PATIENCE_MS);
  const plannedKm = crowd.members.reduce(
    (sum, { agent }): number => sum + (agent.announcer.announced?.km ?? Number.NaN),
    0,
  );
  return { awardedMs: lastAward - began, settledMs: lastTrading - began, plannedKm };
}

function play({ trucks, orders }: Burst, delayMs: number): Promise<Course> {
  const options = { agents: trucks, trades: true, delayMs, sideKm: TOWN_KM };
  return inScratchFolder((data) =>
    withHub(data, (hub) => Crowd.during(hub, data, options, (crowd) => importAtOnce(crowd, ordersInTown(orders)))),
  );
}

export async function measureLinks(_programs: string, short: boolean): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const burst of short ? BURSTS.slice(0, 1) : BURSTS) {
    const [slow, quick] = [await play(burst, DELAY_MS), await play(burst, 0)];
    const name = `${burst.orders} orders, ${burst.trucks} trucks`;
    figures.push(
      { name: `${name}: all awarded`, value: slow.awardedMs / 1000, unit: "s", limit: burst.mostSeconds },
      {
        name: `${name}: that time in round trips`,
        value: slow.awardedMs / (2 * DELAY_MS),
        unit: "",
        limit: burst.mostRoundTrips,
      },
      { name: `${name}: trading has settled`, value: slow.settledMs / 1000, unit: "s" },
      { name: `${name}: the same with no delay`, value: quick.settledMs / 1000, unit: "s" },
      { name: `${name}: planned km, against no delay`, value: slow.plannedKm / quick.plannedKm, unit: "times" },
    );
  }
  return figures;
}
