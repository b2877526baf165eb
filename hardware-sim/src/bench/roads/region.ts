import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import type { LiveFleet } from "../../demo/live-fleet.ts";
import { type Figure, percentile } from "../figure.ts";
import { inScratchFolder, until } from "../resources.ts";
import { giveRoute, quoteNewPlaces, requestOf, usageOf, withFleet } from "./live-agents.ts";
import { buildPrintedMap } from "./region-map.ts";
import { checkPriced, Workload } from "./workload.ts";

const SCRIPT = resolve("../shared/tools/region.mjs");
const BURST = { trucks: 2, orders: 30 };
const BIDS = { full: 200, short: 20 };
const LIMITS = { cpuSeconds: 15, medianMs: 500, megabytes: 350 };
/** Trading has settled once no agent works for this share of so many seconds. */
const QUIET = { seconds: 10, share: 0.1 };

async function untilQuiet(cpuSeconds: () => number[]): Promise<void> {
  await until("the last trade", async (): Promise<boolean> => {
    const before = cpuSeconds();
    await sleep(1000 * QUIET.seconds);
    return cpuSeconds().every((used, agent) => used - before[agent] < QUIET.share * QUIET.seconds);
  });
}

async function measureBurst(fleet: LiveFleet, workload: Workload): Promise<Figure[]> {
  for (const [index, start] of workload.junctions.slice(0, BURST.trucks).entries()) {
    await fleet.addTruck({ ...workload.truck, id: `t${index + 1}`, start: start.id, end: undefined, shift: undefined });
  }
  await fleet.ready();
  const most = (field: "cpuSeconds" | "peak"): number => Math.max(...usages().map((usage) => usage[field]));
  const usages = () => [...fleet.trucks.values()].map(({ agent }) => usageOf(agent.pid as number));
  const orders = Array.from({ length: BURST.orders }, () => requestOf(workload.newCall().lots[0].order));
  const began = performance.now();
  await fleet.operator.run("order.add", { orders });
  await until("the awards", async () => (await fleet.ordersIn(["open"])).length === 0);
  const [seconds, cpuToAward] = [(performance.now() - began) / 1000, most("cpuSeconds")];
  await untilQuiet(() => usages().map(({ cpuSeconds }) => cpuSeconds));
  const name = `${BURST.orders} orders for ${BURST.trucks} trucks`;
  return [
    { name: `${name}: all awarded after`, value: seconds, unit: "s" },
    { name: `${name}: an agent's CPU by then`, value: cpuToAward, unit: "s", limit: LIMITS.cpuSeconds },
    {
      name: `${name}: that CPU once trading has settled`,
      value: most("cpuSeconds"),
      unit: "s",
      limit: LIMITS.cpuSeconds,
    },
    { name: `${name}: peak RSS of agent and map`, value: most("peak"), unit: "MB", limit: LIMITS.megabytes },
  ];
}

async function measureBids(fleet: LiveFleet, workload: Workload, bids: number): Promise<Figure[]> {
  await giveRoute(fleet, workload);
  const [ms, name] = [[] as number[], "a quote for new places on a 20-stop route"];
  let priced = 0;
  while (ms.length < bids) {
    const began = performance.now();
    priced += await quoteNewPlaces(fleet, workload);
    ms.push(performance.now() - began);
  }
  checkPriced(priced, bids);
  const { peak } = usageOf(fleet.trucks.get(workload.truck.id)?.agent.pid as number);
  return [
    { name: `${name}: median`, value: percentile(ms, 0.5), unit: "ms", limit: LIMITS.medianMs },
    { name: `${name}: slowest`, value: percentile(ms, 1), unit: "ms" },
    { name: "through those quotes: peak RSS of agent and map", value: peak, unit: "MB", limit: LIMITS.megabytes },
  ];
}

export async function measureRegion(programs: string, short: boolean): Promise<Figure[]> {
  if (!existsSync(SCRIPT)) {
    console.error(`!!! DID NOT RUN, because ${SCRIPT} is missing.`);
    return [];
  }
  return inScratchFolder(async (scratch): Promise<Figure[]> => {
    const path = await buildPrintedMap(SCRIPT, scratch);
    const map = new OsmMap(path);
    const workload = await Workload.on(map).finally((): void => map.close());
    const run = (name: string, measure: (fleet: LiveFleet) => Promise<Figure[]>): Promise<Figure[]> => {
      mkdirSync(join(scratch, name));
      return withFleet({ programs, data: join(scratch, name) }, path, workload, measure);
    };
    return [
      ...(await run("burst", (fleet) => measureBurst(fleet, workload))),
      ...(await run("bids", (fleet) => measureBids(fleet, workload, short ? BIDS.short : BIDS.full))),
    ];
  });
}
