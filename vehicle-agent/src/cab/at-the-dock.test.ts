import { describe, expect, test } from "vitest";
import { OutdatedError } from "../journey/driver.ts";
import { MILL, pallets, SHOP, YARD } from "../journey/testing/sensed-truck.ts";
import { CabRig } from "./testing/cab-rig.ts";

function atTheMill(...wanted: Parameters<typeof CabRig.sentOut>) {
  const truck = CabRig.sentOut(...wanted);
  truck.pullIn(MILL);
  truck.weigh(0);
  return truck;
}

const crate = (id: string, kg: number) => pallets(id, 1, { load: { kg } });
const offered = ({ view }: CabRig) => view.doubt?.options.map((jobs) => jobs.map(({ order }) => order).join("+"));

test("any job at a dock can be done first, though the first one's window is shut", async () => {
  const truck = CabRig.sentOut([]);
  const shut = { pickup: { place: MILL, service: 120, opens: Date.now() / 1000 + 7200 } };
  truck.assign(pallets("a", 1, shut), pallets("b", 2));
  await truck.say({ kind: "go", job: "pickup a" });
  truck.pullIn(MILL);
  expect(truck.view.task.kind).toBe("wait");
  expect(truck.view.jobs.map(({ isHere }) => isHere)).toEqual([true, true, false, false]);
  await truck.say({ kind: "done", job: "pickup b", pieces: 2 });
  await truck.say({ kind: "done", job: "pickup a", pieces: 1 });
  expect(truck.cargoReports).toEqual(["loaded 2 b", "loaded 1 a"]);
  expect(truck.state.task).toEqual({ kind: "drive", to: SHOP });
});

test("all can be done at once, under one receiver's name, and nothing elsewhere can", async () => {
  const truck = atTheMill([pallets("a", 1), pallets("b", 2)]);
  await expect(truck.say({ kind: "all-done", jobs: ["pickup a", "delivery a"] })).rejects.toThrow(OutdatedError);
  await truck.say({ kind: "all-done", jobs: ["pickup a", "pickup b"] });
  truck.pullIn(SHOP);
  await truck.say({ kind: "all-done", jobs: ["delivery a", "delivery b"], receiver: "Ann" });
  expect(truck.cargoReports).toEqual(["loaded 1 a", "loaded 2 b", "unloaded 1 a", "unloaded 2 b"]);
  expect(truck.reports.slice(-2)).toMatchObject([{ receiver: "Ann" }, { receiver: "Ann" }]);
});

describe("the scale", () => {
  test("asks where a weight fits two jobs, and books the one that the driver names", async () => {
    const truck = atTheMill([crate("a", 500), crate("b", 480)]);
    truck.weigh(480);
    expect([truck.cargoReports, offered(truck)]).toEqual([[], ["b", "a"]]);
    await truck.say({ kind: "done", job: "pickup b", pieces: 1 });
    expect(offered(truck)).toBeUndefined();
    for (const kg of [480, 980]) truck.weigh(kg);
    expect(truck.cargoReports).toEqual(["loaded 1 b", "loaded 1 a"]);
    expect(truck.state.unbookedKg).toBe(0);
  });

  test("needs no answer once everything is loaded", () => {
    const truck = atTheMill([crate("a", 500), crate("b", 480)]);
    for (const kg of [480, 980]) truck.weigh(kg);
    expect([truck.route, offered(truck)]).toEqual([["delivery a", "delivery b"], undefined]);
  });

  test("books a later job that alone has that weight", () => {
    const truck = atTheMill([crate("a", 500), crate("b", 200)]);
    truck.weigh(200);
    expect(truck.cargoReports).toEqual(["loaded 1 b"]);
  });

  test("asks where the weight may be half of another job", () => {
    const truck = atTheMill([pallets("a", 1), pallets("b", 2)]);
    truck.weigh(400);
    expect([truck.cargoReports, offered(truck)]).toEqual([[], ["a"]]);
  });

  test("does not book for a job what may be one that was called off", () => {
    const truck = atTheMill([crate("a", 500), crate("b", 500)]);
    truck.instruct({ kind: "withdraw", parts: ["a"] });
    truck.weigh(500);
    expect([truck.cargoReports, offered(truck)]).toEqual([[], ["b", "a"]]);
  });

  test("sees a whole round loaded, of more jobs than it combines", () => {
    const truck = atTheMill(Array.from({ length: 12 }, (_, index) => crate(`o${index}`, 100)));
    truck.weigh(1200);
    expect(truck.cargoReports).toHaveLength(12);
  });
});

