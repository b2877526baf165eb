import { Random } from "@haulbid/shared/runtime/random";
import { describe, expect, test } from "vitest";
import type { Outcome } from "../scenario/outcome.ts";
import { randomDay } from "./random-day.ts";
import { withCarrierRules } from "./random-rules.ts";
import { summarise } from "./summary.ts";
import { audit } from "./testing/audit.ts";
import { replayOf } from "./testing/scenarios.ts";

const SEEDS = Array.from({ length: 30 }, (_, index) => index + 1);

describe.each([
  ["the plain auction", false],
  ["trading", true],
])("with %s", (_name, trading) => {
  test("random days keep every rule, and the ledger agrees with what the trucks did", () => {
    let unserved = 0;
    for (const seed of SEEDS) {
      const replay = replayOf(randomDay(seed), trading).run();
      expect(replay.ledger.trucks.totals().cost, `seed ${seed}`).toBeCloseTo(
        audit(randomDay(seed), replay.outcome()),
        4,
      );
      unserved += replay.outcome().unserved.length;
    }
    expect(unserved).toBeLessThan(SEEDS.length);
  });

  test("so do random days under a carrier's rules, and the summary gives the audit's cost", () => {
    const seeds = SEEDS.slice(0, 15);
    let [pauses, delivered] = [0, 0];
    for (const seed of seeds) {
      const day = withCarrierRules(randomDay(seed, { trucks: 3, orders: 10, seconds: 10_000 }), new Random(seed));
      const replay = replayOf(day, trading).run();
      const outcome = replay.outcome();
      const summary = summarise(replay, outcome);
      expect(summary.cost, `seed ${seed}`).toBeCloseTo(audit(day, outcome), 3);
      expect(replay.ledger.trucks.totals().cost + summary.costParts.subcontracts).toBeCloseTo(summary.cost, 3);
      pauses += outcome.trucks.flatMap(({ visits }) => visits.flatMap((visit) => visit.pauses ?? [])).length;
      delivered += summary.delivered;
    }
    expect(pauses).toBeGreaterThan(seeds.length);
    expect(delivered).toBeGreaterThan(4 * seeds.length);
  });

  test("removing the orders announced after some time changes nothing before that time", () => {
    const cut = 9000;
    const before = ({ trucks }: Outcome) =>
      trucks.map(({ visits }) =>
        visits
          .filter(({ depart }) => depart < cut)
          .map((visit) => ({ ...visit, jobs: visit.jobs.filter(({ start }) => start < cut) })),
      );
    for (const seed of SEEDS.slice(0, 12)) {
      const day = randomDay(seed);
      const morning = { ...day, orders: day.orders.filter(({ announced = 0 }) => announced < cut) };
      const [whole, early] = [day, morning].map((scenario) => replayOf(scenario, trading).run().outcome());
      expect(before(whole).flat().length).toBeGreaterThan(0);
      expect(whole).not.toEqual(early);
      expect(before(whole)).toEqual(before(early));
    }
  });
});

test("the same seed gives the same outcome, and another seed searches differently", () => {
  const outcomes = (seed: number) => [1, 2, 3].map((day) => replayOf(randomDay(day), true, seed).run().outcome());
  expect(outcomes(7)).toEqual(outcomes(7));
  expect(outcomes(7)).not.toEqual(outcomes(8));
});

test("when all is known at the start, the ledger's saving is what trading took off the auction's cost", () => {
  const day = randomDay(2);
  const orders = day.orders.map(({ pickup, delivery, ...order }) => ({
    ...order,
    announced: 0,
    pickup: { place: pickup.place },
    delivery: { place: delivery.place },
  }));
  const { ledger } = replayOf({ ...day, orders }, true).run();
  const awards = orders.flatMap(({ id }) => ledger.orders.events(id)).filter((event) => event.kind === "awarded");
  const auctioned = awards.flatMap(({ winners }) => winners).reduce((sum, { price }) => sum + price, 0);
  expect(ledger.counter("savedCost")).toBeGreaterThan(0);
  expect(auctioned - ledger.trucks.totals().cost).toBeCloseTo(ledger.counter("savedCost"), 4);
});
