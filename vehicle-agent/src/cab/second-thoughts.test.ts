import { IN_MEMORY } from "@haulbid/shared/runtime/database";
import { expect, onTestFinished, test } from "vitest";
import { OutdatedError } from "../journey/driver.ts";
import { MILL, pallets, SHOP } from "../journey/testing/sensed-truck.ts";
import { SqliteAgentStore } from "../store/sqlite-agent-store.ts";
import { CabRig } from "./testing/cab-rig.ts";

async function loaded(...wanted: Parameters<typeof CabRig.sentOut>) {
  const truck = CabRig.sentOut(...wanted);
  truck.pullIn(MILL);
  await truck.say({ kind: "done", job: "pickup a", pieces: 3 });
  return truck;
}

async function weighedOff() {
  const truck = await loaded();
  truck.pullIn(SHOP);
  for (const kg of [1200, 0]) truck.weigh(kg);
  return truck;
}

test("a wrong Done is undone at the dock, with no trip on the books", async () => {
  const truck = await loaded();
  truck.stand(MILL, 5);
  await truck.say({ kind: "undone", jobs: ["pickup a"] });
  truck.stand(MILL, 60);
  expect(truck.state.task).toMatchObject({ kind: "work", stop: { action: "pickup" } });
  expect(truck.reports.map(({ kind }) => kind)).toEqual(["arrived", "loaded", "undone"]);
  expect(truck.view).toMatchObject({ past: [], news: undefined });
});

test("a loading cannot be undone once its cargo is delivered, until that is undone too", async () => {
  const truck = await weighedOff();
  await expect(truck.say({ kind: "undone", jobs: ["pickup a"] })).rejects.toThrow(OutdatedError);
  await truck.say({ kind: "undone", jobs: ["delivery a"] });
  await truck.say({ kind: "undone", jobs: ["pickup a"] });
  expect(truck.route).toEqual(["pickup a", "delivery a"]);
});

test("the scale does not finish again what the driver has undone", async () => {
  const truck = await weighedOff();
  await truck.say({ kind: "undone", jobs: ["delivery a"] });
  truck.weigh(0);
  expect([truck.route, truck.state.unbookedKg]).toEqual([["delivery a"], -1200]);
  truck.weigh(1200);
  expect([truck.route, truck.state.unbookedKg]).toEqual([["delivery a"], 0]);
});

test.each(["corrected", "done"] as const)(
  "a refusal after the scale has finished keeps the time, by %s",
  async (kind) => {
    const truck = await weighedOff();
    const { time } = truck.view.past[0];
    truck.wait(300);
    truck.weigh(400);
    await truck.say({ kind, job: "delivery a", pieces: 2, refused: true, note: "wet" });
    expect(truck.cargoReports.slice(-3)).toEqual(["undone 3 a", "short 1 a", "unloaded 2 a"]);
    expect(truck.reports.at(-1)).toMatchObject({ time });
    expect(truck.view.jobs).toMatchObject([{ action: "return", pieces: 1 }]);
    expect(truck.state.unbookedKg).toBe(0);
    await truck.say({ kind: "corrected", job: "delivery a", pieces: 3 });
    expect(truck.route).toEqual([]);
  },
);

test("a pickup that was said to have no pieces gets them back", async () => {
  const truck = await loaded();
  await truck.say({ kind: "corrected", job: "pickup a", pieces: 0 });
  expect(truck.route).toEqual([]);
  await truck.say({ kind: "corrected", job: "pickup a", pieces: 2 });
  expect(truck.view.jobs).toMatchObject([{ key: "delivery a", pieces: 2 }]);
});

test("undoing the loading of cargo that has been sent back gives its work up", async () => {
  const truck = await loaded();
  truck.instruct({ kind: "return", part: "a", place: MILL });
  await truck.say({ kind: "undone", jobs: ["pickup a"] });
  expect([truck.route, truck.cargoReports.slice(-2)]).toEqual([[], ["undone 3 a", "returned 3 a"]]);
});

test("under a dispatcher that could not read it, nothing is undone, and only a name is corrected", async () => {
  const truck = await weighedOff();
  truck.agent.context.logbook.noteDispatcher([]);
  expect(truck.view.past.map(({ mayChange }) => mayChange)).toEqual([false, false]);
  await expect(truck.say({ kind: "undone", jobs: ["delivery a"] })).rejects.toThrow("too old");
  await expect(truck.say({ kind: "corrected", job: "delivery a", pieces: 1 })).rejects.toThrow("too old");
  await truck.say({ kind: "corrected", job: "delivery a", pieces: 3, receiver: "Ann" });
  expect(truck.reports.at(-1)).toMatchObject({ kind: "signed", receiver: "Ann" });
});

test("past jobs outlive a restart, and go after a day", async () => {
  const store = new SqliteAgentStore(IN_MEMORY, "t1");
  onTestFinished(store.close);
  await loaded([pallets("a", 3)], { store });
  const restarted = new CabRig({ store });
  expect(restarted.view.past).toMatchObject([{ key: "pickup a", outcome: { pieces: 3 }, mayChange: true }]);
  restarted.wait(86_500);
  expect(restarted.view.past).toEqual([]);
});
