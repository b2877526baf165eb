import { existsSync } from "node:fs";
import { loadavg } from "node:os";
import { join, resolve } from "node:path";
import type { Order } from "@haulbid/shared/model/order";
import { type Place, placeAt } from "@haulbid/shared/model/place";
import { Random } from "@haulbid/shared/runtime/random";
import { openMap } from "@haulbid/shared/travel/map-file";
import { buildMap } from "@haulbid/shared/travel/osm/build-map";
import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { type Figure, percentile } from "../figure.ts";
import { inScratchFolder } from "../resources.ts";
import { Day } from "./day.ts";
import { StandingFleet } from "./standing-fleet.ts";

const ANDORRA = resolve("../shared/data/osm/andorra.osm.pbf");
const SIZES = { full: { held: 2000, won: 40 }, short: { held: 100, won: 8 } };
const TRUCKS = 4;
const PLACES = 400;
const SECONDS_BETWEEN_ORDERS = 60;
const ORDERS_AFTER_RESTART = 9;
const LIMIT_TIMES = 3;

type Size = typeof SIZES.full;

function isAwarded({ ledger }: StandingFleet, { id }: Order): boolean {
  return ledger.orders.standing(id).waiting === 0;
}

/** From its arrival until the trades that follow its award are over. */
async function costOfWinning(fleet: StandingFleet, order: Order): Promise<{ bytes: number; ms: number }> {
  const [bytes, began] = [fleet.bytes, performance.now()];
  fleet.add([order]);
  await fleet.work(SECONDS_BETWEEN_ORDERS);
  if (!isAwarded(fleet, order)) throw new Error(`Order ${order.id} found no truck.`);
  return { bytes: fleet.bytes - bytes, ms: performance.now() - began };
}

/** The trucks are then still being asked about all that is held. */
async function msToAwardAfterRestart(fleet: StandingFleet, orders: Order[]): Promise<number> {
  fleet.restartDispatcher();
  const times: number[] = [];
  for (const order of orders) {
    const began = performance.now();
    fleet.add([order]);
    await fleet.work(SECONDS_BETWEEN_ORDERS, () => isAwarded(fleet, order));
    if (!isAwarded(fleet, order)) throw new Error(`Order ${order.id} found no truck.`);
    times.push(performance.now() - began);
  }
  return percentile(times, 1);
}

/** Two fleets win the same orders by turns, so that a busy machine slows both alike. */
async function compare(name: string, open: () => RoadMap, places: Place[], { held, won }: Size): Promise<Figure[]> {
  const [day, map] = [new Day(places, TRUCKS), open()];
  const fleets = [0, 1].map(() => new StandingFleet(map, open, day.trucks));
  try {
    const peakWork = day.peakWork();
    for (const fleet of fleets) {
      await fleet.work(SECONDS_BETWEEN_ORDERS);
      for (const order of peakWork) await costOfWinning(fleet, order);
    }
    const [bytesBefore, began] = [fleets[1].bytes, performance.now()];
    fleets[1].add(day.held(held));
    await fleets[1].work(SECONDS_BETWEEN_ORDERS);
    const holding = {
      kB: (fleets[1].bytes - bytesBefore) / 1000 / TRUCKS / held,
      ms: (performance.now() - began) / held,
    };
    const totals = fleets.map(() => ({ kB: 0, ms: 0 }));
    for (let count = 0; count < won; count++) {
      const order = day.order();
      for (const index of count % 2 === 0 ? [0, 1] : [1, 0]) {
        const { bytes, ms } = await costOfWinning(fleets[index], order);
        totals[index].kB += bytes / 1000 / TRUCKS / won;
        totals[index].ms += ms / won;
      }
    }
    const stillHeld = fleets[1].ledger.orders.held(0).count;
    if (stillHeld !== held) throw new Error(`${stillHeld} orders are held, and not ${held}.`);
    const late = Array.from({ length: ORDERS_AFTER_RESTART }, () => day.order());
    const waits = [await msToAwardAfterRestart(fleets[0], late), await msToAwardAfterRestart(fleets[1], late)];
    const [none, many] = totals;
    return [
      { name: "an order won with none held, per truck", value: none.kB, unit: "kB" },
      { name: `with ${held} held`, value: many.kB / none.kB, unit: "times", limit: LIMIT_TIMES },
      { name: "an order won and traded with none held", value: none.ms, unit: "ms" },
      { name: `with ${held} held`, value: many.ms / none.ms, unit: "times", limit: LIMIT_TIMES },
      { name: "an order called, searched for and held, per truck", value: holding.kB, unit: "kB" },
      { name: "an order called, searched for and held", value: holding.ms, unit: "ms" },
      { name: "slowest award just after a restart, none held", value: waits[0], unit: "ms" },
      { name: `slowest award just after a restart, ${held} held`, value: waits[1], unit: "ms" },
    ].map((figure): Figure => ({ ...figure, name: `${name}: ${figure.name}` }));
  } finally {
    for (const fleet of fleets) fleet.close();
    map.close?.();
  }
}

function onGreatCircles(size: Size): Promise<Figure[]> {
  const random = new Random(1);
  const place = (): Place => placeAt({ lat: 42.4 + 0.2 * random.next(), lon: 1.4 + 0.3 * random.next() });
  return compare("plain", () => openMap(undefined), Array.from({ length: PLACES }, place), size);
}

async function onRoads(size: Size): Promise<Figure[]> {
  if (!existsSync(ANDORRA)) {
    console.error(
      `!!! ROADS DID NOT RUN, because ${ANDORRA} is missing. Put an OpenStreetMap extract of Andorra there.`,
    );
    return [];
  }
  return inScratchFolder(async (data): Promise<Figure[]> => {
    const folder = join(data, "map");
    await buildMap(ANDORRA, folder);
    const map = new OsmMap(folder);
    const places = await map.randomPlaces(PLACES, new Random(1)).finally(() => map.close());
    return compare("roads", () => new OsmMap(folder), places, size);
  });
}

export async function measureBacklog(_programs: string, short: boolean): Promise<Figure[]> {
  const size = short ? SIZES.short : SIZES.full;
  const figures = [...(await onGreatCircles(size)), ...(await onRoads(size))];
  return [...figures, { name: "the machine's load over the last minute", value: loadavg()[0], unit: "" }];
}
