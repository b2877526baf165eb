import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import type { Message } from "@haulbid/shared/protocol/messages";
import { DEFAULT_FLEET, DISPATCHER, topicOf } from "@haulbid/shared/protocol/topics";
import { LiveFleet } from "../../demo/live-fleet.ts";
import { plainClient } from "../bare-call.ts";
import type { Figure } from "../figure.ts";
import { patiently, until } from "../resources.ts";
import { checkPriced, STOPS, type Workload } from "./workload.ts";

const BIDS = 10_000;
const BIDS_PER_SAMPLE = 100;
const LIMIT_MB = 250;

function megabytes(pid: number, field: "Rss" | "Pss"): number {
  const totals = readFileSync(`/proc/${pid}/smaps_rollup`, "utf8");
  return Number(new RegExp(`^${field}:\\s*(\\d+) kB`, "m").exec(totals)?.[1]) / 1024;
}

function sample(agent: number): Record<"agent" | "lookups" | "rss" | "pss", number> {
  const child = Number.parseInt(execFileSync("ps", ["-o", "pid=", "--ppid", String(agent)], { encoding: "utf8" }), 10);
  const [own, lookups] = [megabytes(agent, "Rss"), megabytes(child, "Rss")];
  return { agent: own, lookups, rss: own + lookups, pss: megabytes(agent, "Pss") + megabytes(child, "Pss") };
}

async function giveRoute(fleet: LiveFleet, { truck, start, routeOrders }: Workload): Promise<void> {
  await fleet.addTruck({ ...truck, start: start.id, end: undefined });
  await fleet.ready();
  const orders = routeOrders.map(({ id, load, pickup: { place: from }, delivery: { place: to } }): OrderRequest => {
    return { id, load, pickup: { lat: from.lat, lon: from.lon }, delivery: { lat: to.lat, lon: to.lon } };
  });
  await fleet.operator.run("order.add", { orders });
  await until("the route", async (): Promise<boolean> => (await fleet.views())[0].stopCount === STOPS);
}

/** The calls are published beside the dispatcher, so that none is awarded and the route stays as it is. */
async function callAndSample(fleet: LiveFleet, workload: Workload): Promise<ReturnType<typeof sample>[]> {
  const { id } = workload.truck;
  const client = await plainClient(fleet.url, topicOf(DEFAULT_FLEET, "bid", id));
  try {
    const samples: ReturnType<typeof sample>[] = [];
    let priced = 0;
    for (let count = 1; count <= BIDS; count++) {
      const bid = new Promise<Message<"bid">>((resolve): void => {
        client.once("message", (_topic, payload): void => resolve(JSON.parse(String(payload))));
      });
      client.publish(topicOf(DEFAULT_FLEET, "call", DISPATCHER), JSON.stringify(workload.newCall()));
      priced += Number((await patiently("a bid", bid)).bids[0].steps.length > 0);
      if (count % BIDS_PER_SAMPLE === 0) samples.push(sample(fleet.trucks.get(id)?.agent.pid as number));
    }
    checkPriced(priced, BIDS);
    return samples;
  } finally {
    await client.endAsync(true);
  }
}

/** A real agent process with its sensors, and its lookup process, through bids that are all for new places. */
export async function measureAgentMemory(
  programs: string,
  data: string,
  path: string,
  workload: Workload,
): Promise<Figure[]> {
  const [map, pace] = [
    { path, places: workload.junctions },
    { start: Date.now() / 1000, speed: 1 },
  ];
  const fleet = new LiveFleet({ programs, data, port: 0, map, pace, kgPer: {}, lateCostPerHour: 0, trading: true });
  try {
    await fleet.start();
    await giveRoute(fleet, workload);
    const samples = await callAndSample(fleet, workload);
    const most = (field: keyof (typeof samples)[number]): number =>
      Math.max(...samples.map((each): number => each[field]));
    const name = `most in ${BIDS} bids for new places`;
    return [
      { name: `${name}: the agent's RSS`, value: most("agent"), unit: "MB" },
      { name: `${name}: the lookups' RSS`, value: most("lookups"), unit: "MB" },
      { name: `${name}: sum of RSS`, value: most("rss"), unit: "MB", limit: LIMIT_MB },
      { name: `${name}: sum of PSS`, value: most("pss"), unit: "MB" },
    ];
  } finally {
    await fleet.stop();
  }
}
