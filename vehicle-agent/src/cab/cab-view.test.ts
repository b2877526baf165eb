import type { Details } from "@haulbid/shared/model/details";
import { handOverTerms } from "@haulbid/shared/model/follow-on";
import type { Order } from "@haulbid/shared/model/order";
import { IN_MEMORY } from "@haulbid/shared/runtime/database";
import { expect, onTestFinished, test, vi } from "vitest";
import { MILL, pallets, SensedTruck, SHOP, YARD } from "../journey/testing/sensed-truck.ts";
import { SqliteAgentStore } from "../store/sqlite-agent-store.ts";
import { cabView, pausesBeyond } from "./cab-view.ts";

const OF_ORDER = { customer: "Acme", goods: "Flour" };
const PICKUP = { address: "1 Mill Lane", contact: "Ann", phone: "+44 20 7946 0001" };
const DELIVERY = { address: "2 High Street", note: "Ring twice" };
const DETAILS: Details = { ...OF_ORDER, pickup: PICKUP, delivery: DELIVERY };

function shown({ agent }: SensedTruck) {
  const status = { gps: {}, scale: {}, uplink: { waitingReports: 0 } };
  return cabView(agent, status).jobs.map((job) => [job.action, job.details]);
}

function awarded(order: Order = pallets("a", 3)) {
  const store = new SqliteAgentStore(IN_MEMORY, "t1");
  onTestFinished(store.close);
  const truck = new SensedTruck({ store, trades: true });
  truck.stand(YARD, 1);
  truck.instruct({ kind: "award", order, parts: [{ part: "p", pieces: order.pieces }] });
  truck.instruct({ kind: "details", order: "a", details: DETAILS });
  truck.wait(1);
  return { truck, store };
}

function load(truck: SensedTruck) {
  truck.pullIn(MILL);
  truck.agent.driver.finish({ part: "p" });
  truck.wait(1);
}

test("each job shows its own side of the details, after a restart too", () => {
  const { truck, store } = awarded();
  const jobs = [
    ["pickup", { ...OF_ORDER, ...PICKUP }],
    ["delivery", { ...OF_ORDER, ...DELIVERY }],
  ];
  expect(shown(truck)).toEqual(jobs);
  expect(shown(new SensedTruck({ store }))).toEqual(jobs);
});

test("the place of a hand-over has no address or contact", () => {
  const { truck } = awarded(handOverTerms(pallets("a", 3), "h1", 3, YARD, 0));
  expect(shown(truck)).toEqual([
    ["collect", OF_ORDER],
    ["delivery", { ...OF_ORDER, ...DELIVERY }],
  ]);
});

test.each([
  [MILL, { ...OF_ORDER, ...PICKUP }],
  [YARD, OF_ORDER],
])("a return shows the pickup's address only if it goes there: %j", (place, details) => {
  const { truck } = awarded();
  load(truck);
  truck.instruct({ kind: "return", part: "p", place });
  expect(shown(truck)).toEqual([["return", details]]);
});

test("later details replace the first, are written only if they differ, and announce no route", () => {
  const { truck, store } = awarded();
  const [save, notices] = [vi.spyOn(store, "saveDetails"), truck.sent("route").length];
  for (const details of [DETAILS, { goods: "Rye" }, { goods: "Rye" }])
    truck.instruct({ kind: "details", order: "a", details });
  truck.wait(1);
  expect(shown(truck)[0]).toEqual(["pickup", { goods: "Rye" }]);
  expect(save).toHaveBeenCalledOnce();
  expect(truck.sent("route")).toHaveLength(notices);
  expect(truck.sent("instruction-receipt").at(-1)?.seq).toBe(5);
});

test("details go with the order's last past job, and late ones are not kept", () => {
  const { truck, store } = awarded();
  load(truck);
  expect([...store.loadDetails().keys()]).toEqual(["a"]);
  truck.pullIn(SHOP);
  truck.agent.driver.finish({ part: "p" });
  expect(store.loadDetails().size).toBe(1);
  truck.wait(86_500);
  truck.assign(pallets("b", 1));
  expect(store.loadDetails().size).toBe(0);
  truck.instruct({ kind: "details", order: "a", details: DETAILS });
  expect(store.loadDetails().size).toBe(0);
});

test("no message of the truck holds any details", () => {
  const { truck } = awarded();
  truck.hear("invite", {
    trade: "x",
    host: "t2",
    members: ["t1", "t2"],
    seed: 1,
    steps: 1,
    leastGain: 0,
    foresight: 0,
  });
  truck.bidOn(pallets("b", 1));
  expect(truck.sent("plan")[0].route?.orders).toHaveLength(1);
  load(truck);
  expect(JSON.stringify(truck.messages)).not.toMatch(/Acme|Flour|Mill Lane|7946|Ring twice/);
});

const LUNCH = { kind: "break", from: 1000, until: 3700 } as const;
const NIGHT = { kind: "off-shift", from: 20_000, until: 60_000 } as const;
const DUE = { kind: "drive", to: SHOP, pause: { ...LUNCH, from: 1100, until: 3800 } } as const;

test.each([
  ["the one due on this drive is not told twice", DUE, 5000, 0, [NIGHT]],
  ["one planned after the next stop is not the one due on the road", DUE, 900, 0, [LUNCH, NIGHT]],
  ["the one under way is not told twice", { kind: "wait", pause: "break" } as const, 5000, 1200, [NIGHT]],
  ["one that is over is left out", { kind: "wait" } as const, 5000, 3700, [NIGHT]],
])("of the planned pauses, %s", (_rule, task, start, now, expected) => {
  const stops = [{ part: "p", order: "a", action: "delivery" as const, pieces: 1, start }];
  expect(pausesBeyond(task, { pauses: [LUNCH, NIGHT], stops }, now)).toEqual(expected);
});
