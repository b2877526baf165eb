import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { Mailbox } from "@haulbid/shared/runtime/mailbox";
import { afterEach, expect, test, vi } from "vitest";
import { randomDay } from "../random-day.ts";
import { Replay } from "../replay.ts";
import { badDay } from "./bad-day.ts";
import { FaultyReplay } from "./faulty-replay.ts";

afterEach(() => void vi.restoreAllMocks());

const SEEDS = Array.from({ length: 12 }, (_, index) => index + 1);

function violations(): string[] {
  return SEEDS.flatMap((seed) => {
    try {
      badDay(seed).run().close();
      return [];
    } catch (error) {
      return [`seed ${seed}: ${error}`];
    }
  });
}

test.each([1, 2])("with no fault injected, SQLite and the wire give the plain replay's outcome (seed %i)", (seed) => {
  const day = { ...randomDay(seed), incidents: [{ kind: "breakdown" as const, truck: "t0", at: 9000, until: 15_000 }] };
  const options = { trading: tradingPolicy("quick"), seed };
  expect(new FaultyReplay(day, options, 0).run().outcome()).toEqual(new Replay(day, options).run().outcome());
});

test("the same seed gives the same faults and the same outcome", () => {
  const [first, second] = [badDay(7).run(), badDay(7).run()];
  expect(first.plan.counts.loss).toBeGreaterThan(0);
  expect([first.plan.counts, first.outcome()]).toEqual([second.plan.counts, second.outcome()]);
});

test("no rule breaks on bad days", () => {
  expect(violations()).toEqual([]);
});

test("without the outbox, rules break", () => {
  // Each letter is sent once and forgotten.
  vi.spyOn(Mailbox.prototype, "resend").mockImplementation(function (this: Mailbox<unknown>, peer) {
    this.discard(peer);
  });
  expect(violations().length).toBeGreaterThan(SEEDS.length / 2);
});

test("without the check for repeats, rules break", () => {
  const { receive } = Mailbox.prototype;
  vi.spyOn(Mailbox.prototype, "receive").mockImplementation(function (this: Mailbox<unknown>, peer, letter, act) {
    const isRepeat = letter.seq <= this.lastReceived(peer);
    if (isRepeat) this.transact(() => act(letter.body));
    receive.call(this, peer, letter, act);
  });
  expect(violations().length).toBeGreaterThan(SEEDS.length / 2);
});
