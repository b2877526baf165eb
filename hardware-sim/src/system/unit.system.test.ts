import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MAP_FORMAT } from "@haulbid/shared/travel/map-file";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { Depot, TRUCK } from "../bench/unit/depot.ts";
import { openNotifySocket } from "../bench/unit/notify-socket.ts";
import { openTruckPorts, type TruckPorts } from "../devices/truck-ports.ts";
import { eventually, PROGRAMS, runBuilt, runCommand, scratchFolder } from "./testing/programs.ts";
import { DIALOUT, IS_ROOT, UnitCard } from "./testing/unit-card.ts";

const HERE = { lat: 48.1, lon: 11.5 };
const COLD_BUILD_MS = 400_000;
const EMULATED_MS = 300_000;
const WANTED = "etc/systemd/system/multi-user.target.wants/haulbid-agent.service";

const folder = mkdtempSync(join(tmpdir(), "haulbid-test-"));
const deb = join(folder, "agent.deb");

// The mirror is a dead end, so with nothing in its cache this takes Node from the npm registry, and compiles SQLite.
beforeAll(() => {
  const map = join(folder, "roads.json");
  const places = [{ id: "yard", ...HERE }];
  writeFileSync(map, JSON.stringify({ format: MAP_FORMAT, travel: { kind: "great-circle", speedKmh: 50 }, places }));
  execFileSync(
    process.execPath,
    [join(PROGRAMS, "haulbid.js"), "unit", "build", "--compile", "--map", map, "--out", deb],
    { stdio: "pipe", env: { ...process.env, NODEJS_ORG_MIRROR: "http://127.0.0.1:0" } },
  );
}, COLD_BUILD_MS);
afterAll(() => rmSync(folder, { recursive: true }));

async function parkedTruck(directory: string): Promise<TruckPorts> {
  const ports = await openTruckPorts({ directory });
  // As udev leaves a real adapter.
  for (const path of IS_ROOT ? [ports.gpsPath, ports.scalePath] : []) {
    chownSync(path, 0, DIALOUT);
    chmodSync(path, 0o660);
  }
  const timer = setInterval(() => {
    ports.sendFix({ time: Date.now() / 1000, ...HERE, speedKmh: 0 });
    ports.sendWeight({ kg: 340, stable: true });
  }, 200);
  onTestFinished(() => {
    clearInterval(timer);
    return ports.close();
  });
  return ports;
}

test(
  "under qemu the installed agent reads its ports, wins an order, and has its route after a kill and an upgrade",
  async () => {
    const card = new UnitCard();
    const depot = new Depot(PROGRAMS, scratchFolder(), `--map=${join(folder, "roads.json")}`);
    onTestFinished(() => depot.stop());
    const ports = await parkedTruck(card.path("dev"));
    cpSync(await depot.addTruck(ports), card.path("boot/firmware/t1.json"));
    card.dpkg("--install", deb);
    card.emulate();

    const first = runCommand(card.path("usr/bin/haulbid-agent"), ["run"]);
    await eventually(() => expect(first.output()).toMatch(/"stops":0.*agent started/));
    await eventually(async () => {
      expect(await depot.truck(), first.output()).toMatchObject({ state: "online", position: { scaleKg: 340 } });
    });
    const { place, mapVersion } = await depot.truck();
    expect(place?.lat).toBeCloseTo(HERE.lat, 4);
    expect(mapVersion).toBe((await depot.ask<{ mapVersion: string }>("status")).mapVersion);
    await depot.addOrder("a", { lat: 48.3, lon: 11.5 }, { lat: 48.4, lon: 11.6 });
    await eventually(() => expect(first.output()).toMatch(/"order":"a".*took on an order/));
    expect(await depot.ask("order", "show", "a")).toMatchObject({ parts: [{ truck: TRUCK }] });
    const page = /"port":(\d+).*serving the driver's page/.exec(first.output())?.[1];
    expect((await fetch(`http://127.0.0.1:${page}/page.js`)).status).toBe(200);
    const doctor = runCommand(card.path("usr/bin/haulbid-agent"), ["doctor", "--port", ports.gpsPath]);
    expect(await doctor.exitCode, doctor.output()).toBe(0);

    // With the dispatcher gone, the route can only come from the card.
    await depot.stop();
    first.process.kill("SIGKILL");
    await first.exitCode;
    card.dpkg("--install", deb);
    card.emulate();
    const second = runCommand(card.path("usr/bin/haulbid-agent"), ["run"]);
    await eventually(() => expect(second.output()).toMatch(/"stops":2.*agent started/));

    const state = card.path("var/lib/haulbid");
    const owners = readdirSync(state).map((name) => statSync(join(state, name)).uid);
    expect(new Set(owners)).toEqual(new Set([statSync(state).uid]));
    expect(owners).not.toContain(0);
  },
  EMULATED_MS,
);

