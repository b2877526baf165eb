import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import type { Paid } from "@haulbid/shared/protocol/mail";
import { Mailbox } from "@haulbid/shared/runtime/mailbox";
import { Random } from "@haulbid/shared/runtime/random";
import { afterEach, expect, test, vi } from "vitest";
import type { Outcome } from "../../scenario/outcome.ts";
import { SimulatedTruck } from "../../world/simulated-truck.ts";
import { randomDay } from "../random-day.ts";
import { withCarrierRules } from "../random-rules.ts";
import { Replay } from "../replay.ts";
import { badDay } from "./bad-day.ts";
import { FaultyReplay } from "./faulty-replay.ts";

afterEach(() => void vi.restoreAllMocks());

const SEEDS = Array.from({ length: 12 }, (_, index) => index + 1);

function violations(seeds = SEEDS): string[] {
  return seeds.flatMap((seed) => {
    try {
      badDay(seed).run().close();
      return [];
    } catch (error) {
      return [`seed ${seed}: ${error}`];
    }
  });
}

const someDayBreaks = (rule: string) => SEEDS.some((seed) => violations([seed])[0]?.includes(rule));

test.each([1, 2])("with no fault injected, SQLite and the wire give the plain replay's outcome (seed %i)", (seed) => {
  const plain = randomDay(seed, { trucks: 4, orders: 16, seconds: 20_000 });
  const rules = seed === 1 ? plain : withCarrierRules(plain, new Random(seed));
  const day = { ...rules, incidents: [{ kind: "breakdown" as const, truck: "t0", at: 9000, until: 15_000 }] };
  const options = { trading: tradingPolicy("quick"), seed };
  // Its last call for the open orders finds later reasons for them.
  const done = ({ trucks, unserved }: Outcome) => ({ trucks, unserved: unserved.map(({ order }) => order) });
  expect(done(new FaultyReplay(day, options, 0).run().outcome())).toEqual(
    done(new Replay(day, options).run().outcome()),
  );
});

test("the same seed gives the same faults and the same outcome", () => {
  const [first, second] = [badDay(7).run(), badDay(7).run()];
  expect(first.plan.counts.loss).toBeGreaterThan(0);
  expect([first.plan.counts, first.outcome()]).toEqual([second.plan.counts, second.outcome()]);
});

test("no rule breaks on bad days", () => {
  expect(violations()).toEqual([]);
});

test("on some of them drivers go their own way", () => {
  const deeds = [3, 6, 9, 12, 15, 18].flatMap((seed) =>
    [...badDay(seed).run().trucks.values()].flatMap(({ driver }) => driver?.deeds ?? []),
  );
  expect(deeds).toEqual(expect.arrayContaining(["wentFirst", "skipped", "outOfTurn", "undid", "corrected"]));
});

test("with drivers whose corrections never reach the books, these are found wrong", () => {
  const { receive } = Mailbox.prototype;
  vi.spyOn(Mailbox.prototype, "receive").mockImplementation(function (this: Mailbox<unknown>, peer, letter, act) {
    receive.call(this, peer, letter, (letter.body as { kind: string }).kind === "undone" ? () => {} : act);
  });
  expect(violations([3, 6, 9, 12, 15, 18])).not.toEqual([]);
});

test("with drivers who ignore the pauses that they are shown, the hours break", () => {
  const { follow } = SimulatedTruck.prototype;
  vi.spyOn(SimulatedTruck.prototype, "follow").mockImplementation(function (this: SimulatedTruck, task) {
    follow.call(this, task.kind === "drive" ? { ...task, pause: undefined } : task);
  });
  expect(someDayBreaks("broke its driveBeforeBreak")).toBe(true);
});

test.each<[string, (paid: Paid) => Paid]>([
  ["the seconds on duty", (paid) => ({ ...paid, seconds: 2 * paid.seconds, wages: 2 * paid.wages })],
  ["the wages of the booked time", (paid) => ({ ...paid, wages: 0 })],
  ["the charges per shift", (paid) => ({ ...paid, shifts: 0 })],
])("with reports that misstate %s, the books are found wrong", (what, misstate) => {
  const { receive } = Mailbox.prototype;
  vi.spyOn(Mailbox.prototype, "receive").mockImplementation(function (this: Mailbox<unknown>, peer, letter, act) {
    const body = letter.body as { paid?: Paid };
    receive.call(this, peer, body.paid ? { ...letter, body: { ...body, paid: misstate(body.paid) } } : letter, act);
  });
  expect(someDayBreaks(what)).toBe(true);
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

test("a truck that was sent on a closed road, and never set off, stops waiting to", () => {
  expect(violations([7807])).toEqual([]);
});

test("a correction that crosses a hand-over, an undoing a withdrawal, or a skip a trade, leaves the books right", () => {
  expect(violations([2346, 2415, 2895])).toEqual([]);
});

test("a job won at the dock where the truck is at work is priced for today, and so keeps the shift", () => {
  expect(violations([1586])).toEqual([]);
});

test("stranded cargo is offered again after the office has recorded its delivery by mistake", () => {
  expect(violations([3473, 3616])).toEqual([]);
});

test("a pickup that the office moves while its order is cancelled stays moved", () => {
  expect(violations([4661])).toEqual([]);
});

test("a window that opens after the shift has closed calls no driver back to work", () => {
  expect(violations([5884])).toEqual([]);
});

test("a job that ends by a clock set back, or while the unit is down, leaves the count of hours true", () => {
  expect(violations([20, 1808, 3406, 4477, 4987, 9049])).toEqual([]);
});
