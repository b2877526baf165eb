import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TEMPLATE_KINDS } from "@haulbid/dispatcher/features/sheets/templates/kinds";
import { templateOf } from "@haulbid/dispatcher/features/sheets/templates/templates";
import { openMap } from "@haulbid/shared/travel/map-file";
import { expect, onTestFinished, test } from "vitest";
import { type Comparison, tablesOf, verdictOf } from "../report/comparison.ts";
import { truckLogs } from "../report/truck-log.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { compare } from "./compare.ts";
import { preparePlanning } from "./planning.ts";
import { play as playWith } from "./play.ts";
import { type SheetFlags, sheetFilesOf } from "./sheet-files.ts";
import { stopsSheet } from "./stops-sheet.ts";

/** On the equator, so that these are 20 km apart: half an hour. */
const lon = (km: number) => (km / 111.19508).toFixed(7);
const PLACES = `Name,Lat,Lon,Opening hours\nDepot,0,10,Mon-Sat 06:00-18:00\n${["A", "B", "C"].map((name, index) => `${name},0,${10 + Number(lon(20 * (index + 1)))},\n`).join("")}`;
const FLEET = "Truck,Driver,Pallets,Cost per km,Cost per hour,Cost per shift,Shift,Base\n";
const VAN = "Van,Ann,4,1,20,50,Mon-Fri 08:00-16:00,Depot\n";
const ORDERS = "Order,Date,Type,Customer,Pallets,Time window,Driven by,Stop\n";
const MONDAY = "2021-03-01";

const play = (scenario: Scenario, faults = false) =>
  playWith(scenario, { trading: true, effort: "quick", seed: 1, faults });

async function plan(texts: { orders: string; fleet?: string; places?: string }, flags: SheetFlags = {}) {
  const folder = mkdtempSync(join(tmpdir(), "plan-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = Object.entries({ fleet: FLEET + VAN, places: PLACES, ...texts }).map(([kind, text]) => {
    writeFileSync(join(folder, `${kind}.csv`), text);
    return [kind, join(folder, `${kind}.csv`)];
  });
  const files = sheetFilesOf({ ...Object.fromEntries(paths), timeZone: "Asia/Tokyo", ...flags });
  const planning = await preparePlanning(files, openMap(undefined), () => {});
  const result = play(planning.scenario);
  const { comparison, drivenLogs = [] } = compare(planning, result, play) ?? {};
  const jobsIn = (logs: typeof drivenLogs) =>
    logs.flatMap(({ entries }) =>
      entries.flatMap(({ job, from }) =>
        job ? `${planning.zone.readingAt(Math.round(from)).slice(8, 16)} ${job.action} ${job.order}` : [],
      ),
    );
  const logs = truckLogs(planning.scenario, result.outcome);
  return {
    planning,
    ...result,
    logs,
    comparison: comparison as Comparison,
    planned: jobsIn(logs),
    driven: jobsIn(drivenLogs),
  };
}

const rows = (...lines: string[]) => ORDERS + lines.map((line) => `${line.replace("MON", MONDAY)}\n`).join("");

test("orders of years ago are loaded and delivered on their own days, by the clocks of their zone", async () => {
  const { planned, comparison } = await plan({
    orders: rows("o1,MON,Delivery,A,1,,,", "o2,2021-04-09,Delivery,A,1,10:00-11:00,,"),
  });
  expect(planned.map((job) => job.replace(/ \d\d:\d\d/, ""))).toEqual([
    "01 pickup o1",
    "01 delivery o1",
    "09 pickup o2",
    "09 delivery o2",
  ]);
  expect(planned[3]).toMatch(/^09 10:/);
  expect(comparison).toBeUndefined();
});

test("goods that cannot be loaded in time on their day are loaded on the day before, in both plans", async () => {
  const places = PLACES.replace("06:00-18:00", "10:00-18:00");
  const { planned, driven, comparison } = await plan({
    places,
    orders: "Order,From,To,Pallets,Delivery window,Driven by\no1,Depot,A,1,2021-03-02 08:00-09:00,Van\n",
  });
  for (const jobs of [planned, driven])
    expect(jobs).toEqual([expect.stringMatching(/^01 .* pickup/), expect.stringMatching(/^02 0[89].* delivery/)]);
  expect(comparison.driven.broken).toEqual([]);
});

