import { existsSync } from "node:fs";
import { join } from "node:path";
import { quietLog } from "@haulbid/dispatcher/testing/test-fleet";
import type { Closure } from "@haulbid/shared/model/closure";
import type { Place } from "@haulbid/shared/model/place";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { openMap } from "@haulbid/shared/travel/map-file";
import { buildMap } from "@haulbid/shared/travel/osm/build-map";
import { whenPrepared } from "@haulbid/shared/travel/prepared";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { expect, onTestFinished, test, vi } from "vitest";
import type { LiveFleet } from "../demo/live-fleet.ts";
import { mapScript } from "../demo/map-script.ts";
import { liveOrder } from "../demo/scenario-time.ts";
import type { Script } from "../demo/script.ts";
import type { ScenarioOrder } from "../scenario/scenario.ts";
import { DriveRecord, enters } from "./testing/drive-record.ts";
import { startFleet } from "./testing/fleet.ts";
import { ROOT, scratchFolder } from "./testing/programs.ts";

const SOURCE = join(ROOT, "../shared/data/osm/andorra.osm.pbf");
const ORDERS = 30;
const SPEED = 150;
const PATIENCE = { timeout: 300_000, interval: 100 };
/** On the fleet's clock: the closure must be known before the truck is there, even on a busy machine. */
const WARNING_SECONDS = 2 * SPEED;

if (!existsSync(SOURCE)) process.stderr.write(`\n!!! DID NOT RUN, because ${SOURCE} is missing: the Andorra test\n\n`);

function firstOrders({ announcements }: Script) {
  const orders: ScenarioOrder[] = [];
  for (const [, announced] of announcements) if (orders.push(...announced) >= ORDERS) break;
  return orders;
}

async function recordDrives(fleet: LiveFleet) {
  const records = new Map([...fleet.trucks].map(([id, { body }]) => [id, new DriveRecord(body)]));
  const bus = new MqttBus({ ...fleet.login, role: "operator", log: quietLog });
  onTestFinished(() => bus.close());
  bus.on("route", (notice, id) => records.get(id)?.hear(notice));
  await new Promise<void>((resolve) => {
    bus.onConnect(resolve);
    bus.connect();
  });
  return [...records.values()];
}

/** Most of Andorra's valleys have one road, and an order that is cut off could not be delivered. */
async function cutsNothingOff(map: RoadMap, closure: Closure, { trucks, map: { places } }: Script) {
  const travel = map.travel({ vehicle: trucks.at(-1)?.vehicle, closures: [closure] });
  const [hub] = places;
  const wanted = [
    { from: [hub], to: places },
    { from: places, to: [hub] },
  ];
  const isLinked = (place: Place) => travel.leg(hub, place).km + travel.leg(place, hub).km < Infinity;
  return whenPrepared(travel, wanted, () => places.every(isLinked));
}

/** A road on the way that some truck is driving now, with that whole way. */
async function roadAboutToBeUsed(fleet: LiveFleet, map: RoadMap, script: Script) {
  for (const { body } of fleet.trucks.values()) {
    const { way, since = 0 } = body.stretch ?? {};
    const isWellAhead = (seconds: number) => {
      const { stretch } = body;
      return stretch !== undefined && stretch.way === way && seconds > stretch.seconds + WARNING_SECONDS;
    };
    for (let seconds = (way?.end.seconds ?? 0) - 30; way && isWellAhead(seconds); seconds -= 60) {
      const point = way.atSeconds(seconds);
      const closure = await map.closureAt(point);
      if ((await cutsNothingOff(map, closure, script)) && isWellAhead(seconds)) {
        return { point: { lat: point.lat, lon: point.lon }, intended: { way, since, seconds: way.end.seconds } };
      }
    }
  }
  throw new Error("No truck is heading for a road that has a way round.");
}

test.skipIf(!existsSync(SOURCE))(
  "five agents deliver 30 orders in Andorra, round a road that closes midway, and drive what they planned",
  { timeout: 420_000 },
  async () => {
    const folder = scratchFolder();
    await buildMap(SOURCE, folder);
    const [script, map] = [await mapScript(folder), openMap(folder)];
    onTestFinished(() => map.close?.());
    const pace = { start: Date.now() / 1000, speed: SPEED };
    const fleet = await startFleet({ map: script.map, kgPer: script.kgPer, pace });
    for (const truck of script.trucks) await fleet.addTruck(truck);
    await fleet.ready();
    const records = await recordDrives(fleet);
    const status = () => fleet.operator.run("fleet.status", {});
    const delivered = (count: number) =>
      vi.waitUntil(async () => {
        fleet.failure.throwIfAborted();
        return (await status()).orders.delivered >= count;
      }, PATIENCE);
    const orders = firstOrders(script).map((order) => liveOrder(order, fleet.clock.now()));

    await fleet.operator.run("order.add", { orders: orders.slice(0, 20) });
    await delivered(3);
    await fleet.operator.run("order.add", { orders: orders.slice(20) });
    await delivered(10);
    const { point, intended } = await vi.waitFor(() => roadAboutToBeUsed(fleet, map, script), PATIENCE);
    const closure = await fleet.operator.run("road.close", { road: point });
    const closedAt = fleet.clock.now();
    const deliveredBefore = (await status()).orders.delivered;
    await delivered(ORDERS);

    const jobs = [...fleet.trucks.values()].flatMap(({ body }) => body.visits.flatMap((visit) => visit.jobs));
    for (const { id, pieces } of orders) {
      const unloaded = jobs.filter(({ order, action }) => order === id && action === "delivery");
      expect(
        unloaded.reduce((sum, job) => sum + job.pieces, 0),
        id,
      ).toBe(pieces);
    }
    expect(await enters([intended], closure, closedAt, map), "had the truck driven on").toBe(true);
    for (const { track } of records) expect(await enters(track, closure, closedAt, map)).toBe(false);

    const total = (kmOf: (record: DriveRecord) => number) => records.reduce((sum, record) => sum + kmOf(record), 0);
    const km = {
      driven: total((record) => record.drivenKm),
      ledger: (await status()).totals.km,
      planned: total((record) => record.onPlans.plannedKm),
      drivenOnThosePlans: total((record) => record.onPlans.drivenKm),
    };
    console.log(`${closure.name ?? closure.id} closed after ${deliveredBefore} deliveries.`, km);
    expect(km.drivenOnThosePlans).toBeGreaterThan(km.driven / 2);
    expect(Math.abs(km.drivenOnThosePlans / km.planned - 1)).toBeLessThan(0.05);
    expect(Math.abs(km.driven / km.ledger - 1)).toBeLessThan(0.05);
  },
);