describe("arriving is not beginning", () => {
  test.each<[string, (truck: CabRig) => unknown]>([
    ["cancelled or released", (truck) => truck.instruct({ kind: "withdraw", parts: ["a"] })],
    [
      "traded late",
      (truck) => truck.instruct({ kind: "trade", trade: "t", stops: [], gives: ["a"], takes: [], orders: [] }),
    ],
    ["given back at a breakdown", (truck) => truck.say({ kind: "breakdown" })],
    ["given back off duty", (truck) => truck.say({ kind: "duty", on: false })],
  ])("a pickup at this dock that is %s leaves the page", async (_, callOff) => {
    const truck = atTheMill();
    expect(truck.state.task.kind).toBe("work");
    await callOff(truck);
    truck.wait(1);
    expect(truck.view).toMatchObject({ jobs: [], task: { kind: "wait" }, news: { parts: [{ what: "removed" }] } });
  });

  test("a driver who had loaded it all the same says so, and has it to deliver", async () => {
    const truck = atTheMill();
    truck.instruct({ kind: "withdraw", parts: ["a"] });
    expect(truck.view.past).toMatchObject([{ key: "pickup a", mayChange: true }]);
    await truck.say({ kind: "done", job: "pickup a", pieces: 3 });
    expect([truck.cargoReports, truck.route]).toEqual([["loaded 3 a"], ["delivery a"]]);
    // Its order was cancelled, and the truck has not yet left.
    truck.stand(MILL, 2);
    truck.instruct({ kind: "return", part: "a", place: MILL });
    truck.wait(1);
    expect(truck.state.task).toMatchObject({ kind: "work", stop: { action: "return" } });
  });

  test("cargo that is sent back at its receiver's dock is not delivered, unless it had been", async () => {
    const truck = atTheMill();
    truck.weigh(1200);
    truck.pullIn(SHOP);
    truck.instruct({ kind: "return", part: "a", place: YARD });
    truck.wait(1);
    expect(truck.view).toMatchObject({ task: { to: { id: "yard" } }, news: { parts: [{ what: "redirected" }] } });
    await truck.say({ kind: "corrected", job: "delivery a", pieces: 3 });
    expect([truck.cargoReports.at(-1), truck.route]).toEqual(["unloaded 3 a", []]);
  });

  test("a simulated crew begins at once, and its job stays", () => {
    const truck = atTheMill(undefined, { unattended: true });
    truck.instruct({ kind: "withdraw", parts: ["a"] });
    expect(truck.route).toEqual(["pickup a", "delivery a"]);
  });
});

test("a driver who drove off without tapping Done says so from the road, with the time of leaving", async () => {
  const truck = atTheMill(undefined, { hasScale: false });
  truck.pass(MILL, 1);
  const leftAt = truck.view.past[0].time;
  truck.pass(MILL, 3);
  truck.wait(600);
  expect(truck.view).toMatchObject({ task: { to: { id: "mill" } }, past: [{ unconfirmed: true }] });
  await truck.say({ kind: "corrected", job: "pickup a", pieces: 3 });
  expect(truck.reports.at(-1)).toMatchObject({ kind: "loaded", time: leftAt });
  truck.pass(MILL, 4);
  expect(truck.route).toEqual(["delivery a"]);
});
