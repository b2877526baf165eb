import { existsSync } from "node:fs";
import { join } from "node:path";
import { greatCircleKm } from "@haulbid/shared/model/geo";
import { beforeAll, expect, test } from "vitest";
import { describeFigure, isMissed } from "../../bench/figure.ts";
import { buildRelease } from "../../released/testing/build.ts";
import { execute, type Programs, TODAY } from "../../released/testing/programs.ts";
import { RELEASES } from "../../released/testing/releases.ts";
import { ROOT, scratchFolder } from "../../system/testing/programs.ts";
import { IS_EMULATED } from "../board.ts";
import { debianImage } from "../debian-image.ts";
import { BootedTruck, MILL, patiently, SHOP, say } from "./booted-truck.ts";
import { measureService } from "./figures.ts";
import { BusyYard } from "./power-cuts.ts";

const ANDORRA = join(ROOT, "../shared/data/osm/andorra.osm.pbf");
const CUTS = Number(process.env.HAULBID_CUTS ?? 20);
/** As in docs/install.md. */
const INSTALL = "sudo dpkg -i /boot/firmware/haulbid-agent_*.deb";
const CARGO_KG = 900;

let image: string;

beforeAll(async () => {
  if (!existsSync(ANDORRA)) throw new Error(`The boot test DID NOT RUN, because ${ANDORRA} is missing.`);
  if (!(Number.isInteger(CUTS) && CUTS > 0)) throw new Error("HAULBID_CUTS must be a whole number above 0.");
  say(IS_EMULATED ? "The arm64 processor is emulated in software." : "The machine runs under KVM.");
  say("Debian: the first run builds it, which takes some minutes.");
  image = await debianImage(join(ROOT, "node_modules/.cache/boot"));
});

async function buildMap(programs: Programs): Promise<string> {
  const map = join(scratchFolder(), "roads");
  await programs.run("haulbid", "map", "build", ANDORRA, "--out", map);
  return map;
}

/** The mirror is a dead end, as in the system tests, whose Node and SQLite this shares. */
async function buildPackage(programs: Programs, map: string): Promise<string> {
  const command = [
    programs.script("haulbid"),
    "unit",
    "build",
    "--compile",
    "--map",
    map,
    "--out",
    scratchFolder(),
    "--json",
  ];
  const env = { ...process.env, NODEJS_ORG_MIRROR: "http://127.0.0.1:0" };
  return JSON.parse((await execute(process.execPath, command, { env })).stdout).file;
}

async function install(programs: Programs, map: string): Promise<BootedTruck> {
  const truck = await BootedTruck.prepare(image, map);
  await truck.machine.copyToBootPartition(await buildPackage(programs, map));
  await truck.switchOn();
  say(`Booted. Installing ${programs.version}:\n${await truck.machine.run(INSTALL)}`);
  say(await truck.machine.run("sudo haulbid-agent doctor"));
  await truck.phone.pair();
  return truck;
}

async function stateOf({ operator }: BootedTruck, id: string): Promise<string> {
  return (await operator.run("order.show", { id })).state;
}

async function jobsOf({ phone }: BootedTruck): Promise<string[]> {
  return (await phone.view()).jobs.map(({ action, order }) => `${action} ${order}`);
}

/** No one taps: the GPS and the scale tell all. */
async function handle(truck: BootedTruck, place: typeof MILL, cargoKg: number, then: string): Promise<void> {
  truck.position = place;
  await patiently(async () => expect((await truck.phone.view()).task.kind).toBe("work"));
  truck.cargoKg = cargoKg;
  await patiently(async () => expect(await stateOf(truck, "flour")).toBe(then));
}

async function winAndLoad(truck: BootedTruck): Promise<void> {
  await patiently(async () => expect(await truck.view()).toMatchObject({ state: "online", position: { scaleKg: 0 } }));
  await truck.addOrder("flour", MILL, SHOP, CARGO_KG);
  await handle(truck, MILL, CARGO_KG, "underway");
  say("It has won an order, and the scale has booked the loading.");
}

