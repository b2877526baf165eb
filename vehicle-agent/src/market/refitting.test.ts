import { instructionLetterSchema } from "@haulbid/shared/protocol/mail";
import { expect, test } from "vitest";
import { pallets, SensedTruck, YARD } from "../journey/testing/sensed-truck.ts";
import { MemoryAgentStore } from "../store/agent-store.ts";

const editsOf = (fields: object, time = 1) => Object.entries(fields).map(([field, value]) => ({ field, value, time }));

test("fields and values of a later version are passed over, and hold up no letter", () => {
  const truck = new SensedTruck();
  const edits = editsOf({ wings: 2, id: "t9", vehicle: { axles: 3 }, end: "nowhere", costPerKm: 5 });
  const letter = { stream: "ledger", seq: 1, oldest: 1, body: { kind: "settings", edits, more: true } };
  truck.instruct(instructionLetterSchema.parse(letter).body);
  truck.instruct({ kind: "condition", condition: "broken" });
  expect(truck.state.condition).toBe("broken");
  expect(truck.sent("presence")).toMatchObject([
    { truck: { id: "t1", costPerKm: 5, vehicle: undefined, end: undefined }, editedAt: 1 },
  ]);
});

test("an edit is taken once, and an older one does not undo it", () => {
  const truck = new SensedTruck();
  for (const [costPerKm, time] of [
    [5, 2],
    [5, 2],
    [3, 1],
  ])
    truck.instruct({ kind: "settings", edits: editsOf({ costPerKm }, time) });
  expect(truck.sent("presence")).toMatchObject([{ truck: { costPerKm: 5 } }]);
});

test("a truck that could not refit its route at once does so after a restart", () => {
  const store = new MemoryAgentStore();
  const before = new SensedTruck({ store });
  before.assign(pallets("big", 8), pallets("small", 2));
  before.instruct({ kind: "settings", edits: editsOf({ capacity: { pallets: 3 } }) });
  expect(before.state.stops).toHaveLength(4);
  const after = new SensedTruck({ store });
  after.agent.journey.standAt(YARD);
  after.wait(1);
  expect(after.state.stops.map(({ part }) => part)).toEqual(["small", "small"]);
  expect(after.state.edits?.plannedFor).toBeUndefined();
});
