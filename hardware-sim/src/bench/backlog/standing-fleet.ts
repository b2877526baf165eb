import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import { addOrders } from "@haulbid/dispatcher/core/ledger/order-entries";
import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { Dispatcher } from "@haulbid/dispatcher/dispatcher";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import { MESSAGES } from "@haulbid/shared/protocol/messages";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Bus } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import { Random } from "@haulbid/shared/runtime/random";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { InlineSearcher } from "@haulbid/vehicle-agent/market/searcher";
import { MemoryAgentStore } from "@haulbid/vehicle-agent/store/agent-store";
import { MemoryNetwork } from "../../replay/memory-network.ts";
import { STRICT_LOG } from "../../replay/replay.ts";
import { VirtualClock } from "../../replay/virtual-clock.ts";
import { publicationOf } from "../data/traffic.ts";

/** A dispatcher and trading agents whose shifts have yet to begin. Only thinking and the map's lookups take real time. */
export class StandingFleet {
  /** Sent and heard by all the trucks together. */
  bytes = 0;
  private readonly clock = new VirtualClock();
  private readonly network = new MemoryNetwork();
  private readonly store = openDatabase(IN_MEMORY, LEDGER_FORMAT);
  private readonly maps: RoadMap[] = [];
  private dispatcher: Dispatcher;
  private stopDispatcher: Cancel;
  private lookups = 0;
  private onLookup?: () => void;

  /** Each truck has a map of its own, as on its unit. */
  constructor(
    private readonly map: RoadMap,
    openMap: () => RoadMap,
    private readonly trucks: { truck: Truck; start: Place }[],
  ) {
    this.dispatcher = this.newDispatcher();
    this.stopDispatcher = this.dispatcher.start();
    for (const { truck, start } of trucks) {
      const parts = { clock: this.clock, bus: this.meteredBus(truck.id), log: STRICT_LOG, kgPer: {}, settleMs: 0 };
      const own = { map: this.watched(openMap()), store: new MemoryAgentStore(), searcher: new InlineSearcher() };
      const agent = new Agent({ ...parts, ...own, truck: () => truck });
      agent.journey.standAt(start);
      agent.start();
    }
    this.network.connectAll();
  }

  get ledger(): Ledger {
    return this.dispatcher.context.ledger;
  }

  add(orders: Order[]): void {
    addOrders(
      this.ledger,
      orders.map((order) => ({ order, revenue: 0 })),
    );
  }

  restartDispatcher(): void {
    this.stopDispatcher();
    this.dispatcher = this.newDispatcher();
    this.stopDispatcher = this.dispatcher.start();
    this.network.connectAll();
  }

  /** Lets the fleet work until `isDone`, or else until nothing is left to do for the next `seconds`. */
  async work(seconds: number, isDone = (): boolean => false): Promise<void> {
    const end = this.clock.now() + seconds;
    this.clock.afterMs(1000 * seconds, () => {});
    for (;;) {
      this.network.settle();
      if (isDone()) return;
      if (this.clock.tick(this.lookups > 0 ? this.clock.now() : end)) continue;
      if (this.lookups === 0) return;
      await new Promise<void>((resolve) => {
        this.onLookup = resolve;
      });
    }
  }

  close(): void {
    this.stopDispatcher();
    for (const map of this.maps) map.close?.();
    this.store.close();
  }

  private newDispatcher(): Dispatcher {
    const { database } = this.store;
    return new Dispatcher({
      database,
      mail: new SqliteMailStore<Instruction>(database),
      clock: this.clock,
      bus: this.meteredBus(DISPATCHER),
      log: STRICT_LOG,
      map: this.map,
      lateCostPerHour: 0,
      trading: tradingPolicy("normal"),
      random: new Random(1),
    });
  }

  private meteredBus(id: string): Bus {
    const bus = this.network.busFor(id);
    const send: Bus["send"] = (kind, message, to): void => {
      const { topic, payload } = publicationOf(kind, message, id, to);
      const isBetweenTrucks = id !== DISPATCHER && "to" in MESSAGES[kind] && to !== undefined;
      const copies = id === DISPATCHER && to === undefined ? this.trucks.length : isBetweenTrucks ? 2 : 1;
      this.bytes += copies * (topic.length + payload.length);
      bus.send(kind, message, to);
    };
    return { ...bus, send };
  }

  /** Counts the lookups under way, since the clock must not pass a deadline while a truck waits for one. */
  private watched(map: RoadMap): RoadMap {
    const [travelFor, watched] = [map.travel.bind(map), new WeakSet<object>()];
    map.travel = (conditions) => {
      const travel = travelFor(conditions);
      if (watched.has(travel)) return travel;
      const prepare = travel.prepare.bind(travel);
      travel.prepare = (wanted, done): void => {
        this.lookups++;
        prepare(wanted, (failure, why): void => {
          done(failure, why);
          this.lookups--;
          this.onLookup?.();
        });
      };
      watched.add(travel);
      return travel;
    };
    this.maps.push(map);
    return map;
  }
}
