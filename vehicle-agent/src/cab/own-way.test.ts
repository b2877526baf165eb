import type { Place } from "@haulbid/shared/model/place";
import { expect, test } from "vitest";
import { DWELL_SECONDS, MILL, pallets, SHOP, YARD } from "../journey/testing/sensed-truck.ts";
import { CabRig } from "./testing/cab-rig.ts";

const FARM: Place = { id: "farm", x: 15, y: 0 };
const to = (place: Place, terms: object = {}) => ({ delivery: { place, service: 120, ...terms } });
const now = () => Date.now() / 1000;

/** It has loaded both at the mill, and is sent to the farm and then the shop. */
async function onItsRound(farmTerms = (): object => ({})) {
  const truck = CabRig.sentOut([]);
  truck.assign(pallets("a", 1, to(FARM, farmTerms())), pallets("b", 2));
  truck.pullIn(MILL);
  await truck.say({ kind: "all-done", jobs: ["pickup a", "pickup b"] });
  truck.pass(MILL, 1);
  return truck;
}

test("the driver hears what another stop first would cost, goes there, and no trade undoes it", async () => {
  const truck = await onItsRound(() => ({ due: now() + 500 }));
  const forecast = await truck.say({ kind: "go", job: "delivery b", trial: true });
  expect(forecast).toMatchObject({ km: expect.closeTo(5), warnings: [{ code: "breaks.due", values: { order: "a" } }] });
  expect(truck.route).toEqual(["delivery a", "delivery b"]);
  await truck.say({ kind: "go", job: "delivery b" });
  expect(truck.view).toMatchObject({ task: { to: { id: "shop" } }, news: undefined });
  expect(truck.sent("route").at(-1)?.stops).toMatchObject([{ part: "b", locked: "turn" }, { part: "a" }]);
});

test("the driver cannot go to unload what is not on board, or to load what has no room", async () => {
  const truck = CabRig.sentOut([pallets("a", 8)]);
  await expect(truck.say({ kind: "go", job: "delivery a" })).rejects.toThrow("not on board");
  truck.pullIn(MILL);
  await truck.say({ kind: "done", job: "pickup a", pieces: 8 });
  truck.instruct({ kind: "award", order: pallets("b", 8), parts: [{ part: "b", pieces: 8 }] });
  await expect(truck.say({ kind: "go", job: "pickup b" })).rejects.toThrow("no room");
});

test("a closed customer is skipped until a time, with the cargo on board, and the office hears", async () => {
  const truck = await onItsRound(() => ({ closes: now() + 900 }));
  const until = now() + 3600;
  await truck.say({ kind: "go", job: "delivery a", until, note: "lunch" });
  expect(truck.view).toMatchObject({
    task: { to: { id: "shop" } },
    jobs: [{ part: "b" }, { part: "a", postponed: until }],
  });
  expect(truck.view.jobs[1].start).toBe(Math.round(until));
  expect(truck.reports.at(-1)).toMatchObject({ why: { values: { place: "farm", minutes: 60, note: "lunch" } } });
  expect(truck.cargoReports).toEqual(["loaded 1 a", "loaded 2 b"]);
});

test("the driver's time outlasts an edit of something else, and ends with a new window or a change of mind", async () => {
  const truck = await onItsRound();
  const skip = () => truck.say({ kind: "go", job: "delivery a", until: now() + 3600 });
  const job = () => truck.view.jobs.find(({ part }) => part === "a");
  await skip();
  truck.instruct({ kind: "amend", order: pallets("a", 1, { ...to(FARM), priority: 2 }) });
  expect(job()?.postponed).toBeDefined();
  await truck.say({ kind: "go", job: "delivery a" });
  expect(job()).toMatchObject({ postponed: undefined, windows: [[0, 1e12]] });
  await skip();
  truck.instruct({ kind: "amend", order: pallets("a", 1, to(FARM, { opens: 5 })) });
  expect(job()).toMatchObject({ postponed: undefined, windows: [[5, 1e12]] });
  await expect(truck.say({ kind: "go", job: "delivery a", until: now() - 1 })).rejects.toThrow("Choose a time");
});

test("a skipped stop does not come between the jobs of another visit", async () => {
  const truck = CabRig.sentOut([pallets("a", 1, to(FARM)), pallets("b", 1), pallets("c", 1)]);
  truck.pullIn(MILL);
  await truck.say({ kind: "all-done", jobs: ["pickup a", "pickup b", "pickup c"] });
  await truck.say({ kind: "go", job: "delivery a", until: now() + 1000 });
  expect(truck.route).toEqual(["delivery b", "delivery c", "delivery a"]);
});

test("a skipped pickup takes its delivery with it", async () => {
  const truck = CabRig.sentOut([pallets("a", 1), pallets("b", 1, { pickup: { place: FARM, service: 0 } })]);
  await truck.say({ kind: "go", job: "pickup a", until: now() + 7200 });
  expect(truck.route).toEqual(["pickup b", "delivery b", "pickup a", "delivery a"]);
});

test("the agent follows a truck that turns up at a later stop, and books the way that it drove", async () => {
  const truck = await onItsRound();
  truck.stand(SHOP, 2 * DWELL_SECONDS + 2);
  expect(truck.state.task).toMatchObject({ kind: "work", place: SHOP });
  expect(truck.reports.at(-1)).toMatchObject({ kind: "arrived", place: SHOP, km: expect.closeTo(10, 0) });
  for (const kg of [1200, 400]) truck.weigh(kg);
  truck.pass(SHOP, -1);
  expect([truck.route, truck.state.task]).toEqual([["delivery a"], { kind: "drive", to: FARM }]);
});

test("one that only waited in a queue there goes on as planned", async () => {
  const truck = await onItsRound();
  truck.stand(SHOP, DWELL_SECONDS + 2);
  expect(truck.state.task.kind).toBe("drive");
  truck.stand(SHOP, DWELL_SECONDS);
  truck.pass(SHOP, -1);
  expect([truck.route, truck.state.task]).toEqual([["delivery a", "delivery b"], { kind: "drive", to: FARM }]);
});

test("a truck that has not left its yard has not turned up at a later stop there", () => {
  const truck = CabRig.sentOut([pallets("a", 1), pallets("b", 1, { pickup: { place: YARD, service: 0 } })]);
  truck.stand(YARD, 4 * DWELL_SECONDS);
  expect(truck.state.task).toEqual({ kind: "drive", to: MILL });
});
