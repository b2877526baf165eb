import { createRequire } from "node:module";
import { join } from "node:path";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import type { Message } from "@haulbid/shared/protocol/messages";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Bus } from "@haulbid/shared/runtime/bus";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import { lookupConfig } from "@haulbid/shared/travel/osm/valhalla-config";
import { valhallaModule } from "@haulbid/shared/travel/osm/valhalla-package";
import { costingOf } from "@haulbid/shared/travel/osm/vehicle-rules";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { placeOf } from "@haulbid/vehicle-agent/planning/route";
import { MemoryAgentStore } from "@haulbid/vehicle-agent/store/agent-store";
import { MemoryNetwork } from "../../replay/memory-network.ts";
import { type Figure, percentile } from "../figure.ts";
import { until, WARNINGS_ONLY } from "../resources.ts";
import { checkPriced, STOPS, Workload } from "./workload.ts";

const WARM_UP_CALLS = 200;
const CALLS = 1000;
const LIMIT_TIMES_BARE = 1.5;
const KNOWN_LIMIT_MS = 2;

/** Times the two matrices without which no bid can be made: in this process, with nothing of haulbid around them. */
function bareTimer(map: OsmMap, folder: string, route: Place[]): (order: Order) => Promise<number> {
  const { Actor } = createRequire(import.meta.url)(valhallaModule());
  const actor = new Actor(JSON.stringify(lookupConfig(join(folder, map.manifest.tileFolder), map.bounds)));
  const located = (places: Place[]): object[] => places.map(({ lat, lon }): object => ({ lat, lon }));
  const matrix = (from: Place[], to: Place[]): Promise<unknown> =>
    actor.matrix({ sources: located(from), targets: located(to), verbose: false, ...costingOf(Workload.vehicle) });
  return async ({ pickup, delivery }): Promise<number> => {
    const [began, docks] = [performance.now(), [pickup.place, delivery.place]];
    await matrix(route, docks);
    await matrix(docks, [...route.slice(1), delivery.place]);
    return performance.now() - began;
  };
}

/** From a call's arrival at an agent until its bid is sent. Each order is called twice: new, then known. */
export async function measureBidTimes(map: OsmMap, folder: string, workload: Workload): Promise<Figure[]> {
  const [network, bidSent] = [new MemoryNetwork(), new Signal<[Message<"bid">]>()];
  const { truck, start, routeOrders } = workload;
  const dispatcher = network.busFor(DISPATCHER);
  const send: Bus["send"] = (kind, message): void => void (kind === "bid" && bidSent.emit(message as Message<"bid">));
  const bus = { ...network.busFor(truck.id), send };
  const parts = { map, bus, kgPer: {}, settleMs: 0, clock: new RealClock(), log: WARNINGS_ONLY };
  const agent = new Agent({ ...parts, truck: (): Truck => truck, store: new MemoryAgentStore() });
  const timeBid = (call: Message<"call">): Promise<{ ms: number; isPriced: boolean }> =>
    new Promise((resolve): void => {
      const began = performance.now();
      const cancel = bidSent.on(({ bids }): void => {
        resolve({ ms: performance.now() - began, isPriced: bids[0].steps.length > 0 });
        cancel();
      });
      dispatcher.send("call", call);
      network.settle();
    });
  const stop = agent.start();
  try {
    agent.journey.standAt(start);
    routeOrders.forEach((order, index): void => {
      const body = { kind: "award" as const, order, parts: [{ part: order.id, pieces: 1 }] };
      dispatcher.send("instruction", { stream: "bench", seq: index + 1, oldest: 1, body }, truck.id);
    });
    network.settle();
    const { logbook } = agent.context;
    await until("the route", (): boolean => logbook.state.stops.length === STOPS);
    const timeBare = bareTimer(map, folder, [start, ...logbook.state.stops.map(placeOf)]);
    const rounds: { bare: number; fresh: number; known: number }[] = [];
    let priced = 0;
    for (let round = -WARM_UP_CALLS; round < CALLS; round++) {
      const call = workload.newCall();
      const bare = await timeBare(call.lots[0].order);
      // A copy, as from the wire: nothing may be remembered by the identity of its objects.
      const [fresh, known] = [await timeBid(call), await timeBid(structuredClone(call))];
      if (round < 0) continue;
      rounds.push({ bare, fresh: fresh.ms, known: known.ms });
      priced += Number(fresh.isPriced);
    }
    checkPriced(priced, CALLS);
    const ms = (kind: keyof (typeof rounds)[number], share: number): number =>
      percentile(
        rounds.map((round): number => round[kind]),
        share,
      );
    return [
      { name: "bare Valhalla matrices: median", value: ms("bare", 0.5), unit: "ms" },
      { name: "bare Valhalla matrices: p95", value: ms("bare", 0.95), unit: "ms" },
      { name: "a bid for new places: median", value: ms("fresh", 0.5), unit: "ms" },
      { name: "a bid for new places: p95", value: ms("fresh", 0.95), unit: "ms" },
      {
        name: "that p95 against the bare one",
        value: ms("fresh", 0.95) / ms("bare", 0.95),
        unit: "times",
        limit: LIMIT_TIMES_BARE,
      },
      { name: "a bid for known places: median", value: ms("known", 0.5), unit: "ms" },
      { name: "a bid for known places: p95", value: ms("known", 0.95), unit: "ms", limit: KNOWN_LIMIT_MS },
    ];
  } finally {
    stop();
  }
}
