import { setTimeout as sleep } from "node:timers/promises";
import type { FleetStatus } from "@haulbid/dispatcher/features/figures/fleet-commands";
import { MAX_ORDERS_PER_REQUEST } from "@haulbid/dispatcher/features/orders/commands";
import type { OrderView } from "@haulbid/dispatcher/features/orders/order-views";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { type Ending, EndWatch } from "./ending.ts";
import { Feed } from "./feed.ts";
import type { Launched } from "./launch.ts";
import { liveOrder } from "./scenario-time.ts";
import type { Screen } from "./screen.ts";
import type { Script } from "./script.ts";

export interface Performance extends Launched {
  script: Script;
  speed: number;
  screen?: Screen;
}

const POLL_MS = 250;
const LONGEST_SLEEP_MS = 60_000;

async function sleepUntil(time: number, { fleet, zero, speed }: Performance, signal: AbortSignal): Promise<void> {
  const msLeft = (): number => ((zero + time - fleet.clock.now()) / speed) * 1000;
  while (msLeft() > 0) await sleep(Math.min(msLeft(), LONGEST_SLEEP_MS), undefined, { signal });
}

/** As in a replay, the fleet is not told beforehand when a road will open again, or a truck be repaired. */
async function causeIncidents(show: Performance, signal: AbortSignal): Promise<void> {
  const { operator, trucks } = show.fleet;
  for (const { time, kind, id, holds } of show.script.incidents ?? []) {
    await sleepUntil(time, show, signal);
    if (kind === "closure") await operator.run(holds ? "road.close" : "road.open", { road: id });
    else if (trucks.get(id)?.body.isBroken !== holds) {
      trucks.get(id)?.body.setBroken(holds);
      await operator.run(holds ? "truck.breakdown" : "truck.repair", { id });
    }
  }
}

async function announceOrders(show: Performance, signal: AbortSignal): Promise<void> {
  const { fleet, zero, script } = show;
  for (const [time, announced] of script.announcements) {
    await sleepUntil(time, show, signal);
    for (const { id, pickup, pieces = 1 } of announced) {
      if (pickup.place !== undefined) fleet.docks.put({ order: id, place: pickup.place }, pieces);
    }
    const orders = announced.map((order): OrderRequest => liveOrder(order, zero));
    while (orders.length > 0) {
      signal.throwIfAborted();
      await fleet.operator.run("order.add", { orders: orders.splice(0, MAX_ORDERS_PER_REQUEST) });
    }
  }
}

/** Announces the script's orders on time and shows what follows, until the fleet has come to its end. */
export async function play(show: Performance, signal: AbortSignal): Promise<Ending> {
  const { fleet, screen } = show;
  const [feed, endWatch] = [screen && new Feed(fleet, show.zero), new EndWatch()];
  let [allAnnounced, moreIncidents] = [false, true];
  const watch = async (): Promise<Ending> => {
    for (;;) {
      await sleep(POLL_MS, undefined, { signal });
      const status: FleetStatus = await fleet.operator.run("fleet.status", {});
      const trucks = await fleet.views();
      const news = (await feed?.poll(trucks)) ?? [];
      signal.throwIfAborted();
      screen?.show(news, status, trucks);
      const driversIdle = [...fleet.trucks.values()].every(({ body }): boolean => body.isIdle || body.isPausing);
      const ending = allAnnounced && endWatch.judge(status, trucks, driversIdle, performance.now());
      // Work that is left may only be waiting for a road to open, or for a repair.
      if (!ending || (moreIncidents && (ending === "stuck" || status.orders.open > 0))) continue;
      const isLater = ({ callAt }: OrderView): boolean => callAt !== undefined;
      if (!(await fleet.ordersIn(["open"])).some(isLater)) return ending;
      endWatch.startAgain();
    }
  };
  // The demo may end before its last incident, so only a failure of this counts.
  const incidentFailure = new Promise<never>((_, reject): void => {
    causeIncidents(show, signal).then((): void => {
      moreIncidents = false;
    }, reject);
  });
  const announcing = announceOrders(show, signal).then((): void => {
    allAnnounced = true;
  });
  return (await Promise.race([Promise.all([watch(), announcing]), incidentFailure]))[0];
}
