import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writePrivateJson } from "@haulbid/dispatcher/features/access/private-file";
import type { DriverLink } from "@haulbid/dispatcher/features/hosts/hosted-trucks";
import { UserError } from "@haulbid/shared/input/errors";
import type { LatLon } from "@haulbid/shared/model/geo";
import { positionOf } from "@haulbid/shared/model/place";
import { everyDay } from "@haulbid/shared/model/week";
import { Random } from "@haulbid/shared/runtime/random";
import { buildMap } from "@haulbid/shared/travel/osm/build-map";
import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import { Child } from "../demo/child.ts";
import { type FleetMap, LiveFleet } from "../demo/live-fleet.ts";
import { type Figure, medianAndP95 } from "./figure.ts";
import { pointInRegion } from "./region.ts";
import { inScratchFolder, until } from "./resources.ts";
import { SOURCE } from "./roads/roads.ts";

const TRUCKS = 200;
const LIMIT_MB = 1000;
const ORDERS = { whole: 400, short: 40 };
const ORDER_EVERY_MS = 250;
/** As the page does. Its view is asked for twice as often. */
const FIX_EVERY_MS = 10_000;

type PointSource = (random: Random) => LatLon;

/** With the process that looks up its roads. */
function megabytes(pid: number | string | undefined, field: "VmRSS" | "VmHWM"): number {
  const own =
    Number(new RegExp(`${field}:\\s*(\\d+) kB`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
  return [...children].reduce((sum, child): number => sum + megabytes(child, field), own);
}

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

async function work(fleet: LiveFleet, host: Child, orders: number, pointFrom: PointSource): Promise<Figure[]> {
  const [{ operator }, random, ending, viewMs] = [fleet, new Random(1), new AbortController(), [] as number[]];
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
  const phones = Promise.all(links.map((link) => bePhone(link, pointFrom(random), viewMs, ending.signal)));
  const trade = async (): Promise<Figure[]> => {
    await until("positions", async (): Promise<boolean> => (await fleet.views()).every(({ place }) => place));
    const idle = megabytes(host.pid, "VmRSS");
    viewMs.length = 0;
    for (let index = 0; index < orders; index++) {
      const [pickup, delivery] = [pointFrom(random), pointFrom(random)];
      await operator.run("order.add", { orders: [{ id: `o${index}`, load: { kg: 1500 }, pickup, delivery }] });
      await sleep(ORDER_EVERY_MS);
    }
    await until("the awards", async (): Promise<boolean> => (await operator.run("fleet.status", {})).orders.open === 0);
    return [
      { name: `${TRUCKS} trucks online, with positions`, value: idle, unit: "MB" },
      {
        name: `after winning and trading ${orders} orders: peak`,
        value: megabytes(host.pid, "VmHWM"),
        unit: "MB",
        limit: LIMIT_MB,
      },
      ...medianAndP95("a driver's view meanwhile", viewMs),
    ];
  };
  return (await Promise.all([trade().finally((): void => ending.abort()), phones]))[0];
}

function runHost(programs: string, map: FleetMap, orders: number, pointFrom: PointSource): Promise<Figure[]> {
  return inScratchFolder(async (data): Promise<Figure[]> => {
    const fleet = new LiveFleet({
      programs,
      data,
      port: 0,
      map,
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
      return await work(fleet, host, orders, pointFrom);
    } finally {
      await host?.stop();
      await fleet.stop();
    }
  });
}

async function onRealRoads(programs: string, folder: string, orders: number): Promise<Figure[]> {
  await buildMap(SOURCE, folder);
  const map = new OsmMap(folder);
  const places = await map.randomPlaces(2 * TRUCKS, new Random(1)).finally((): void => map.close());
  const pointFrom = (random: Random): LatLon => positionOf(random.pick(places)) as LatLon;
  const figures = await runHost(programs, { path: folder, places: [] }, orders, pointFrom);
  return figures.map((figure): Figure => ({ ...figure, name: `Andorra: ${figure.name}` }));
}

/** A real host and dispatcher. Every truck has a tracker and an open page, and every other one hours and a calendar. */
export async function measureHost(programs: string, short: boolean): Promise<Figure[]> {
  if (!existsSync("/proc/self/status")) throw new UserError("The host part reads /proc. Run it on Linux.");
  const noMap: FleetMap = { travel: { kind: "great-circle", speedKmh: 40 }, places: [] };
  const orders = short ? ORDERS.short : ORDERS.whole;
  const figures = await runHost(programs, noMap, orders, pointInRegion);
  if (existsSync(SOURCE))
    return [...figures, ...(await inScratchFolder((data) => onRealRoads(programs, join(data, "map"), orders / 4)))];
  console.error(`!!! DID NOT RUN on real roads, because ${SOURCE} is missing.`);
  return figures;
}