async function expectHardening(truck: BootedTruck): Promise<void> {
  const { MainPID, DropInPaths } = await truck.service("MainPID", "DropInPaths");
  const proc = (file: string) => truck.machine.run(`sudo cat /proc/${MainPID}/${file}`);
  const status = await proc("status");
  for (const line of [/^Seccomp:\s2$/m, /^NoNewPrivs:\s1$/m, /^CapBnd:\s0+$/m, /^Uid:\s[1-9]/m]) {
    expect(status).toMatch(line);
  }
  expect(await proc("mounts")).toMatch(/^\S+ \/ ext4 ro,/m);
  expect(DropInPaths).toBe("");
  expect(await truck.machine.run("ls /boot/firmware; sudo stat -c '%a %U %G' /etc/haulbid/agent.json")).toMatch(
    /^haulbid-agent_\S+\.deb\n640 root haulbid$/,
  );
}

/** With the uplink down, so that the route can only come from the card. */
async function expectRouteAfter(truck: BootedTruck, mishap: () => Promise<unknown>): Promise<void> {
  truck.machine.uplink.cut();
  await mishap();
  expect(await patiently(() => jobsOf(truck))).toEqual(["delivery flour"]);
  truck.machine.uplink.mend();
}

async function hang(truck: BootedTruck): Promise<void> {
  const { MainPID } = await truck.service("MainPID");
  await truck.machine.run(`sudo sh -c 'kill -STOP ${MainPID}'`);
  const began = Date.now();
  await patiently(async () => {
    expect(await truck.service("NRestarts", "ActiveState")).toEqual({ NRestarts: "1", ActiveState: "active" });
  });
  expect(await truck.log()).toContain("Watchdog timeout");
  say(`Ready again ${Math.round((Date.now() - began) / 1000)} s after it hung.`);
}

async function reboot(truck: BootedTruck): Promise<void> {
  await truck.machine.shutDown();
  await truck.switchOn();
}

test("installed as the docs say, the hardened service works, and outlives a hang and a reboot", async () => {
  const truck = await install(TODAY, await buildMap(TODAY));
  await expectHardening(truck);
  for (const file of ["/", "/page.js", "/page.css"]) expect(await (await truck.phone.ask(file)).text()).not.toBe("");
  await winAndLoad(truck);
  expect(await truck.log("-p warning")).toBe("");

  await expectRouteAfter(truck, () => hang(truck));
  await expectRouteAfter(truck, () => reboot(truck));
  expect.soft(await truck.log(), "the log of the boot before").toContain("Watchdog timeout");
  await handle(truck, SHOP, 0, "delivered");
  const km = truck.inLedger((ledger) => ledger.prepare("SELECT max(km) FROM trips").pluck().get());
  expect(km, "the way by road").toBeGreaterThan(1.2 * greatCircleKm(MILL, SHOP));

  const figures = await measureService(truck);
  say(`Figures:\n${figures.map(describeFigure).join("\n")}`);
  expect(figures.filter(isMissed)).toEqual([]);
});

test.each(RELEASES)("an upgrade from $version keeps the route, the cargo and the paired phone", async (release) => {
  const released = await buildRelease(release);
  const map = await buildMap(released);
  const truck = await install(released, map);
  await winAndLoad(truck);
  await truck.machine.shutDown();
  await truck.machine.copyToBootPartition(await buildPackage(TODAY, map));
  await truck.switchOn();

  const upgrade = `sudo dpkg -i /boot/firmware/haulbid-agent_${TODAY.version}_arm64.deb`;
  await expectRouteAfter(truck, async () => say(await truck.machine.run(upgrade)));
  await patiently(async () => expect(await truck.view()).toMatchObject({ state: "online", version: TODAY.version }));
  await handle(truck, SHOP, 0, "delivered");
  const boot = (await truck.machine.run("cat /proc/sys/kernel/random/boot_id")).replaceAll("-", "");
  await reboot(truck);
  expect(await truck.log(`_BOOT_ID=${boot}`), "the log of the upgrade").toContain("agent started");
});

test(`${CUTS} power cuts in the middle of a write lose nothing that was acknowledged`, async () => {
  const truck = await install(TODAY, await buildMap(TODAY));
  const yard = new BusyYard(truck);
  for (let cut = 1; cut <= CUTS; cut++) {
    say(
      `Cut ${cut}: the card lost ${await yard.cutPower()} pages. The database is whole, and has all it acknowledged.`,
    );
  }
  await yard.closeBooks();
});
