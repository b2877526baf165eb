import { Script } from "node:vm";
import { expect, test } from "vitest";
import { OUTCOME_FORMAT, type Visit } from "../scenario/outcome.ts";
import { checkScenario, SCENARIO_FORMAT } from "../scenario/scenario.ts";
import { playAuction } from "../scenario/testing/files.ts";
import { renderReport } from "./report.ts";
import { truckLogs } from "./truck-log.ts";

const ORDER = {
  id: "bricks",
  load: { kg: 500 },
  pickup: { place: "kiln", service: 120, window: [1000, 2000] },
  delivery: { place: "site", service: 60, due: 1420 },
};
const PLACES = [
  { id: "yard", x: 0, y: 0 },
  { id: "kiln", x: 10, y: 0, setup: 100 },
  { id: "site", x: 10, y: 10 },
];

function scenarioWith(changes: object = {}) {
  const trucks = [{ id: "t1", capacity: { kg: 2000 }, start: "yard" }];
  const base = { format: SCENARIO_FORMAT, travel: { kind: "plane", speedKmh: 60 }, places: PLACES, trucks };
  return checkScenario({ ...base, orders: [ORDER], ...changes }, "test");
}

function pageOf(changes: object) {
  const scenario = scenarioWith(changes);
  return renderReport({ scenario, notes: [], settings: "a test", ...playAuction(scenario) });
}

test("a truck's log accounts for every second between its first and its last", () => {
  const scenario = scenarioWith();
  const [{ km, entries }] = truckLogs(scenario, playAuction(scenario).outcome);
  expect(km).toBe(20);
  expect(entries.map(({ activity, from, until, fullness }) => [activity, from, until, fullness])).toEqual([
    ["empty", 0, 600, 0],
    ["waiting", 600, 900, 0],
    ["setup", 900, 1000, 0],
    ["pickup", 1000, 1120, 0.25],
    ["loaded", 1120, 1720, 0.25],
    ["delivery", 1720, 1780, 0],
  ]);
  expect(entries.at(-1)?.text).toBe("Unloads bricks at site, 5 min late");
});

test("a truck's log tells breaks, daily rests and nights from waiting, on the road too", () => {
  const hours = { driveBeforeBreak: 600, break: 300, drivePerDay: 600, dayLength: 900, dailyRest: 2000 };
  const shifts = [0, 10_000].map((opens) => [opens, opens + 5000]);
  const scenario = scenarioWith({ trucks: [{ id: "t1", capacity: {}, start: "yard", hours, shifts }] });
  const visits: Visit[] = [
    { place: "kiln", depart: 0, pauses: [[200, 500]], jobs: [] },
    { place: "site", depart: 1400, pauses: [[1500, 3500]], jobs: [] },
    { place: "kiln", depart: 10_000, jobs: [] },
  ];
  const [{ entries }] = truckLogs(scenario, { format: OUTCOME_FORMAT, trucks: [{ id: "t1", visits }], unserved: [] });
  expect(entries.map(({ activity, until }) => `${activity} ${until}`).join(", ")).toBe(
    "empty 200, break 500, empty 900, break 1200, waiting 1400, empty 1500, rest 3500, empty 4000, night 10000, empty 10600",
  );
  expect(entries[1].text).toBe("Takes a break on the way to kiln");
});

test("the page gives the cost by its parts, the hours on duty and the orders given away", () => {
  const trucks = [{ id: "t1", capacity: { kg: 2000 }, start: "kiln", costPerHour: 36, costPerShift: 50 }];
  const plain = { ...ORDER, pickup: { place: "kiln", service: 1100 } };
  const page = pageOf({ trucks, orders: [plain, { ...plain, id: "steel", needs: ["crane"], subcontractCost: 70 }] });
  const figures = [...page.matchAll(/<dt>(.*?)<\/dt><dd>(?:<a.*?>)?(.*?)</g)].map(([, name, value]) => [name, value]);
  expect(Object.fromEntries(figures)).toMatchObject({
    "Given away": "1",
    "On duty": "0.5 h",
    Cost: "148.60",
    Distance: "10.00",
    Wages: "18.60",
    "Shift charges": "50.00",
    Subcontracts: "70.00",
  });
});

test("users' text stays text", () => {
  const text = `"'></script><!--<kbd>`;
  const page = pageOf({
    name: text,
    source: text,
    places: [...PLACES, { id: text, x: 1, y: 1 }],
    trucks: [{ id: text, capacity: { kg: 2000 }, start: text }],
    orders: [
      { ...ORDER, id: text },
      { ...ORDER, id: `${text}2`, needs: [text] },
    ],
  });
  expect(page).not.toMatch(/<kbd|<!--/);
  const [data, script] = [...page.matchAll(/<script[^>]*>(.*?)<\/script>/gs)].map(([, content]) => content);
  expect(JSON.parse(data)[0].id).toBe(text);
  expect(() => new Script(script)).not.toThrow();
});

test("the page refers to nothing outside itself", () => {
  expect(pageOf({})).not.toMatch(/https?:|src=|href="[^#]|url\([^#]|@import/);
});

test("an unserved order is listed with its reason", () => {
  expect(pageOf({ orders: [{ ...ORDER, needs: ["crane"] }] })).toMatch(/<td>bricks<.*lacks the skill &#34;crane/);
});

test("a one-way road has an arrow, and north is up", () => {
  const roads = [
    { id: "a", from: "yard", to: "kiln" },
    { id: "b", from: "kiln", to: "site", oneWay: true },
  ];
  const page = pageOf({ travel: { kind: "graph", speedKmh: 60, roads } });
  const arrows = [...page.matchAll(/class="one-way" d="M([^"]*)"/g)].map(([, path]) => path.split(" ").map(Number));
  expect(arrows).toHaveLength(1);
  const [[fromX, fromY, , , toX, toY]] = arrows;
  expect(toX).toBe(fromX);
  expect(toY).toBeLessThan(fromY);
});

test("a matrix with no coordinates is laid out, and the page says so", () => {
  const km = PLACES.map((a) => PLACES.map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  const travel = { kind: "matrix", km, seconds: km.map((row) => row.map((length) => 60 * length)) };
  const page = pageOf({ travel, places: PLACES.map(({ id }) => ({ id })) });
  expect(page).toContain("laid out by their travel times");
  expect(new Set(page.match(/<text x="[\d.]+" y="[\d.]+"/g)).size).toBe(3);
});

test.each([
  ["nothing in it", { places: [], trucks: [], orders: [] }],
  ["all places on one spot", { places: PLACES.map(({ id }) => ({ id, x: 5, y: 5 })) }],
])("a scenario with %s gives a page with no broken number", (_, changes) => {
  expect(pageOf(changes)).not.toMatch(/NaN|Infinity/);
});