test("systemd accepts the installed service, a removal keeps the route and the settings, and a purge does not", () => {
  const card = new UnitCard();
  card.write("boot/firmware/t1.json", '{ "format": "haulbid-agent/1" }');
  card.dpkg("--install", deb);
  expect(card.dpkg("--verify", "haulbid-agent").replace(/^missing .*\/doc\/.*\n/gm, "")).toBe("");
  expect(readdirSync(dirname(card.path(WANTED)))).toEqual(["haulbid-agent.service"]);

  for (const target of ["sysinit", "basic", "shutdown"])
    card.write(`usr/lib/systemd/system/${target}.target`, "[Unit]\n");
  // It only warns of a misspelt setting, so silence is part of the verdict.
  const verdict = spawnSync("systemd-analyze", ["verify", `--root=${card.root}`, "haulbid-agent.service"], {
    encoding: "utf8",
  });
  expect(verdict).toMatchObject({ status: 0, stdout: "", stderr: "" });

  const kept = ["var/lib/haulbid/t1.db", "etc/haulbid/agent.json"];
  card.write(kept[0], "a route");
  card.dpkg("--remove", "haulbid-agent");
  expect([...kept, "usr/lib/haulbid"].filter((path) => existsSync(card.path(path)))).toEqual(kept);
  card.dpkg("--purge", "haulbid-agent");
  expect(kept.filter((path) => existsSync(card.path(path)))).toEqual([]);
  expect(() => lstatSync(card.path(WANTED))).toThrow("ENOENT");
});

test("the package keeps the journal on the card, though Raspberry Pi OS has a file that says otherwise", () => {
  const card = new UnitCard();
  card.write("usr/lib/systemd/journald.conf.d/40-rpi-volatile-storage.conf", "[Journal]\nStorage=volatile\n");
  card.dpkg("--install", deb);
  const merged = execFileSync("systemd-analyze", ["cat-config", `--root=${card.root}`, "systemd/journald.conf"]);
  // The last one counts.
  expect(String(merged).match(/^Storage=.*/gm)).toEqual(["Storage=volatile", "Storage=persistent"]);
});

test("a running agent keeps feeding systemd's watchdog, and one that hangs does not", async () => {
  const [systemd, settings] = [await openNotifySocket(0.3), join(scratchFolder(), "t1.json")];
  onTestFinished(systemd.close);
  const deadEnd = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => void deadEnd.close());
  await once(deadEnd, "listening");
  const broker = `mqtt://127.0.0.1:${(deadEnd.address() as AddressInfo).port}`;
  const offline = { broker, gps: { port: "absent" }, cab: { port: 0 } };
  writeFileSync(settings, JSON.stringify({ format: "haulbid-agent/1", id: "t1", capacity: {}, ...offline }));
  const hang = 'data:text/javascript,process.on("SIGUSR2", () => { console.error("hanging"); for (;;); })';
  const variables = Object.entries(systemd.env).map((pair) => pair.join("="));
  const command = [process.execPath, "--import", hang, join(PROGRAMS, "haulbid-agent.js"), "run", "--config", settings];
  const agent = runCommand("env", [...variables, ...command]);
  onTestFinished(() => void agent.process.kill("SIGKILL"));
  await eventually(() => expect(systemd.count("WATCHDOG=1")).toBeGreaterThan(3));
  expect(systemd.count("READY=1")).toBe(1);

  agent.process.kill("SIGUSR2");
  await eventually(() => expect(agent.output()).toContain("hanging"));
  await eventually(async () => {
    const before = systemd.count("WATCHDOG=1");
    await sleep(1000);
    expect(systemd.count("WATCHDOG=1")).toBe(before);
  });
});

test("a build with a wrong map fails before any slow step, and leaves the earlier package alone", async () => {
  const before = statSync(deb).mtimeMs;
  const build = runBuilt("haulbid", "unit", "build", "--compile", "--map", scratchFolder(), "--out", deb);
  expect(await build.exitCode).toBe(1);
  expect(build.output()).toMatch(/^\[1\/4\].*\n.*is not a map.*\n$/);
  expect(statSync(deb).mtimeMs).toBe(before);
  expect(readdirSync(folder).sort()).toEqual(["agent.deb", "roads.json"]);
});
