import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import { Dispatcher } from "@haulbid/dispatcher/dispatcher";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import type { Log } from "@haulbid/shared/runtime/log";
import { MemoryMailStore } from "@haulbid/shared/runtime/mail-store";
import { Random } from "@haulbid/shared/runtime/random";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { InlineSearcher } from "@haulbid/vehicle-agent/market/searcher";
import { MemoryAgentStore } from "@haulbid/vehicle-agent/store/agent-store";
import type { Outcome } from "../scenario/outcome.ts";
import { SCENARIO_PLAN_AHEAD_SECONDS, type Scenario } from "../scenario/scenario.ts";
import type { SimulatedTruck } from "../world/simulated-truck.ts";
import { MemoryNetwork } from "./memory-network.ts";
import { staffOffice } from "./office.ts";
import { outcomeOf, type Played, type ReplayOptions } from "./played.ts";
import { Stage } from "./stage.ts";
import type { VirtualClock } from "./virtual-clock.ts";

export interface ReplayedTruck {
  agent: Agent;
  body: SimulatedTruck;
  searcher: InlineSearcher;
}

/** In a replay, a warning means that the logic is wrong. */
export const STRICT_LOG: Log = {
  info: (): void => {},
  warn: (facts, message): void => STRICT_LOG.error(facts, message),
  error: (facts, message): never => {
    throw "err" in facts ? facts.err : new Error(`${message}: ${JSON.stringify(facts)}`);
  },
};

/** A scenario played by the live agent and dispatcher classes, in virtual time and over an in-memory bus. */
export class Replay implements Played {
  readonly stage: Stage;
  readonly clock: VirtualClock;
  readonly network = new MemoryNetwork();
  readonly trucks = new Map<string, ReplayedTruck>();
  readonly dispatcher: Dispatcher;

  constructor(scenario: Scenario, { trading, seed, map: ownMap }: ReplayOptions, log = STRICT_LOG) {
    const { network } = this;
    this.stage = new Stage(scenario, ownMap);
    const { clock, map } = this.stage;
    this.clock = clock;
    this.dispatcher = new Dispatcher({
      clock,
      bus: network.busFor(DISPATCHER),
      log,
      map,
      lateCostPerHour: scenario.lateCostPerHour ?? 0,
      database: openDatabase(IN_MEMORY, LEDGER_FORMAT).database,
      mail: new MemoryMailStore(),
      trading,
      planAheadSeconds: SCENARIO_PLAN_AHEAD_SECONDS,
      random: new Random(seed),
    });
    this.dispatcher.start();
    for (const { truck, terms, body, seat } of this.stage.trucks) {
      const [searcher, bus, store] = [new InlineSearcher(), network.busFor(truck.id), new MemoryAgentStore()];
      const parts = { map, kgPer: {}, settleMs: 0, clock, bus, log, store, searcher: trading && searcher };
      const agent = new Agent({ ...parts, truck: terms });
      seat.connect(agent);
      agent.start();
      this.trucks.set(truck.id, { agent, body, searcher });
    }
    staffOffice(this.stage, (errand): void => errand(this.dispatcher.context));
    network.connectAll();
  }

  get ledger(): Ledger {
    return this.dispatcher.context.ledger;
  }

  /** With `until`, plays only to that time. */
  run({ until = Infinity, onTick }: { until?: number; onTick?: () => void } = {}): this {
    do {
      this.network.settle();
      onTick?.();
    } while (this.clock.tick(until));
    return this;
  }

  outcome(): Outcome {
    return outcomeOf(this.stage, this.ledger);
  }
}
