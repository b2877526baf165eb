import type { LiveFleet } from "../../demo/live-fleet.ts";
import type { Figure } from "../figure.ts";
import { giveRoute, quoteNewPlaces, type Usage, usageOf } from "./live-agents.ts";
import { checkPriced, type Workload } from "./workload.ts";

const BIDS_PER_SAMPLE = 100;
const LIMIT_MB = 250;

/** A real agent process with its sensors, and its lookup process, through bids that are all for new places. */
export async function measureAgentMemory(fleet: LiveFleet, workload: Workload, bids: number): Promise<Figure[]> {
  await giveRoute(fleet, workload);
  const samples: Usage[] = [];
  let priced = 0;
  for (let count = 1; count <= bids; count++) {
    priced += await quoteNewPlaces(fleet, workload);
    if (count % BIDS_PER_SAMPLE === 0) samples.push(usageOf(fleet.trucks.get(workload.truck.id)?.agent.pid as number));
  }
  checkPriced(priced, bids);
  const most = (field: keyof Usage): number => Math.max(...samples.map((each): number => each[field]));
  const name = `most in ${bids} bids for new places`;
  return [
    { name: `${name}: the agent's RSS`, value: most("agent"), unit: "MB" },
    { name: `${name}: the lookups' RSS`, value: most("lookups"), unit: "MB" },
    { name: `${name}: sum of RSS`, value: most("rss"), unit: "MB", limit: LIMIT_MB },
    { name: `${name}: sum of PSS`, value: most("pss"), unit: "MB" },
  ];
}
