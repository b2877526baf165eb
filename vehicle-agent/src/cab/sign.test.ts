import type { Instruction } from "@haulbid/shared/protocol/mail";
import { IN_MEMORY } from "@haulbid/shared/runtime/database";
import { expect, onTestFinished, test } from "vitest";
import { MILL, pallets, YARD } from "../journey/testing/sensed-truck.ts";
import { SqliteAgentStore } from "../store/sqlite-agent-store.ts";
import { CabRig } from "./testing/cab-rig.ts";

const AWARD: Instruction = { kind: "award", order: pallets("c", 1), parts: [{ part: "c", pieces: 1 }] };
const amended = (delivery: object): Instruction => {
  return { kind: "amend", order: pallets("a", 3, { delivery: { ...pallets("a", 3).delivery, ...delivery } }) };
};
const twoOrders = (options = {}) => CabRig.sentOut([pallets("a", 3), pallets("b", 2)], options);

test.each<[Instruction, object]>([
  [AWARD, { what: "added", order: "c", action: "pickup", place: "mill" }],
  [
    { kind: "withdraw", parts: ["b"] },
    { what: "removed", order: "b" },
  ],
  [amended({ place: YARD }), { what: "changed", facts: ["place"], place: "yard" }],
  [amended({ due: 1e11 }), { what: "changed", facts: ["time"] }],
])("the sign says what has changed: %#", (letter, news) => {
  const truck = twoOrders();
  truck.instruct(letter);
  expect(truck.view.news?.parts).toMatchObject([news]);
});

test("it tells of a new order of the stops, and of edited details but not of the first", () => {
  const truck = twoOrders();
  truck.instruct({ kind: "details", order: "a", details: { goods: "flour" } });
  expect(truck.view.news).toBeUndefined();
  truck.instruct({ kind: "details", order: "a", details: { goods: "rye" } });
  truck.instruct({ kind: "reorder", stops: [1, 0, 2, 3].map((turn) => truck.state.stops[turn]) });
  expect(truck.view.news).toMatchObject({ parts: [{ order: "a", facts: ["details"] }], reordered: true });
});

test("work that gets done, even short, is no news, and nor is work that came and went unseen", async () => {
  const truck = twoOrders();
  truck.pullIn(MILL);
  truck.instruct(AWARD);
  truck.instruct({ kind: "withdraw", parts: ["c"] });
  await truck.say({ kind: "done", job: "pickup b", pieces: 1 });
  expect(truck.view.news).toBeUndefined();
});

test("it outlives a restart, and stays if more has changed than the driver has read", async () => {
  const store = new SqliteAgentStore(IN_MEMORY, "t1");
  onTestFinished(store.close);
  const truck = twoOrders({ store });
  truck.instruct(AWARD);
  const read = truck.view.news?.change ?? 0;
  truck.instruct({ kind: "withdraw", parts: ["b"] });
  const restarted = new CabRig({ store });
  await restarted.say({ kind: "seen", change: read });
  expect(restarted.view.news?.parts.map(({ what }) => what)).toEqual(["added", "removed"]);
  await restarted.say({ kind: "seen", change: restarted.view.news?.change ?? 0 });
  expect(new CabRig({ store }).view.news).toBeUndefined();
});
