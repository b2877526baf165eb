import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { readOperatorFile } from "@haulbid/dispatcher/features/access/operator-file";
import { expect, onTestFinished, test } from "vitest";
import { audit } from "../replay/testing/audit.ts";
import type { Outcome } from "../scenario/outcome.ts";
import { checkScenario } from "../scenario/scenario.ts";
import { eventually, processesNaming, runBuilt, runCommand, scratchFolder } from "./testing/programs.ts";

/** Its places have no coordinates, and its loads no weight. */
const SCENARIO = {
  format: "haulbid-scenario/1",
  travel: {
    kind: "matrix",
    km: [
      [0, 10],
      [10, 0],
    ],
    seconds: [
      [0, 900],
      [900, 0],
    ],
  },
  places: [{ id: "A", setup: 120 }, { id: "B" }],
  trucks: [{ id: "t1", capacity: { crates: 4 }, start: "A", end: "A", shift: [600, 200_000] }],
  orders: [
    {
      id: "fits",
      announced: 300,
      load: { crates: 2 },
      pickup: { place: "A" },
      delivery: { place: "B", window: [2400, 150_000] },
    },
    { id: "too-big", load: { crates: 9 }, pickup: { place: "A" }, delivery: { place: "B" } },
  ],
};

function writeScenario(scenario: object = SCENARIO) {
  const path = join(scratchFolder(), "scenario.json");
  writeFileSync(path, JSON.stringify(scenario));
  return path;
}

async function startDemo(...args: string[]) {
  const data = scratchFolder();
  const demo = runBuilt("haulbid-sim", "demo", "--data", data, "--http-port=0", ...args);
  await eventually(() => expect(demo.output()).toContain("Ctrl-C"));
  return { demo, data };
}

test("the town starts on busy ports, takes an order by the printed command, and leaves no process on Ctrl-C", async () => {
  const squatter = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  const busy = String((squatter.address() as AddressInfo).port);
  const { demo, data } = await startDemo("--port", busy, "--http-port", busy, "--speed", "300");
  const [link] = demo.output().match(/http:\S+/) ?? [""];
  expect((await fetch(link)).status).toBe(200);
  expect(demo.output()).not.toContain(readOperatorFile(join(data, "operator.json")).secret);
  expect(processesNaming(data)).toHaveLength(1 + 1 + 5);

  const [printed] = demo.output().match(/node .* order add .* --login .*/) ?? [""];
  const operator = runCommand("sh", ["-c", printed]);
  expect(await operator.exitCode).toBe(0);
  const [, id] = operator.output().match(/Added order (\w+)/) ?? [];
  await eventually(() => expect(demo.output()).toMatch(new RegExp(`award +${id}:`)));
  await eventually(() => expect(demo.output()).toMatch(/unload +o\d/));

  demo.process.kill("SIGINT");
  expect(await demo.exitCode).toBe(0);
  expect(processesNaming(data)).toEqual([]);
});

test("no process outlives a demo that is killed outright", async () => {
  const { demo, data } = await startDemo(writeScenario(), "--port", "0", "--speed", "1");
  expect(processesNaming(data)).toHaveLength(3);
  demo.process.kill("SIGKILL");
  await eventually(() => expect(processesNaming(data)).toEqual([]));
});

test("an agent that dies fails the demo by name, with no outcome", async () => {
  const out = join(scratchFolder(), "outcome.json");
  const { demo, data } = await startDemo(writeScenario(), "--port", "0", "--speed", "1", "--out", out);
  process.kill(processesNaming(join(data, "truck-1", "agent.json"))[0], "SIGKILL");
  expect(await demo.exitCode).toBe(1);
  expect(demo.output()).toContain("The agent of truck t1 was killed by SIGKILL");
  expect([processesNaming(data), existsSync(out)]).toEqual([[], false]);
});

