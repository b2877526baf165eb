import { describe, expect, test } from "vitest";
import { MemoryAgentStore } from "../store/agent-store.ts";
import { GPS_SILENT, MILL, pallets, SensedTruck, SHOP, YARD } from "./testing/sensed-truck.ts";

function truckAtTheMill(orders = [pallets("a", 3)], options: ConstructorParameters<typeof SensedTruck>[0] = {}) {
  const truck = new SensedTruck(options);
  truck.stand(YARD, 1);
  truck.assign(...orders);
  truck.pullIn(MILL);
  return truck;
}

const jobsLeft = (truck: SensedTruck) => truck.state.stops.map(({ action, order }) => `${action} ${order.id}`);

test("loading and unloading are noticed by weight, and reported", () => {
  const truck = truckAtTheMill();
  truck.weigh(0);
  truck.weigh(1200);
  expect(truck.state.task).toEqual({ kind: "drive", to: SHOP });
  truck.pullIn(SHOP);
  truck.weigh(1200);
  truck.weigh(0);
  expect(truck.reports.map(({ kind }) => kind)).toEqual(["arrived", "loaded", "arrived", "unloaded"]);
  expect(truck.sent("route").at(-1)).toMatchObject({ cause: "freed", stops: [], aboard: {} });
});

test("a job is not done while a piece is on the dock or the scale has not settled", () => {
  const truck = truckAtTheMill();
  truck.weigh(0);
  truck.weigh(800);
  truck.weigh(1200, false);
  truck.wait(3600);
  expect(jobsLeft(truck)).toEqual(["pickup a", "delivery a"]);
  expect(truck.state.unbookedKg).toBe(0);
});

test("a load a little heavier than declared counts, and the excess is unbooked until it leaves", () => {
  const truck = truckAtTheMill();
  truck.weigh(0);
  truck.weigh(1290);
  expect(truck.state).toMatchObject({ unbookedKg: 90, task: { kind: "drive" } });
  truck.pullIn(SHOP);
  truck.weigh(1290);
  truck.weigh(0);
  expect(truck.state).toMatchObject({ unbookedKg: 0, stops: [] });
});

test("several jobs done in one go are all noticed", () => {
  const truck = truckAtTheMill([pallets("a", 3), pallets("b", 2)]);
  truck.weigh(0);
  truck.weigh(2000);
  expect(jobsLeft(truck)).toEqual(["delivery a", "delivery b"]);
});

test("weight that changed on the road does not hide the loading that follows", () => {
  const truck = truckAtTheMill();
  truck.weigh(300);
  truck.weigh(1500);
  expect(jobsLeft(truck)).toEqual(["delivery a"]);
  expect(truck.state.unbookedKg).toBe(300);
});

test("an agent that restarts in the middle of a job still sees it through", () => {
  const store = new MemoryAgentStore();
  truckAtTheMill([pallets("a", 3)], { store }).weigh(0);
  const restarted = new SensedTruck({ store });
  restarted.stand(MILL, 1);
  restarted.weigh(400);
  restarted.weigh(1200);
  expect(jobsLeft(restarted)).toEqual(["delivery a"]);
  expect(restarted.state.unbookedKg).toBe(0);
});

test("unbooked weight is room that is not offered, until it is taken off", () => {
  const truck = new SensedTruck();
  const oneTrip = (id: string) => truck.bidOn(pallets(id, 10)).steps.findLast(({ trips }) => trips === 1)?.pieces;
  truck.stand(YARD, 1);
  truck.weigh(1600);
  expect(oneTrip("a")).toBe(6);
  truck.weigh(10);
  expect(oneTrip("b")).toBe(10);
  expect(truck.sent("route").at(-1)?.cause).toBe("freed");
});

test("the weight of a moving truck is not believed", () => {
  const truck = new SensedTruck();
  truck.pass(YARD);
  truck.weigh(900);
  expect(truck.state.unbookedKg).toBe(0);
});

test("with no GPS, no weight is believed", () => {
  const truck = truckAtTheMill();
  truck.weigh(0);
  truck.feed.gps.health(GPS_SILENT);
  truck.weigh(1200);
  expect(jobsLeft(truck)).toEqual(["pickup a", "delivery a"]);
});

describe.each([
  ["with no scale", pallets("a", 3), false],
  ["too light for the scale", pallets("a", 1, { load: { kg: 15 } }), true],
])("a job %s", (_, order, hasScale) => {
  test("waits for the driver", () => {
    const truck = truckAtTheMill([order], { hasScale });
    truck.wait(3600);
    expect(jobsLeft(truck)).toEqual(["pickup a", "delivery a"]);
  });

  test("is done, on an unattended truck, when its service time has passed", () => {
    const truck = truckAtTheMill([order], { hasScale, unattended: true });
    truck.wait(100);
    expect(jobsLeft(truck)).toEqual(["pickup a", "delivery a"]);
    truck.wait(30);
    expect(jobsLeft(truck)).toEqual(["delivery a"]);
  });
});
