import { expect, test } from "vitest";
import { GPS_SILENT, MILL, pallets, SHOP, YARD } from "../journey/testing/sensed-truck.ts";
import { type DriverReport, takeReport } from "./driver-reports.ts";
import { withTaps } from "./page/unsent-taps.ts";
import { CabRig } from "./testing/cab-rig.ts";
import type { CabView } from "./view.ts";

const ROUND: DriverReport[] = [
  { kind: "arrived", place: MILL.id },
  { kind: "done", job: "pickup b", pieces: 1, refused: false },
  { kind: "done", job: "pickup a", pieces: 3 },
  { kind: "undone", jobs: ["pickup a"] },
  { kind: "all-done", jobs: ["pickup a"] },
  { kind: "arrived", place: SHOP.id },
  { kind: "done", job: "delivery a", pieces: 3, receiver: "Ann" },
];

/** The driver makes a tap every ten minutes, and the agent hears of them all two hours later. */
function inDeadZone(reports: DriverReport[]) {
  const truck = CabRig.sentOut([pallets("a", 3), pallets("b", 2)], { hasScale: false });
  const taps = reports.map((report, turn) => ({ report, time: truck.view.now + 600 * (turn + 1) }));
  const onPhone = withTaps(truck.view, taps);
  truck.feed.gps.health(GPS_SILENT);
  truck.wait(7200);
  const send = async () => {
    for (const [id, { report, time }] of taps.entries()) {
      await takeReport(truck.agent, { ...report, time }, String(id));
      await takeReport(truck.agent, { ...report, time }, String(id));
    }
    truck.wait(1);
  };
  return { truck, taps, onPhone, send };
}

const outline = ({ jobs, past, task }: CabView) => ({
  task: task.kind,
  jobs: jobs.map(({ key, pieces }) => `${key} ${pieces}`),
  past: past.map(({ key, outcome, time, mayChange }) => [key, outcome?.pieces, time, mayChange]),
});

test.each(ROUND.map((_, index) => index + 1))(
  "after %i taps with no signal, the phone has shown what the agent makes of them",
  async (count) => {
    const { truck, onPhone, send } = inDeadZone(ROUND.slice(0, count));
    await send();
    expect(outline(truck.view)).toEqual(outline(onPhone));
  },
);

test("late taps count once, each at its own time", async () => {
  const { truck, taps, send } = inDeadZone(ROUND);
  await send();
  expect(truck.cargoReports).toEqual([
    "short 1 b",
    "loaded 1 b",
    "loaded 3 a",
    "undone 3 a",
    "loaded 3 a",
    "unloaded 3 a",
  ]);
  expect(truck.reports.filter(({ kind }) => kind === "arrived" || kind === "unloaded")).toMatchObject([
    { place: MILL, time: taps[0].time, km: 10 },
    { place: SHOP, time: taps[5].time, km: 10 },
    { receiver: "Ann", time: taps[6].time },
  ]);
});

test("work that the office took away meanwhile was done all the same", async () => {
  const { truck, send } = inDeadZone(ROUND);
  truck.instruct({ kind: "withdraw", parts: ["a", "b"] });
  truck.wait(1);
  expect(truck.view.past).toEqual([]);
  await send();
  expect([truck.cargoReports.at(-1), truck.route]).toEqual(["unloaded 3 a", ["delivery b"]]);
});

test("a late Done needs no arrival, and comes before a stop that the agent had put first", async () => {
  const { truck, send } = inDeadZone([{ kind: "done", job: "pickup a", pieces: 3 }]);
  const order = pallets("c", 1, { pickup: { place: YARD, service: 0 } });
  truck.instruct({ kind: "assign", order, parts: [{ part: "c", pieces: 1 }] });
  await send();
  expect(truck.cargoReports).toEqual(["loaded 3 a"]);
});

test("one that cannot be recorded is refused, and the office hears of it", async () => {
  const { truck, send } = inDeadZone([{ kind: "done", job: "delivery a", pieces: 3 }]);
  await expect(send()).rejects.toThrow("not the present one");
  expect(truck.reports.at(-1)).toMatchObject({ why: { code: "alert.tap-lost-at", values: { place: "shop" } } });
});
