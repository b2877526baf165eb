import { RealClock } from "@haulbid/shared/runtime/clock";
import { expect, test, vi } from "vitest";
import { UnitClock } from "../link/unit-clock.ts";
import { MemoryAgentStore } from "../store/agent-store.ts";
import { GPS_SILENT, MILL, pallets, SCALE_UNPLUGGED, SensedTruck, YARD } from "./testing/sensed-truck.ts";

test("a truck whose GPS has failed says so and does not bid, until it is back", () => {
  const truck = new SensedTruck();
  truck.stand(YARD, 1);
  truck.feed.gps.health(GPS_SILENT);
  truck.wait(10);
  expect(truck.sent("position").at(-1)?.problems).toEqual([
    "The GPS on /dev/gps is silent. Check its power and cable.",
  ]);
  expect(truck.bidOn(pallets("a", 1)).steps).toEqual([]);
  truck.feed.gps.health(undefined);
  truck.stand(YARD, 1);
  expect(truck.sent("route").at(-1)?.cause).toBe("freed");
  expect(truck.bidOn(pallets("b", 1)).steps).toHaveLength(1);
});

test("a restarted agent does not bid from where it was switched off", () => {
  const store = new MemoryAgentStore();
  new SensedTruck({ store }).stand(YARD, 1);
  const restarted = new SensedTruck({ store });
  expect(restarted.bidOn(pallets("a", 1)).steps).toEqual([]);
  restarted.stand(MILL, 1);
  expect(restarted.bidOn(pallets("b", 1)).steps).toMatchObject([{ price: 10 }]);
});

test("a unit that boots hours behind takes its time from the GPS", () => {
  const clock = new UnitClock(new RealClock());
  const trueTime = Date.now() / 1000 + 7 * 3600;
  new SensedTruck({ clock }).feed.gps.reading({ time: trueTime, lat: 0.5, lon: 20 });
  expect(clock.now()).toBeCloseTo(trueTime, 1);
});

test("a failed scale is said, and its last weight is not repeated", () => {
  const truck = new SensedTruck();
  truck.stand(YARD, 1);
  truck.weigh(500);
  truck.feed.scale.health(SCALE_UNPLUGGED);
  truck.wait(10);
  expect(truck.sent("position").at(-1)).toMatchObject({
    problems: ["/dev/scale has been unplugged. Check its plug and cable."],
    whys: [SCALE_UNPLUGGED],
    scaleKg: undefined,
  });
});

test("neither fixes nor weights are written to the store, parked or under way", () => {
  const store = new MemoryAgentStore();
  const truck = new SensedTruck({ store });
  truck.stand(YARD, 1);
  const save = vi.spyOn(store, "save");
  for (let second = 0; second < 600; second++) {
    truck.stand(YARD, 1);
    truck.weigh(second % 15);
  }
  expect(save).not.toHaveBeenCalled();
  truck.assign(pallets("a", 1));
  expect(truck.state.task.kind).toBe("drive");
  save.mockClear();
  for (let second = 0; second < 600; second++) truck.pass(YARD, second / 70);
  expect(save).not.toHaveBeenCalled();
});

test("a parked truck repeats its position seldom, and tells a change in the next period", () => {
  const truck = new SensedTruck();
  truck.stand(YARD, 300);
  expect(truck.sent("position").length).toBeLessThan(8);
  truck.weigh(500);
  truck.wait(10);
  expect(truck.sent("position").at(-1)?.scaleKg).toBe(500);
});
