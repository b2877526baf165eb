import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { UserError } from "@haulbid/shared/input/errors";
import type { Order } from "@haulbid/shared/model/order";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { type FleetOptions, LiveFleet } from "../../demo/live-fleet.ts";
import { until } from "../resources.ts";
import { cpuSecondsIn } from "../unit/metered-agent.ts";
import { STOPS, type Workload } from "./workload.ts";

/** Memory is in megabytes. The last four are of the agent and its map's process together. */
export type Usage = Record<"agent" | "lookups" | "rss" | "pss" | "peak" | "cpuSeconds", number>;

function megabytes(pid: number, file: string, field: string): number {
  return (
    Number(new RegExp(`^${field}:\\s*(\\d+) kB`, "m").exec(readFileSync(`/proc/${pid}/${file}`, "utf8"))?.[1]) / 1024
  );
}

export function usageOf(agent: number): Usage {
  const child = Number.parseInt(execFileSync("ps", ["-o", "pid=", "--ppid", String(agent)], { encoding: "utf8" }), 10);
  const both = (read: (pid: number) => number): number => read(agent) + read(child);
  const [own, lookups] = [agent, child].map((pid) => megabytes(pid, "smaps_rollup", "Rss"));
  return {
    agent: own,
    lookups,
    rss: own + lookups,
    pss: both((pid) => megabytes(pid, "smaps_rollup", "Pss")),
    peak: both((pid) => megabytes(pid, "status", "VmHWM")),
    cpuSeconds: both((pid) => cpuSecondsIn(readFileSync(`/proc/${pid}/stat`, "utf8"))),
  };
}

export function requestOf({ id, load, pickup: { place: from }, delivery: { place: to } }: Order): OrderRequest {
  return { id, load, pickup: { lat: from.lat, lon: from.lon }, delivery: { lat: to.lat, lon: to.lon } };
}

/** Real processes on the map at `path`, in real time. */
export async function withFleet<Result>(
  folders: Pick<FleetOptions, "programs" | "data">,
  path: string,
  { junctions }: Workload,
  use: (fleet: LiveFleet) => Promise<Result>,
): Promise<Result> {
  if (!existsSync("/proc/self/smaps_rollup")) throw new UserError("This part reads /proc. Run it on Linux.");
  const [map, pace] = [
    { path, places: junctions },
    { start: Date.now() / 1000, speed: 1 },
  ];
  const fleet = new LiveFleet({ ...folders, port: 0, map, pace, kgPer: {}, lateCostPerHour: 0, trading: true });
  try {
    await fleet.start();
    return await use(fleet);
  } finally {
    await fleet.stop();
  }
}

export async function giveRoute(fleet: LiveFleet, { truck, start, routeOrders }: Workload): Promise<void> {
  await fleet.addTruck({ ...truck, start: start.id, end: undefined });
  await fleet.ready();
  await fleet.operator.run("order.add", { orders: routeOrders.map(requestOf) });
  await until("the route", async (): Promise<boolean> => (await fleet.views())[0].stopCount === STOPS);
}

/** A quote awards nothing, so the route stays as it is. Returns how many trucks gave a price. */
export async function quoteNewPlaces(fleet: LiveFleet, workload: Workload): Promise<number> {
  const quote = await fleet.operator.run("order.quote", { order: requestOf(workload.newCall().lots[0].order) });
  return quote.bidCount;
}
