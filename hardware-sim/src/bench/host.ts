import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writePrivateJson } from "@haulbid/dispatcher/features/access/private-file";
import type { DriverLink } from "@haulbid/dispatcher/features/hosts/hosted-trucks";
import { UserError } from "@haulbid/shared/input/errors";
import type { LatLon } from "@haulbid/shared/model/geo";
import { everyDay } from "@haulbid/shared/model/week";
import { Random } from "@haulbid/shared/runtime/random";
import { Child } from "../demo/child.ts";
import { LiveFleet } from "../demo/live-fleet.ts";
import { type Figure, medianAndP95 } from "./figure.ts";
import { pointInRegion } from "./region.ts";
import { inScratchFolder, until } from "./resources.ts";

const TRUCKS = 200;
const LIMIT_MB = 1000;
const ORDERS = { whole: 400, short: 40 };
const ORDER_EVERY_MS = 250;
/** As the page does. Its view is asked for twice as often. */
const FIX_EVERY_MS = 10_000;

/** Sends a position by the tracker and asks for the page's view, until aborted. */
async function bePhone(link: DriverLink, { lat, lon }: LatLon, viewMs: number[], signal: AbortSignal): Promise<void> {
  for (let turn = 0; !signal.aborted; turn++) {
    if (turn % 2 === 0) await fetch(`${link.tracker.url}?lat=${lat}&lon=${lon}&speed=0`);
    const began = performance.now();
    const answer = await fetch(`${link.url}view`);
    if (!answer.ok) throw new UserError(`The host answered a driver with ${answer.status}: ${await answer.text()}`);
    await answer.text();
    viewMs.push(performance.now() - began);
    await sleep((0.5 + Math.random()) * (FIX_EVERY_MS / 2));
  }
}

async function work(fleet: LiveFleet, host: Child, orders: number): Promise<Figure[]> {
  const [{ operator }, random, ending, viewMs] = [fleet, new Random(1), new AbortController(), [] as number[]];
  const megabytes = (field: string): number =>
    Number(new RegExp(`${field}:\\s*(\\d+) kB`).exec(readFileSync(`/proc/${host.pid}/status`, "utf8"))?.[1]) / 1024;
  const calendar = { week: everyDay([["05:00", "21:00"]]) };
  const links: DriverLink[] = [];
  await until(
    "the host",
    async (): Promise<boolean> => (await operator.run("host.list", {})).hosts[0].state === "online",
  );
  for (let index = 0; index < TRUCKS; index++) {
    const day = index % 2 === 0 ? {} : { hours: "eu" as const, calendar, timeZone: "Europe/Berlin" };
    const { link } = await operator.run("truck.add", {
      id: `h${index}`,
      capacity: { kg: 8000 },
      host: "bench",
      ...day,
    });
    links.push(link as DriverLink);
  }
  await until(
    "the trucks",
    async (): Promise<boolean> => (await fleet.views()).every(({ state }) => state === "online"),
  );
  const phones = Promise.all(links.map((link) => bePhone(link, pointInRegion(random), viewMs, ending.signal)));
  const trade = async (): Promise<Figure[]> => {
    await until("positions", async (): Promise<boolean> => (await fleet.views()).every(({ place }) => place));
    const idle = megabytes("VmRSS");
    viewMs.length = 0;
    for (let index = 0; index < orders; index++) {
      const [pickup, delivery] = [pointInRegion(random), pointInRegion(random)];
      await operator.run("order.add", { orders: [{ id: `o${index}`, load: { kg: 1500 }, pickup, delivery }] });
      await sleep(ORDER_EVERY_MS);
    }
    await until("the awards", async (): Promise<boolean> => (await operator.run("fleet.status", {})).orders.open === 0);
    return [
      { name: `${TRUCKS} trucks online, with positions`, value: idle, unit: "MB" },
      {
        name: `after winning and trading ${orders} orders: peak`,
        value: megabytes("VmHWM"),
        unit: "MB",
        limit: LIMIT_MB,
      },
      ...medianAndP95("a driver's view meanwhile", viewMs),
    ];
  };
  return (await Promise.all([trade().finally((): void => ending.abort()), phones]))[0];
}

/** A real host and dispatcher. Every truck has a tracker and an open page, and every other one hours and a calendar. */
export function measureHost(programs: string, short: boolean): Promise<Figure[]> {
  if (!existsSync("/proc/self/status")) throw new UserError("The host part reads /proc. Run it on Linux.");
  return inScratchFolder(async (data): Promise<Figure[]> => {
    const fleet = new LiveFleet({
      programs,
      data,
      port: 0,
      map: { travel: { kind: "great-circle", speedKmh: 40 }, places: [] },
      pace: { start: Date.now() / 1000, speed: 1 },
      kgPer: {},
      lateCostPerHour: 0,
      trading: true,
    });
    let host: Child | undefined;
    try {
      await fleet.start();
      const [{ settings }, file] = [await fleet.operator.run("host.add", { id: "bench" }), join(data, "host.json")];
      writePrivateJson(file, { ...settings, map: fleet.mapPath, listen: { port: 0 } });
      const command = [join(programs, "haulbid-agent.js"), "host", "--config", file];
      host = new Child({ name: "The host", command, logPath: join(data, "host.log"), onDeath: console.error });
      return await work(fleet, host, short ? ORDERS.short : ORDERS.whole);
    } finally {
      await host?.stop();
      await fleet.stop();
    }
  });
}
