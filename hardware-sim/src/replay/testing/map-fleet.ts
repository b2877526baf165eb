import { addOrders } from "@haulbid/dispatcher/core/ledger/order-entries";
import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { Dispatcher } from "@haulbid/dispatcher/dispatcher";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Vehicle } from "@haulbid/shared/model/vehicle";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import { MemoryMailStore } from "@haulbid/shared/runtime/mail-store";
import { Random } from "@haulbid/shared/runtime/random";
import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { SensorFeed } from "@haulbid/vehicle-agent/journey/sensor-feed";
import { InlineSearcher } from "@haulbid/vehicle-agent/market/searcher";
import { MemoryAgentStore } from "@haulbid/vehicle-agent/store/agent-store";
import { onTestFinished, vi } from "vitest";
import { MemoryNetwork } from "../memory-network.ts";
import { VirtualClock } from "../virtual-clock.ts";

/** A dispatcher and agents on an OpenStreetMap map. The clock stands still, and only the lookups take time. */
export function mapFleet(folder: string, { trading = false, timeoutMs = 30_000 } = {}) {
  const [clock, network, map] = [new VirtualClock(), new MemoryNetwork(), new OsmMap(folder, { timeoutMs })];
  const errors: object[] = [];
  const log = { info() {}, warn() {}, error: (facts: object) => void errors.push(facts) };
  const dispatcher = new Dispatcher({
    clock,
    map,
    log,
    bus: network.busFor(DISPATCHER),
    lateCostPerHour: 0,
    database: openDatabase(IN_MEMORY, LEDGER_FORMAT).database,
    mail: new MemoryMailStore(),
    trading: trading ? tradingPolicy("normal") : undefined,
    random: new Random(1),
  });
  const { ledger, fleet } = dispatcher.context;
  dispatcher.start();
  onTestFinished(() => map.close());

  /** Lets the fleet work until `check` returns something. */
  const until = <Result>(check: () => Result | undefined | false): Promise<Result> => {
    const step = () => {
      do network.settle();
      while (clock.tick(clock.now()));
      if (errors.length > 0) throw new Error(JSON.stringify(errors));
      return check();
    };
    return vi.waitUntil(step, { timeout: 20_000, interval: 5 }) as Promise<Result>;
  };

  const addTruck = (id: string, place: Place, vehicle?: Vehicle) => {
    const truck = { id, capacity: { pallets: 10 }, costPerKm: 1, skills: [], vehicle };
    const parts = { map, clock, log, kgPer: {}, settleMs: 0, bus: network.busFor(id), store: new MemoryAgentStore() };
    const agent = new Agent({ ...parts, truck: () => truck, searcher: trading ? new InlineSearcher() : undefined });
    const arrival = { radiusM: 100, dwellSeconds: 30 };
    const { gps } = new SensorFeed(agent.context, agent.journey, {
      arrival,
      hasScale: false,
      positionEverySeconds: 10,
    });
    agent.journey.standAt(place);
    agent.start();
    network.connectAll();
    return { agent, gps };
  };

  /** Resolves with the winner and its price, or with the reason why the order is held. */
  const auction = async (id: string, from: Place, to: Place, terms: Partial<Order> = {}) => {
    const job = (place: Place) => ({ place, service: 0 });
    const order = { id, load: { pallets: 1 }, pieces: 1, pickup: job(from), delivery: job(to), ...terms };
    addOrders(ledger, [{ order, revenue: 0 }]);
    const event = await until(() => ledger.orders.events(id)[1]);
    if (event.kind !== "awarded") return { reason: ledger.orders.get(id)?.reason };
    const [{ truck, price }] = event.winners;
    await until(() => fleet.get(truck)?.route?.stops.some((stop) => stop.order === id));
    return { truck, price };
  };

  const heard = { votes: 0, proposals: [] as string[] };
  const listener = network.busFor("listener");
  listener.on("proposal", ({ trade }) => heard.proposals.push(trade));
  listener.on("vote", () => heard.votes++);
  /** Counts the finished searches in which that truck took part, from now on. */
  const searchesWith = (truck: string) => {
    const trades = new Set<string>();
    network.busFor(truck).on("invite", ({ trade }) => trades.add(trade));
    return () => heard.proposals.filter((trade) => trades.has(trade)).length;
  };

  const pass = (seconds: number) => {
    const end = clock.now() + seconds;
    clock.afterMs(1000 * seconds, () => {});
    do network.settle();
    while (clock.tick(end));
  };

  const holder = (order: string) => ledger.parts.ofOrder(order)[0]?.truck;
  return { map, ledger, fleet, until, pass, addTruck, auction, holder, searchesWith, votes: () => heard.votes };
}
