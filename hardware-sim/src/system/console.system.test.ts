import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { anOrder, enrol, plainClient, quietLog, startFleet, townFolder } from "@haulbid/dispatcher/testing/test-fleet";
import { NAMED_HOURS } from "@haulbid/shared/model/hours";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { findPlace } from "@haulbid/shared/travel/find-place";
import { openMap } from "@haulbid/shared/travel/map-file";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { readSettings } from "@haulbid/vehicle-agent/settings";
import { MemoryAgentStore } from "@haulbid/vehicle-agent/store/agent-store";
import { spawn as spawnInTerminal } from "@lydell/node-pty";
import { build } from "tsup";
import { beforeAll, expect, onTestFinished, test } from "vitest";

type Fleet = Awaited<ReturnType<typeof startFleet>>;

const PATIENTLY = { timeout: 30_000 };
let program: string;

beforeAll(async () => {
  const cache = resolve("node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const outDir = mkdtempSync(join(cache, "console-"));
  await build({
    entry: { haulbid: "dispatcher/src/main.ts" },
    outDir,
    silent: true,
    outExtension: () => ({ js: ".mjs" }),
  });
  program = join(outDir, "haulbid.mjs");
  return () => rmSync(outDir, { recursive: true });
}, 120_000);

/** Runs a command line, split at the spaces outside its quotes, in the fleet's data folder. */
async function haulbid({ options }: Fleet, line: string, input = "") {
  const env = { ...process.env, HAULBID_LOGIN: "operator.json" };
  const args = (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
  const child = spawn(process.execPath, [program, ...args], { cwd: options.data, env });
  child.stdin.on("error", () => {}).end(input);
  const [out, errors, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { out, errors, code };
}

async function addTruck({ options, operator }: Fleet, id: string, at: string, pallets: number) {
  const map = openMap(options.map);
  const truck = { id, capacity: { pallets }, costPerKm: 1, skills: [] };
  const bus = new MqttBus({ ...(await enrol(operator, id)), role: "truck", log: quietLog });
  const parts = { map, kgPer: {}, settleMs: 0, patient: false, clock: new RealClock(), bus, log: quietLog };
  const agent = new Agent({ ...parts, truck: () => truck, store: new MemoryAgentStore() });
  onTestFinished(() => bus.close());
  onTestFinished(agent.start());
  agent.journey.standAt(findPlace(map, at, "start"));
  bus.connect();
  await expect.poll(() => operator.run("truck.show", { id }), PATIENTLY).toMatchObject({ stops: [] });
  return { agent, bus };
}

test("the dispatcher prints its addresses when it is ready, and stops cleanly on a signal", async () => {
  const flags = ["--port=0", "--http-port=0", "--data", townFolder().data];
  const child = spawn(process.execPath, [program, "dispatcher", ...flags]);
  onTestFinished(() => void child.kill("SIGKILL"));
  let out = "";
  child.stdout.on("data", (chunk) => (out += chunk)).once("data", () => child.kill("SIGTERM"));
  expect(await once(child, "close")).toEqual([0, null]);
  expect(out).toMatch(/^listening on mqtt:\/\/127\.0\.0\.1:\d+\nserving http:\/\/127\.0\.0\.1:\d+\n$/);
});

test("an order tells who won it, and shows every bid and refusal afterwards", async () => {
  const fleet = await startFleet();
  await addTruck(fleet, "near", "depot", 4);
  await addTruck(fleet, "far", "harbour", 4);
  await addTruck(fleet, "van", "depot", 1);
  const added = await haulbid(fleet, "order add A1 --from depot --to market --load pallets=4 --revenue 90");
  expect(added.out).toMatch(/A1: near wins 1 piece for 10\.00 \(2 bids, 1 refusal\); arrives ~/);
  const { out } = await haulbid(fleet, "order show A1");
  expect(out).toMatch(/near ✓ +1 +10\.00 +depot .*\n +far +1 +40\.00 +harbour .*\n +van refused: \S/);
  const shown = JSON.parse((await haulbid(fleet, "order show A1 --json --max-bids 1")).out);
  expect(shown.parts[0].expectedDeliveryAt - shown.parts[0].expectedPickupAt).toBeCloseTo(900, -1);
  expect(shown.events).toMatchObject([{ kind: "added" }, { bids: [{ truck: "near" }], bidCount: 2, refusalCount: 1 }]);
  expect((await haulbid(fleet, "truck show near")).out).toMatch(/depot +pickup +A1 +1\n.*market +delivery +A1/);
  const held = await haulbid(fleet, "order add A2 --from depot --to market --load pallets=1 --needs crane");
  expect(held).toMatchObject({ code: 0, out: expect.stringMatching(/A2: still open; .*crane/) });
});

test("a truck's problems are listed, and what it says cannot drive the terminal", async () => {
  const fleet = await startFleet();
  const { agent, bus } = await addTruck(fleet, "t1", "depot", 4);
  bus.send("presence", { online: true, truck: agent.context.truck(), mapVersion: "old" });
  agent.journey.noteUnbooked(250);
  bus.send("position", { time: 0, problems: ["gps\x1b[2J\x9b"] });
  await bus.close();
  await expect
    .poll(() => fleet.operator.run("truck.show", { id: "t1" }), PATIENTLY)
    .toMatchObject({ state: "offline" });
  const { out } = await haulbid(fleet, "truck list");
  expect(out).toMatch(/offline.*gps\\u001b\[2J\\u009b; 250 kg more on the scale than booked; its map \(old\)/);
  const json = (await haulbid(fleet, "truck list --json")).out;
  expect(json).not.toContain("\x9b");
  expect(JSON.parse(json).trucks[0].sensorProblems).toEqual(["gps\x1b[2J\x9b"]);
});

test("an order's details are shown under their job, and cannot drive the terminal", async () => {
  const fleet = await startFleet();
  const pickup = { place: "depot", address: "1 Mill Lane", contact: "Ann", phone: "555 0100" };
  const delivery = { place: "market", note: "Gate 2\r\nRing\x1b[2J twice" };
  const order = { id: "A1", load: { kg: 5 }, customer: "Acme", goods: "Flour", pickup, delivery };
  await haulbid(fleet, "order add --file - --no-wait", JSON.stringify(order));
  const { out } = await haulbid(fleet, "order show A1");
  expect(out).toMatch(/Customer +Acme\n +Goods +Flour\n/);
  expect(out).toMatch(/Pickup +depot\n +Address +1 Mill Lane\n +Contact +Ann\n +Phone +555 0100\n/);
  expect(out).toMatch(/Delivery +market\n +Note +Gate 2\n +Ring\\u001b\[2J twice\n/);
});

test("a unit's version is shown, and one that lacks abilities is told apart", async () => {
  const fleet = await startFleet();
  await addTruck(fleet, "fresh", "depot", 4);
  const bus = new MqttBus({ ...(await enrol(fleet.operator, "old")), role: "truck", log: quietLog });
  onTestFinished(() => bus.close());
  const truck = { id: "old", capacity: { pallets: 4 }, costPerKm: 1, skills: [] };
  bus.onConnect(() => bus.send("presence", { online: true, truck, mapVersion: openMap(fleet.options.map).version }));
  bus.connect();
  await expect
    .poll(() => fleet.operator.run("truck.show", { id: "old" }), PATIENTLY)
    .toMatchObject({ state: "online" });
  expect((await haulbid(fleet, "truck show old")).out).toMatch(/Version +0\.1\.0\n +Upgrade +An upgrade would let/);
  expect((await haulbid(fleet, "truck show fresh")).out).toMatch(/Version +\d\S+\n +Driven/);
  expect((await haulbid(fleet, "truck list")).out.match(/^\w+(?=.*outdated)/gm)).toEqual(["old"]);
});

test("wrong use exits 2 and names the flag; a failure exits 1", async () => {
  const fleet = await startFleet();
  for (const [line, code, error] of [
    ["order add --from depot --to market --load kg=-5", 2, "--load (load.kg): must not be negative"],
    ["order add --from depot --to moon --load kg=5", 2, '--to (delivery.place): unknown place "moon"'],
    [
      "order add --from depot --to market --load kg=5 --pickup-window +2h.. --delivery-window ..+1h",
      2,
      "--delivery-window",
    ],
    ["order add --from depot", 2, "Give --to, --load"],
    ["order add --file - --pieces 2", 2, "cannot be used with"],
    ["order add --file missing.json", 1, "no such file"],
    ["order cancel A1", 1, 'There is no order "A1"'],
  ] as const) {
    expect(await haulbid(fleet, line)).toEqual({ code, out: "", errors: expect.stringContaining(error) });
  }
  expect((await fleet.operator.run("order.list", {})).orders).toEqual([]);
});

test("a list of orders sent twice through standard input is added once", async () => {
  const fleet = await startFleet();
  const orders = JSON.stringify([anOrder("a"), anOrder("b")]);
  expect((await haulbid(fleet, "order add --file - --no-wait", orders)).out).toBe("Added 2 orders.\n");
  expect((await haulbid(fleet, "order add --file - --no-wait", orders)).out).toBe("Added 0 orders; 2 there already.\n");
});

test("truck add writes settings that the agent reads, and overwrites nothing unasked", async () => {
  const fleet = await startFleet();
  const path = join(fleet.options.data, "units", "t1.json");
  const line =
    "truck add t1 --capacity kg=800 --shift 8:00-18:00 --scale ports/scale --map town.json --out units/t1.json";
  expect((await haulbid(fleet, line)).errors).toContain("Cannot write units/t1.json");
  expect((await fleet.operator.run("truck.list", {})).trucks).toEqual([]);
  mkdirSync(join(fleet.options.data, "units"));
  expect(await haulbid(fleet, line)).toMatchObject({ code: 0, errors: "" });
  expect(readSettings(path)).toMatchObject({
    broker: fleet.url,
    map: fleet.options.map,
    shift: ["08:00", "18:00"],
    gps: { port: "/dev/ttyUSB0" },
    scale: { port: join(fleet.options.data, "ports/scale"), protocol: "and" },
  });
  const written = readFileSync(path, "utf8");
  expect((await haulbid(fleet, `${line} --cost-per-km 3`)).errors).toContain("--replace");
  expect(readFileSync(path, "utf8")).toBe(written);
  expect((await haulbid(fleet, "truck add ../t2 --capacity kg=1")).errors).toContain("this truck has none");
  expect(existsSync(join(fleet.options.data, "..%2Ft2.json"))).toBe(true);
});

test("truck add writes a working day that the agent reads, and truck show tells it", async () => {
  const fleet = await startFleet();
  const flags = [
    "--cost-per-hour 24 --cost-per-shift 60 --hours eu --nights-away --time-zone Europe/Berlin --margin reserve=15m",
    '--calendar "Mon-Fri 06:00-16:00; Sat 07:00-12:00" --except 2026-12-25=off --break 11:00-13:00=30m',
  ];
  expect(await haulbid(fleet, `truck add t1 --capacity kg=800 --map town.json ${flags.join(" ")}`)).toMatchObject({
    code: 0,
    errors: "",
  });
  expect(readSettings(join(fleet.options.data, "t1.json"))).toMatchObject({
    costPerHour: 24,
    costPerShift: 60,
    hours: "eu",
    nightsAway: true,
    timeZone: "Europe/Berlin",
    margins: { reserve: 900 },
    calendar: { week: { fri: [["06:00", "16:00"]], sat: [["07:00", "12:00"]] }, except: { "2026-12-25": [] } },
    breaks: [{ window: ["11:00", "13:00"], seconds: 1800 }],
  });
  const { out } = await haulbid(fleet, "truck show t1");
  expect(out).toMatch(
    /Calendar +Mon-Fri 06:00-16:00; Sat 07:00-12:00 \(Europe\/Berlin\)\n +Shift .*\n +Next shifts +\d/,
  );
  expect(out).toMatch(/Hours +EU: .*\n +At the wheel +at most 4 h 30 min before a break, 9 h a day, 56 h a week\n/);
  expect(out).toMatch(/Margins +reserve 15 min\n +Rate +1\.00 per km, 24\.00 per hour, 60\.00 per shift\n/);
});

test("a truck's driving is shown, and its pauses among its stops", async () => {
  const fleet = await startFleet();
  const bus = new MqttBus({ ...(await enrol(fleet.operator, "t1")), role: "truck", log: quietLog });
  onTestFinished(() => bus.close());
  const truck = { id: "t1", capacity: {}, costPerKm: 1, skills: [], hours: NAMED_HOURS.eu };
  const now = Date.now() / 1000;
  const stop = (action: "pickup" | "delivery", start: number) => ({ part: "p", order: "a", action, pieces: 1, start });
  bus.onConnect(() => {
    bus.send("presence", { online: true, truck, mapVersion: openMap(fleet.options.map).version });
    bus.send("route", {
      ...{ version: 1, cause: "hello", task: { kind: "wait" }, aboard: {}, unbookedKg: 0 },
      stops: [stop("pickup", now + 600), stop("delivery", now + 9000)],
      pauses: [{ kind: "break", from: now + 3600, until: now + 6300 }],
      driving: { sinceBreak: 12_600, today: 14_400, thisWeek: 72_000 },
    });
  });
  bus.connect();
  await expect.poll(() => fleet.operator.run("truck.show", { id: "t1" }), PATIENTLY).toMatchObject({ stopCount: 2 });
  const { out } = await haulbid(fleet, "truck show t1");
  expect(out).toContain("3 h 30 min of 4 h 30 min since a break, 4 h of 9 h today, 20 h of 56 h this week");
  expect(out).toMatch(/pickup +a +1\n.*break until .*\n.*delivery +a +1\n/);
  const pausesUntil = async (until: number) =>
    (await fleet.operator.run("truck.timeline", { id: "t1", from: now, until })).pauses;
  expect([await pausesUntil(now + 3000), await pausesUntil(now + 4000)]).toMatchObject([[], [{ kind: "break" }]]);
});

test("a repeated window adds to the first, and any other repeated flag says which value counts", async () => {
  const fleet = await startFleet();
  const windows = "--delivery-window 2099-01-13T08:00..2099-01-13T12:00 --delivery-window 2099-01-13T14:00..";
  const line = `order add A1 --from depot --to market --load kg=5 ${windows} --priority -2 --subcontract-cost 80 --no-wait`;
  expect(await haulbid(fleet, `${line} --revenue 1 --revenue 2`)).toMatchObject({
    code: 0,
    errors: expect.stringMatching(
      /^haulbid: --revenue takes one value, so "2" counts and "1" does not.\n.*more than a year ahead.*\n$/,
    ),
  });
  const { out } = await haulbid(fleet, "order show A1");
  expect(out).toMatch(/market, in one of 2 windows\n +Windows +2099-01-13 08:00 to 12:00\n +from 2099-01-13 14:00\n/);
  expect(out).toMatch(/Priority +-2\n +Revenue +2\.00\n +Subcontract +would cost 80\.00\n/);
});

test("an order for a later day tells when it will go to the trucks", async () => {
  const fleet = await startFleet();
  const added = await haulbid(
    fleet,
    "order add A1 --from depot --to market --load kg=5 --pickup-window 2099-01-13T08:00..",
  );
  for (const { out } of [added, await haulbid(fleet, "order show A1")]) {
    expect(out).toContain("it waits for its day, and goes to the trucks at 2099-01-10 08:00");
  }
});

test("a place's opening hours are listed, and an order outside them is refused by its flag", async () => {
  const fleet = await startFleet();
  await haulbid(fleet, 'place add Shop --at 0.5,20.1 --opening-hours "пн-пт 8-12, 13-17" --opening-hours "Sat 8-12"');
  expect((await haulbid(fleet, "place list shop")).out).toContain("Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00");
  const onSunday = "order add --from depot --to Shop --load kg=5 --delivery-window 2099-01-11T08:00..2099-01-11T18:00";
  expect((await haulbid(fleet, onSunday)).errors).toContain('--delivery-window (delivery.window): "Shop" is closed');
  await haulbid(fleet, "place add Shop --at 0.5,20.1 --opening-hours none --replace");
  expect((await haulbid(fleet, `${onSunday} --no-wait`)).code).toBe(0);
});

test("a revoked truck's uncollected work goes to another", async () => {
  const fleet = await startFleet();
  await addTruck(fleet, "near", "depot", 4);
  await addTruck(fleet, "far", "harbour", 4);
  const holders = async () => (await fleet.operator.run("order.show", { id: "a" })).parts.map(({ truck }) => truck);
  await fleet.operator.run("order.add", { orders: [anOrder("a")] });
  await expect.poll(holders, PATIENTLY).toEqual(["near"]);
  expect(await haulbid(fleet, "truck revoke near")).toMatchObject({ code: 0, errors: "" });
  await expect.poll(holders, PATIENTLY).toEqual(["far"]);
});

test("truck renew changes only the secret, keeps the file private, and prints no secret", async () => {
  const fleet = await startFleet();
  const path = join(fleet.options.data, "t1.json");
  const added = await haulbid(fleet, "truck add t1 --capacity kg=800 --height-m 3.6 --map town.json");
  const before = readSettings(path);
  chmodSync(path, 0o644);
  expect((await haulbid(fleet, "truck renew t1 --out operator.json")).errors).toContain('is not the file of "t1"');
  const renewed = await haulbid(fleet, "truck renew t1");
  const after = readSettings(path);
  expect(after).toEqual({
    ...before,
    vehicle: { heightM: 3.6 },
    secret: expect.not.stringMatching(`${before.secret}`),
  });
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(JSON.stringify([added, renewed])).not.toMatch(/[\da-f]{48}/);
  expect((await plainClient(after, "truck")).connected).toBe(true);
});

test("in a pipe, the console prints one plain frame", async () => {
  const fleet = await startFleet();
  await addTruck(fleet, "t1", "depot", 4);
  const { out, code } = await haulbid(fleet, "console");
  expect(code).toBe(0);
  expect(out).toContain("idle at depot");
  expect(out).not.toContain("\x1b");
});

test("the live console follows the fleet, outlasts its dispatcher, and gives the terminal back on q", async () => {
  const fleet = await startFleet();
  const flags = ["--login", join(fleet.options.data, "operator.json")];
  const terminal = spawnInTerminal(process.execPath, [program, "console", ...flags], { name: "xterm" });
  let [screen, exitCode] = ["", Number.NaN];
  terminal.onData((data) => (screen += data));
  terminal.onExit((exit) => (exitCode = exit.exitCode));
  onTestFinished(() => void (Number.isNaN(exitCode) && terminal.kill()));
  await expect.poll(() => screen, PATIENTLY).toContain("q quits");
  await fleet.operator.run("order.add", { orders: [anOrder("parcel")] });
  await expect.poll(() => screen, PATIENTLY).toContain("parcel");
  await fleet.stop();
  await expect.poll(() => screen, PATIENTLY).toContain("Out of date");
  terminal.resize(100, 40);
  await expect.poll(() => screen, PATIENTLY).toContain("\x1b[40H");
  terminal.write("q");
  await expect.poll(() => exitCode, PATIENTLY).toBe(0);
  expect(screen).toContain("\x1b[?1049l");
});
