import { resolveOrder } from "@haulbid/dispatcher/commands/resolve-order";
import { Dispatcher } from "@haulbid/dispatcher/dispatcher";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/ledger/format";
import type { Ledger } from "@haulbid/dispatcher/ledger/ledger";
import { addOrders, type NewOrder } from "@haulbid/dispatcher/ledger/order-entries";
import { closeRoad, openRoad } from "@haulbid/dispatcher/ledger/road-entries";
import type { TradingPolicy } from "@haulbid/dispatcher/market/trading-policy";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { Turn } from "@haulbid/shared/runtime/clock";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import type { Log } from "@haulbid/shared/runtime/log";
import { MemoryMailStore } from "@haulbid/shared/runtime/mail-store";
import { Random } from "@haulbid/shared/runtime/random";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { OPEN_ROADS, type RoadMap, type Travel } from "@haulbid/shared/travel/travel";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { InlineSearcher } from "@haulbid/vehicle-agent/market/searcher";
import { MemoryAgentStore } from "@haulbid/vehicle-agent/store/agent-store";
import { OUTCOME_FORMAT, type Outcome } from "../scenario/outcome.ts";
import { announcements, roadChanges, type Scenario, type ScenarioTruck } from "../scenario/scenario.ts";
import { SimulatedTruck } from "../world/simulated-truck.ts";
import { MemoryNetwork } from "./memory-network.ts";
import { VirtualClock } from "./virtual-clock.ts";

export interface ReplayOptions {
  /** Undefined for the plain auction: no trades, and no waiting to set off. */
  trading: TradingPolicy | undefined;
  seed: number;
}

export interface ReplayedTruck {
  agent: Agent;
  body: SimulatedTruck;
  searcher: InlineSearcher;
}

/** With no faults injected, a warning means that the logic is wrong. */
const STRICT_LOG: Log = {
  info: (): void => {},
  warn: (facts, message): void => STRICT_LOG.error(facts, message),
  error: (facts, message): never => {
    throw "err" in facts ? facts.err : new Error(`${message}: ${JSON.stringify(facts)}`);
  },
};

/** A scenario played by the live agent and dispatcher classes, in virtual time and over an in-memory bus. */
export class Replay {
  readonly clock = new VirtualClock();
  readonly network = new MemoryNetwork();
  readonly trucks = new Map<string, ReplayedTruck>();
  readonly dispatcher: Dispatcher;
  private readonly map: RoadMap;
  /** As the drivers find them. */
  private roads: Travel;

  constructor(
    private readonly scenario: Scenario,
    private readonly options: ReplayOptions,
  ) {
    const { clock, network } = this;
    this.map = new DescribedMap(scenario);
    this.roads = this.map.travel(OPEN_ROADS);
    this.dispatcher = new Dispatcher({
      clock,
      bus: network.busFor(DISPATCHER),
      log: STRICT_LOG,
      map: this.map,
      lateCostPerHour: scenario.lateCostPerHour ?? 0,
      database: openDatabase(IN_MEMORY, LEDGER_FORMAT).database,
      mail: new MemoryMailStore(),
      trading: options.trading,
      random: new Random(options.seed),
    });
    this.dispatcher.start();
    for (const truck of scenario.trucks) this.trucks.set(truck.id, this.addTruck(truck));
    // The fleet is not told beforehand when a road will open again.
    for (const { time, road, closed } of roadChanges(scenario)) {
      clock.at(time, Turn.sense, (): void => {
        if (closed) closeRoad(this.ledger, { id: road, road });
        else openRoad(this.ledger, road);
        this.roads = this.map.travel({ closures: this.ledger.roads.all() });
      });
    }
    for (const [time, orders] of announcements(scenario)) {
      clock.at(time, Turn.sense, (): void => {
        addOrders(
          this.ledger,
          orders.map((order): NewOrder => resolveOrder(this.dispatcher.context, order)),
        );
      });
    }
    network.connectAll();
  }

  get ledger(): Ledger {
    return this.dispatcher.context.ledger;
  }

  /** Plays until nothing is left to happen, or until a time. `onTick` runs after each timer. */
  run({ until = Infinity, onTick }: { until?: number; onTick?: () => void } = {}): this {
    do {
      this.network.settle();
      onTick?.();
    } while (this.clock.tick(until));
    return this;
  }

  outcome(): Outcome {
    const trucks = [...this.trucks].map(([id, { body }]): Outcome["trucks"][number] => ({ id, visits: body.visits }));
    const unserved = this.ledger.orders
      .list(["open", "awarded", "underway"], this.scenario.orders.length)
      .reverse()
      .map(({ order, reason }): Outcome["unserved"][number] => ({
        order: order.id,
        reason: reason ?? this.strandedReason(order.id),
      }));
    return { format: OUTCOME_FORMAT, trucks, unserved };
  }

  private strandedReason(order: string): string {
    const trucks = this.ledger.parts
      .ofOrder(order)
      .filter(({ state }): boolean => state !== "delivered")
      .map(({ truck }): string => truck);
    return `it is on board ${[...new Set(trucks)].join(", ")}, and no open road leads on`;
  }

  private addTruck({ id, capacity, costPerKm = 1, skills = [], start, end, shift }: ScenarioTruck): ReplayedTruck {
    const { clock, map } = this;
    const truck: Truck = { id, capacity, costPerKm, skills, shift, end: end === undefined ? end : map.places.get(end) };
    const searcher = new InlineSearcher();
    const agent = new Agent({
      truck: (): Truck => truck,
      map,
      kgPer: {},
      settleMs: 0,
      clock,
      bus: this.network.busFor(id),
      log: STRICT_LOG,
      store: new MemoryAgentStore(),
      searcher: this.options.trading && searcher,
    });
    const { journey } = agent;
    const { logbook } = agent.context;
    const place = map.places.get(start) as Place;
    const body = new SimulatedTruck(place, (): Travel => this.roads, clock);
    // The driver reads the agent's task in the cab, and tells it what the sensor watches would notice.
    logbook.changed.on((): void => body.follow(logbook.state.task));
    body.enteredRoad.on((turning): void => journey.approach(turning));
    body.arrived.on((): void => journey.arrive(clock.now()));
    body.finishedJob.on((): void => journey.finishJobs(1));
    journey.standAt(place);
    agent.start();
    return { agent, body, searcher };
  }
}
