import { orderCondition } from "@haulbid/dispatcher/core/ledger/truck-entries";
import { type TradingPolicy, tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { Turn } from "@haulbid/shared/runtime/clock";
import { Random } from "@haulbid/shared/runtime/random";
import type { Scenario } from "../../scenario/scenario.ts";
import type { Handled } from "../../world/crew.ts";
import { randomDay } from "../random-day.ts";
import { withCarrierRules } from "../random-rules.ts";
import { addChangesOfMind } from "./changes-of-mind.ts";
import { FaultyReplay } from "./faulty-replay.ts";

/** The days are short and the fleets small, so that faults and incidents often meet on one truck and one order. */
const BUSY_SECONDS = 6000;
const MISHAP_CHANCE = 0.08;
/** The other days keep to the plain rules, under which the planner takes other paths. */
const CARRIER_CHANCE = 0.8;
/** On every so many days, enough orders come at once to be awarded in waves. */
const DAYS_PER_BURST = 10;
/** On every so many days, most drivers go their own way, and one may never start. */
const DAYS_PER_WAYWARD = 3;
const WAYWARD_CHANCE = 0.75;
const NO_SHOW_CHANCE = 0.2;
const BURST = { orders: 20, seconds: 1 };
/** What faults test is the making of trades, not how good they are, so the search is shorter than any effort's. */
const TRADING: TradingPolicy = { ...tradingPolicy("quick"), stepsPerAward: 10, stepsPerRound: 30, patience: 2 };

function withIncidents(day: Scenario, random: Random): Scenario {
  const period = (): { at: number; until?: number } => {
    const at = random.below(BUSY_SECONDS);
    return { at, until: random.next() < 0.7 ? at + random.below(BUSY_SECONDS) : undefined };
  };
  const roads = day.travel.kind === "graph" ? day.travel.roads : [];
  const incidents: Scenario["incidents"] = [];
  for (let left = random.below(4); left > 0; left--)
    incidents.push({ kind: "breakdown", truck: random.pick(day.trucks).id, ...period() });
  for (let left = random.below(3); left > 0 && roads.length > 0; left--)
    incidents.push({ kind: "closure", road: random.pick(roads).id, ...period() });
  return { ...day, incidents };
}

/** Senders come up short, and receivers refuse. */
function addMishaps({ stage, plan }: FaultyReplay, random: Random): void {
  for (const { body } of stage.trucks) {
    body.crew.mishap = ({ stop }): Handled | undefined => {
      if (plan.isCalm || random.next() >= MISHAP_CHANCE || stop.action === "leave" || stop.action === "return")
        return undefined;
      return { pieces: random.below(stop.pieces), refused: stop.action === "delivery" };
    };
  }
}

/** The truck wins work and never moves, until the office finds that out and takes it off duty. Later someone drives it home. */
function addNoShow(replay: FaultyReplay, truck: string): void {
  replay.trucks.get(truck)?.driver?.stayAwayUntil(replay.plan.calmAt + BUSY_SECONDS);
  replay.clock.at(replay.plan.calmAt, Turn.sense, (): void => {
    // One that has broken down for good is no one's to send.
    if (replay.stage.trucks.some((rig): boolean => rig.truck.id === truck && rig.body.isBroken)) return;
    replay.command(({ ledger }): void => orderCondition(ledger, truck, "off-duty"));
  });
}

/** A random day with faults, on which trucks also break down, roads close, docks fall short, and the office and drivers change their minds. */
export function badDay(seed: number): FaultyReplay {
  const random = new Random(new Random(seed).seed());
  const trading = random.next() < 0.7 ? TRADING : undefined;
  const size = { trucks: 1 + random.below(4), orders: 2 + random.below(5), seconds: BUSY_SECONDS / 2 };
  const plain = randomDay(seed, seed % DAYS_PER_BURST === 5 ? { ...size, ...BURST } : size);
  const day = random.next() < CARRIER_CHANCE ? withCarrierRules(plain, random) : plain;
  const wayward = seed % DAYS_PER_WAYWARD === 0 ? day.trucks.filter(() => random.next() < WAYWARD_CHANCE) : [];
  const ids = wayward.map(({ id }): string => id);
  const replay = new FaultyReplay(withIncidents(day, random), { trading, seed }, 2 * BUSY_SECONDS, ids);
  if (ids.length > 0 && random.next() < NO_SHOW_CHANCE) addNoShow(replay, ids[0]);
  addMishaps(replay, random);
  addChangesOfMind(replay, random, BUSY_SECONDS);
  return replay;
}
