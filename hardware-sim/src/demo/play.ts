import { setTimeout as sleep } from "node:timers/promises";
import type { FleetStatus } from "@haulbid/dispatcher/commands/fleet-commands";
import { MAX_ORDERS_PER_REQUEST } from "@haulbid/dispatcher/commands/order-commands";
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

async function announceOrders({ fleet, zero, script, speed }: Performance, signal: AbortSignal): Promise<void> {
  for (const [time, announced] of script.announcements) {
    const msLeft = (): number => ((zero + time - fleet.clock.now()) / speed) * 1000;
    while (msLeft() > 0) await sleep(Math.min(msLeft(), LONGEST_SLEEP_MS), undefined, { signal });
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
  const [feed, endWatch] = [screen && new Feed(fleet), new EndWatch()];
  let allAnnounced = false;
  const watch = async (): Promise<Ending> => {
    for (;;) {
      await sleep(POLL_MS, undefined, { signal });
      const status: FleetStatus = await fleet.operator.run("fleet.status", {});
      const trucks = await fleet.views();
      const news = (await feed?.poll()) ?? [];
      signal.throwIfAborted();
      screen?.show(news, status, trucks);
      const driversIdle = [...fleet.trucks.values()].every(({ body }): boolean => body.isIdle);
      const ending = allAnnounced && endWatch.judge(status, trucks, driversIdle, performance.now());
      if (ending) return ending;
    }
  };
  const announcing = announceOrders(show, signal).then((): void => {
    allAnnounced = true;
  });
  return (await Promise.all([watch(), announcing]))[0];
}