test("the plan as driven turns back to reload where the truck is full, and is paid for its days and not for the night", async () => {
  const day = (date: string) => [
    `a${date},${date},Delivery,B,3,,Van,1`,
    `b${date},${date},Delivery,A,2,,ann,2`,
    `c${date},${date},Collection,A,3,,Van,3`,
  ];
  const { driven, comparison } = await plan({ orders: rows(...day(MONDAY), ...day("2021-03-02")) });
  expect(driven.slice(0, 6).map((job) => job.slice(3, -10))).toEqual([
    ...[
      "08:00 pickup a",
      "09:00 delivery a",
      "10:00 pickup b",
      "10:30 delivery b",
      "10:30 pickup c",
      "11:00 delivery c",
    ],
  ]);
  expect(comparison.driven).toMatchObject({ orders: 6, trucks: 1, duties: 2, dutySeconds: 6 * 3600, broken: [] });
  expect(comparison.driven.cost).toBeCloseTo(240 + 6 * 20 + 2 * 50, 1);
  expect(comparison.saving).toBeCloseTo(0, 1);
  expect(verdictOf(comparison)).toEqual(["haulbid's plan costs the same as the plan as driven."]);
});

test("a day that runs over is finished on that day, and the rules that it breaks are named", async () => {
  const fleet = FLEET + VAN.replace("08:00-16:00", "08:00-10:00") + VAN.replace("Van,Ann,4", "Lorry,,9");
  const orders = rows(
    "o1,MON,Delivery,C,4,,Van,1",
    "o2,MON,Delivery,A,5,08:00-09:00,Van,2",
    "o3,MON,Collection,A,1,,Van,3",
  );
  const { comparison } = await plan({ fleet, orders });
  expect(comparison.driven).toMatchObject({ duties: 1, lateStops: 1, lateSeconds: 2.5 * 3600 });
  expect(comparison.driven.broken.map(({ rule }) => rule).sort()).toEqual(["load", "shift", "window"]);
  expect(comparison.planned.broken).toEqual([]);
});

test("a plan that is dearer is said to be, and work on a day off is a broken rule and not a wait", async () => {
  const fleet = FLEET + VAN + VAN.replace("Van,Ann,4,1", "Lorry,,4,3").replace("Mon-Fri", "Sat");
  const { comparison, driven } = await plan({ fleet, orders: rows("o1,2021-03-06,Delivery,A,1,,Van,1") });
  expect(driven[1]).toMatch(/^06 /);
  expect(comparison.driven.broken.map(({ rule }) => rule)).toEqual(["shift"]);
  expect(comparison.saving).toBeCloseTo(-80, 1);
  expect(verdictOf(comparison)[0]).toMatch(/costs 80\.00 \(.*\) more than/);
});

test("a saving counts only the orders that both plans serve", async () => {
  const { comparison } = await plan({
    orders: rows(
      ...["o1,MON,Delivery,B,1,,Van,1", "o2,MON,Delivery,A,1,,Van,2", "o3,MON,Delivery,B,1,,Van,3"],
      ...[
        "far,MON,Delivery,C,1,,,",
        "hired,MON,Delivery,C,1,,Meyer,1",
        "unnumbered,MON,Delivery,C,1,,Van,",
        "huge,MON,Delivery,C,9,,Van,4",
      ],
    ),
  });
  expect(comparison.notDriven.map(({ order }) => order)).toEqual(["far", "hired", "unnumbered"]);
  expect(comparison.notPlanned.map(({ order }) => order)).toEqual(["huge"]);
  expect([comparison.driven.orders, comparison.planned.orders, comparison.alike?.planned.orders]).toEqual([4, 6, 3]);
  expect(comparison.saving).toBeCloseTo(40 + 20, 1);
  expect(tablesOf(comparison).map(({ heads }) => heads.includes("Difference"))).toEqual([false, true]);
});

test("where two places have one stop number, no order of stops is guessed and no saving is stated", async () => {
  const { comparison } = await plan({ orders: rows("o1,MON,Delivery,B,1,,Van,1", "o2,MON,Delivery,A,1,,Van,1") });
  expect(comparison.saving).toBeUndefined();
  expect(verdictOf(comparison)[0]).toMatch(/^No saving is stated/);
});

