import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import { UserError } from "@haulbid/shared/input/errors";
import { weightKg } from "@haulbid/shared/model/amounts";
import type { LatLon } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { RealClock } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Login } from "@haulbid/shared/runtime/login";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { Random } from "@haulbid/shared/runtime/random";
import { findPlace } from "@haulbid/shared/travel/find-place";
import { openMap } from "@haulbid/shared/travel/map-file";
import type { RoadMap, Travel } from "@haulbid/shared/travel/travel";
import type { Settings } from "@haulbid/vehicle-agent/settings";
import { openTruckPorts, type TruckPorts } from "../devices/truck-ports.ts";
import { RoadSigns } from "./road-signs.ts";
import { SimulatedTruck } from "./simulated-truck.ts";
import { connectIfUp } from "./starter-settings.ts";
import { steerable } from "./steerable.ts";
import { wireSensors } from "./wire-sensors.ts";

export interface LoneTruck {
  ports: TruckPorts;
  start: Place;
  stop(): Promise<void>;
}

/** Where a truck with no map and no other hint begins: central Berlin. */
const DEFAULT_START: LatLon = { lat: 52.52, lon: 13.405 };

/** The ports are of use with no dispatcher too, so its absence is no failure. */
async function lastKnown(login: Login | undefined, id: string): Promise<TruckView | undefined> {
  const operator = await connectIfUp(login);
  try {
    return await operator?.run("truck.show", { id });
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  } finally {
    await operator?.close();
  }
}

function servablePath(port: string | undefined, field: string): string {
  if (port !== undefined && !resolve(port).startsWith("/dev/")) return resolve(port);
  const example = join(process.cwd(), "ports", field);
  throw new UserError(`${field}: the settings name a real device. Set ${field}.port to a path such as ${example}.`);
}

async function anyPlace(map: RoadMap, { id, vehicle }: Settings): Promise<string | LatLon> {
  const [firstPlace] = map.places.keys();
  // Seeded by its name, so that trucks begin apart.
  const random = new Random(createHash("sha256").update(id).digest().readInt32BE());
  const [onRoad] = (await map.randomPlaces?.(1, random, vehicle)) ?? [];
  return firstPlace ?? (onRoad && positionOf(onRoad)) ?? DEFAULT_START;
}

async function startOf(
  map: RoadMap,
  settings: Settings,
  at: string | LatLon | undefined,
  known?: TruckView,
): Promise<Place> {
  const usual = settings.start ?? settings.end ?? (await anyPlace(map, settings));
  const start = at === undefined ? (known?.place ?? findPlace(map, usual, "start")) : findPlace(map, at, "--at");
  const unplaced = [start, ...map.places.values()].find((place): boolean => !positionOf(place));
  if (unplaced) throw new UserError(`GPS cannot find "${unplaced.id}". Give every place on the map lat and lon.`);
  return start;
}

/** Serves the ports that an agent's settings name, with a truck behind them that follows that agent's route. */
export async function startLoneTruck(
  settings: Settings,
  { at, unbookedKg, login }: { login?: Login; at?: string | LatLon; unbookedKg: number },
  log: Log,
): Promise<LoneTruck> {
  const { id, scale } = settings;
  const paths = {
    gpsPath: servablePath(settings.gps.port, "gps"),
    scalePath: scale && servablePath(scale.port, "scale"),
  };
  const bus = login && new MqttBus({ ...login, role: "operator", log });
  const map = openMap(settings.map);
  const known = await lastKnown(login, id);
  const start = await startOf(map, settings, at, known);
  const cargoKg = weightKg(known?.aboard ?? {}, settings.kgPer);
  const signs = new RoadSigns(map);
  const truck = new SimulatedTruck(
    start,
    (): Travel => steerable(signs.travel(settings.vehicle)),
    new RealClock(settings.clock),
    cargoKg,
  );
  const ports = await openTruckPorts({ ...paths, scaleProtocol: scale?.protocol, tareKg: scale?.tareKg });
  const unwire = wireSensors(truck, ports, { unbookedKg, factor: scale?.factor });

  let notices = 0;
  const catchUp = async (): Promise<void> => {
    // Notices are not retained, so the dispatcher is asked for what was said before this link was up.
    const noticesBefore = notices;
    const task = (await lastKnown(login, id))?.task;
    if (task && notices === noticesBefore) truck.follow(task);
  };
  if (bus) signs.listenTo(bus);
  signs.changed.on((): void => truck.reconsider());
  bus?.onConnect((): void => void catchUp());
  bus?.on(
    "route",
    ({ task }): void => {
      notices++;
      truck.follow(task);
    },
    id,
  );
  truck.arrived.on((): void => log.info({ place: truck.visits.at(-1)?.place }, "arrived"));
  truck.finishedJob.on(({ stop }): void => {
    log.info({ order: stop.order, pieces: stop.pieces }, stop.action === "pickup" ? "loaded" : "unloaded");
  });
  bus?.connect();
  return {
    ports,
    start,
    async stop(): Promise<void> {
      notices++;
      await bus?.close();
      unwire();
      truck.stop();
      map.close?.();
      await ports.close();
    },
  };
}