test("a scenario ends when only held orders remain, and its outcome is in the scenario's own time", async () => {
  const out = join(scratchFolder(), "outcome.json");
  const { demo } = await startDemo(writeScenario(), "--port", "0", "--speed", "600", "--no-trading", "--out", out);
  expect(await demo.exitCode).toBe(0);
  const { trucks, unserved }: Outcome = JSON.parse(readFileSync(out, "utf8"));
  const { visits } = trucks[0];
  const [pickup, delivery] = visits.flatMap(({ jobs }) => jobs);
  expect(visits.map(({ place }) => place)).toEqual(["A", "B", "A"]);
  expect(pickup.start).toBeGreaterThanOrEqual(600 + 120);
  expect(delivery.start).toBeGreaterThanOrEqual(2400);
  expect(delivery.start).toBeLessThan(150_000);
  expect(unserved).toEqual([{ order: "too-big", reason: expect.stringContaining("crates") }]);
});

test("drivers keep their hours, set breaks and shifts through real processes, and the screen shows it", async () => {
  const out = join(scratchFolder(), "outcome.json");
  const hours = { driveBeforeBreak: 2400, break: 600, drivePerDay: 20_000, dayLength: 30_000, dailyRest: 9000 };
  const rules = { hours, breaks: [{ window: [90_000, 92_000], seconds: 900 }], costPerHour: 20, costPerShift: 60 };
  const shifts = [
    [80_000, 85_000],
    [87_000, 200_000],
  ];
  const windows = [
    [0, 100],
    [88_000, 150_000],
  ];
  const scenario = {
    format: SCENARIO.format,
    travel: { kind: "plane", speedKmh: 60 },
    places: [0, 60].map((x) => ({ id: `km${x}`, x, y: 0 })),
    trucks: [{ id: "t1", capacity: {}, start: "km0", end: "km0", shifts, ...rules }],
    orders: [{ id: "o", load: { kg: 500 }, pickup: { place: "km0", windows }, delivery: { place: "km60" } }],
  };
  const { demo } = await startDemo(writeScenario(scenario), "--port", "0", "--speed", "600", "--out", out);
  expect(await demo.exitCode).toBe(0);
  const cost = audit(checkScenario(scenario, "test"), JSON.parse(readFileSync(out, "utf8")));
  expect(demo.output()).toMatch(/pause +t1 takes a break on the way to km/);
  expect(demo.output()).toMatch(/Delivered 1 of 1.*wages \d+\.\d\d, shift charges 60\.00/s);
  const booked = Number([...demo.output().matchAll(/Cost (\d+\.\d\d)/g)].at(-1)?.[1]);
  expect(Math.abs(booked / cost - 1)).toBeLessThan(0.05);
});

test("cargo on a truck that breaks down is handed over, and delivered by another", async () => {
  const out = join(scratchFolder(), "outcome.json");
  const scenario = writeScenario({
    format: SCENARIO.format,
    travel: { kind: "plane", speedKmh: 60 },
    places: [0, 10, 20].map((x) => ({ id: `km${x}`, x, y: 0 })),
    trucks: [
      { id: "t1", capacity: { crates: 4 }, start: "km0" },
      { id: "t2", capacity: { crates: 4 }, start: "km10" },
    ],
    orders: [
      { id: "near", load: { crates: 1 }, pickup: { place: "km0" }, delivery: { place: "km10", service: 2400 } },
      { id: "far", load: { crates: 2 }, pickup: { place: "km0" }, delivery: { place: "km20" } },
    ],
    incidents: [{ kind: "breakdown", at: 2700, truck: "t1" }],
  });
  const { demo } = await startDemo(scenario, "--port", "0", "--speed", "900", "--no-trading", "--out", out);
  expect(await demo.exitCode).toBe(0);
  const { trucks }: Outcome = JSON.parse(readFileSync(out, "utf8"));
  expect(trucks.map(({ visits }) => visits.flatMap(({ jobs }) => jobs.map(({ action }) => action)))).toEqual([
    ["pickup", "pickup", "delivery", "leave"],
    ["collect", "delivery"],
  ]);
});

test("a fleet too large for a demo is refused before anything starts", async () => {
  const trucks = Array.from({ length: 31 }, (_, index) => ({ id: `t${index}`, capacity: {}, start: "A" }));
  const demo = runBuilt("haulbid-sim", "demo", "--http-port=0", writeScenario({ ...SCENARIO, trucks }), "--port", "0");
  expect(await demo.exitCode).toBe(1);
  expect(demo.output()).toContain("has 31 trucks, and a demo runs at most 30");
});
