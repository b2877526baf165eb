import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import { inState } from "@haulbid/dispatcher/core/ledger/part-table";
import type { OrderRecord } from "@haulbid/dispatcher/core/ledger/records";
import type { TradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { InlineSearcher } from "@haulbid/vehicle-agent/market/searcher";
import { OUTCOME_FORMAT, type Outcome } from "../scenario/outcome.ts";
import type { Stage } from "./stage.ts";
import type { VirtualClock } from "./virtual-clock.ts";

export interface ReplayOptions {
  /** Undefined for the plain auction: no trades, and no waiting to set off. */
  trading: TradingPolicy | undefined;
  seed: number;
  /** In place of the scenario's places and travel. */
  map?: RoadMap;
}

/** A replay, with or without faults. */
export interface Played {
  readonly stage: Stage;
  readonly clock: VirtualClock;
  readonly ledger: Ledger;
  readonly trucks: ReadonlyMap<string, { searcher: InlineSearcher }>;
  /** Plays until nothing is left to happen. `onTick` runs after each timer. */
  run(options?: { onTick?: () => void }): this;
  outcome(): Outcome;
}

function whyUnserved(ledger: Ledger, { order, reason }: OrderRecord): string {
  if (reason !== null) return reason;
  const carriers = inState(ledger.partsUnder(order.id), "awarded", "aboard").map(({ truck }): string => truck);
  const held = ledger.orders.handOvers(order.id).find((handOver): boolean => handOver.reason !== null);
  const where = carriers.length > 0 ? `it is on board ${[...new Set(carriers)].join(", ")}` : "it was put down";
  return held
    ? `${where} at ${held.order.pickup.place.id}, and no truck can fetch it: ${held.reason}`
    : `${where}, and no open road leads on`;
}

export function outcomeOf({ trucks, scenario }: Stage, ledger: Ledger): Outcome {
  const unserved = ledger.orders.list(["open", "awarded", "underway"], scenario.orders.length).reverse();
  return {
    format: OUTCOME_FORMAT,
    trucks: trucks.map(({ truck, body }): Outcome["trucks"][number] => ({ id: truck.id, visits: body.visits })),
    unserved: unserved.map((record): Outcome["unserved"][number] => ({
      order: record.order.id,
      reason: whyUnserved(ledger, record),
    })),
  };
}
