import { expect, test, vi } from "vitest";
import { MemoryAgentStore } from "../store/agent-store.ts";
import { MILL, pallets, SensedTruck, YARD } from "./testing/sensed-truck.ts";

const HOURS = {
  driveBeforeBreak: 1200,
  break: 600,
  drivePerDay: 6000,
  dayLength: 20_000,
  dailyRest: 9000,
  drivePerWeek: 2000,
};

function onTheRoad(store = new MemoryAgentStore()) {
  const truck = new SensedTruck({ store, terms: { hours: HOURS, costPerHour: 36, costPerShift: 50 } });
  truck.stand(YARD, 2);
  truck.assign(pallets("a", 1));
  return truck;
}

const pauseOf = ({ state: { task } }: SensedTruck) => (task.kind === "drive" ? task.pause : undefined);
const secondsUntil = (time = Number.NaN) => Math.round(time - Date.now() / 1000);
const warnings = ({ reports }: SensedTruck) =>
  reports.flatMap((report) => (report.kind === "incident" ? [report.why?.code] : []));

test("driving is counted from GPS, a traffic light with it, and the driver is told when the break is due", () => {
  const truck = onTheRoad();
  truck.roll(300);
  truck.stand(YARD, 40, 1);
  truck.roll(160);
  expect(truck.agent.journey.driving()).toEqual({ sinceBreak: 500, today: 500, thisWeek: 500 });
  expect(secondsUntil(pauseOf(truck)?.from)).toBe(700);
});

test("a break counts from when the truck stopped, and only once it is whole", () => {
  const truck = onTheRoad();
  truck.roll(1200);
  truck.stand(YARD, 500, 1);
  expect([pauseOf(truck)?.kind, secondsUntil(pauseOf(truck)?.until)]).toEqual(["break", 100]);
  truck.stand(YARD, 101, 1);
  expect(truck.agent.journey.driving()).toMatchObject({ sinceBreak: 0, today: 1200 });
  expect(secondsUntil(pauseOf(truck)?.from)).toBeGreaterThan(1190);
  expect(warnings(truck)).toEqual([]);
});

test("the count outlives a power cut on the road, and the time until the unit is on again is no driving", () => {
  const store = new MemoryAgentStore();
  onTheRoad(store).roll(700);
  vi.clearAllTimers();
  vi.advanceTimersByTime(3_000_000);
  const again = new SensedTruck({ store, terms: { hours: HOURS } });
  again.stand(YARD, 2, 1);
  const { today = 0, sinceBreak } = again.agent.journey.driving() ?? {};
  expect([sinceBreak, today >= 700, today <= 1000]).toEqual([0, true, true]);
});

test("the office hears once of a pause that was not taken, and of a week that is nearly full", () => {
  const truck = onTheRoad();
  truck.roll(1900);
  expect(warnings(truck)).toEqual(["hours.exceeded", "hours.week"]);
});

test("an arrival books the duty so far", () => {
  const truck = onTheRoad();
  truck.roll(599);
  truck.pullIn(MILL);
  const { paid } = truck.reports.find((report) => report.kind === "arrived") ?? {};
  expect(paid).toEqual({ seconds: expect.closeTo(600, 1), wages: expect.closeTo(6, 2), shifts: 50 });
});

test("a truck with no hours, wages or calendar stores nothing as it starts and stops", () => {
  const truck = new SensedTruck();
  truck.stand(YARD, 2);
  truck.assign(pallets("a", 1));
  const { version } = truck.state;
  truck.roll(400);
  truck.stand(YARD, 100, 1);
  expect(truck.state.version).toBe(version);
});