test("orders on two rows are driven job by job", async () => {
  const jobs = ["o1,Pickup,A,1", "o2,Pickup,B,2", "o1,Delivery,C,3", "o2,Delivery,A,4"];
  const orders = `Order,Type,Customer,Stop,Date,Pallets,Driven by\n${jobs.map((job) => `${job},${MONDAY},1,Van\n`).join("")}`;
  const { driven, comparison } = await plan({ orders });
  expect(driven.map((job) => job.slice(9))).toEqual(["pickup o1", "pickup o2", "delivery o1", "delivery o2"]);
  expect(comparison.driven.km).toBeCloseTo(120, 1);
});

test.each([
  ["neither shifts nor hours", "Pallets,Cost per hour\nVan,4,20"],
  ["hours and no shifts", "Pallets,Cost per hour,Driving hours\nVan,4,20,EU"],
  ["nights away", "Pallets,Cost per hour,Shift,Nights away\nVan,4,20,Mon-Fri 8-16,yes"],
])("a truck with %s is paid for the hours that are shown, and for no night", async (_, fleet) => {
  const orders = rows("o1,MON,Delivery,A,1,10:00-12:00,Van,1", "o2,2021-03-02,Delivery,A,1,10:00-12:00,Van,1");
  const { comparison } = await plan({ fleet: `Truck,${fleet}\n`, orders }, { depot: "Depot" });
  for (const { dutySeconds, costParts, orders: served } of [comparison.driven, comparison.planned]) {
    expect([served, dutySeconds < 10 * 3600]).toEqual([2, true]);
    expect(costParts.wages).toBeCloseTo((20 * dutySeconds) / 3600, 2);
  }
});

test("the stops' sheet has each job, the way home and what is not served, and a name cannot be a formula", async () => {
  const { planning, logs, outcome } = await plan({
    orders: rows("=1+1,MON,Delivery,A,2,08:00-08:30,,", "huge,MON,Delivery,B,9,,,"),
  });
  const lines = stopsSheet(planning, logs, outcome.unserved).trim().split("\r\n").slice(1);
  expect(lines.map((line) => line.split(",").slice(0, 8).join())).toEqual([
    "Van,2021-03-01,1,08:00,08:00,Load,'=1+1,Depot",
    "Van,2021-03-01,2,08:30,08:30,Unload,'=1+1,A",
    "Van,2021-03-01,3,09:00,09:00,Return,,Depot",
    ",,,,,Not served,huge,B",
  ]);
});

test("faults are played in the plan's own days", async () => {
  const { planning } = await plan({ orders: rows("o1,MON,Delivery,A,1,,,") });
  const [{ visits }] = play(planning.scenario, true).outcome.trucks;
  expect(planning.zone.readingAt(visits[0].jobs[0].start)).toContain(MONDAY);
});

test("a question about a file names the flag that answers it", async () => {
  const [fleet, orders] = ["Truck,Pallets,Weight,Base\nVan,4,1200,Depot\n", rows("o1,MON,Delivery,A,1,,,")];
  await expect(plan({ fleet, orders })).rejects.toThrow(
    /nothing was planned.*column C \(Weight\).*Use --fleet-column /s,
  );
  expect(
    (await plan({ fleet, orders }, { fleetColumn: ["C=capacity.kg"] })).planning.scenario.trucks[0].capacity.kg,
  ).toBe(1200);
  await expect(plan({ orders: rows("o1,02/03/2021,Delivery,A,1,,,") })).rejects.toThrow("--date-order");
  await expect(plan({ fleet: "Truck,Pallets\nVan,4\n", orders })).rejects.toThrow("where Van starts");
  await expect(plan({ orders: rows("o1,MON,Delivery,A,1,,,", "o2,2012-03-01,Delivery,A,1,,,") })).rejects.toThrow(
    /2012 \(o2\)/,
  );
});

test.each([
  ["en", "comma"],
  ["ru", "semicolon"],
] as const)("the three templates in %s make a plan, with every column read", async (language, separator) => {
  const [fleet, orders, places] = TEMPLATE_KINDS.map((kind) => templateOf(kind, { language, separator }, 1.8e9).text);
  const { planning, comparison } = await plan({ fleet, orders, places });
  expect(planning.notes.filter((note) => !note.includes("Asia/Tokyo"))).toEqual([]);
  expect([comparison.planned.orders, comparison.driven.orders, planning.scenario.places.length]).toEqual([2, 2, 3]);
});
