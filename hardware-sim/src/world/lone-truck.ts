import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { FleetStatus } from "@haulbid/dispatcher/commands/fleet-commands";
import type { TruckView } from "@haulbid/dispatcher/commands/truck-views";
import { connectOperator, type FleetAddress, type Operator } from "@haulbid/dispatcher/console/operator";
import { UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import { weightKg } from "@haulbid/shared/model/amounts";
import type { LatLon } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { AGENT_SETTINGS_FORMAT } from "@haulbid/shared/model/truck-settings";
import { RealClock } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { Random } from "@haulbid/shared/runtime/random";
import { findPlace } from "@haulbid/shared/travel/find-place";
import { openMap } from "@haulbid/shared/travel/map-file";
import type { RoadMap, Travel } from "@haulbid/shared/travel/travel";
import type { Settings, SettingsFile } from "@haulbid/vehicle-agent/settings";
import { openTruckPorts, type TruckPorts } from "../devices/truck-ports.ts";
import { writeResult } from "../scenario/outcome.ts";
import { RoadSigns } from "./road-signs.ts";
import { SimulatedTruck } from "./simulated-truck.ts";
import { steerable } from "./steerable.ts";
import { wireSensors } from "./wire-sensors.ts";

export interface StarterOptions {
  id: string;
  broker: string;
  fleet: string;
  map?: string;
  protocol: ScaleProtocol;
  dir: string;
}

export interface LoneTruck {
  ports: TruckPorts;
  start: Place;
  stop(): Promise<void>;
}

/** Where a truck with no map and no other hint begins: central Berlin. */
const DEFAULT_START: LatLon = { lat: 52.52, lon: 13.405 };

/** The ports are of use with no dispatcher too, so its absence is no failure. */
async function ask<Answer>(
  address: FleetAddress,
  question: (operator: Operator) => Promise<Answer>,
): Promise<Answer | undefined> {
  let operator: Operator | undefined;
  try {
    operator = await connectOperator(address);
    return await question(operator);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  } finally {
    await operator?.close();
  }
}

function lastKnown({ broker, fleet, id }: Settings): Promise<TruckView | undefined> {
  return ask({ url: broker, fleet }, (operator): Promise<TruckView> => operator.run("truck.show", { id }));
}

/** Writes settings for an agent that has none yet, on the clock of the fleet if that runs fast. Returns their path. */
export async function writeStarterSettings({ id, broker, fleet, map, protocol, dir }: StarterOptions): Promise<string> {
  const status = await ask(
    { url: broker, fleet },
    (operator): Promise<FleetStatus> => operator.run("fleet.status", {}),
  );
  const settings: SettingsFile = {
    format: AGENT_SETTINGS_FORMAT,
    id,
    broker,
    fleet,
    map: map && resolve(map),
    capacity: { pallets: 12, kg: 6000 },
    kgPer: { pallets: 400 },
    gps: { port: resolve(dir, "gps") },
    scale: { port: resolve(dir, "scale"), protocol },
    clock: status?.pace,
  };
  try {
    mkdirSync(dir, { recursive: true });
  } catch (error) {
    throw fileError("make", dir, error);
  }
  const path = join(dir, "agent.json");
  // The broker's address may hold a password.
  writeResult(path, `${JSON.stringify(settings, null, 2)}\n`, 0o600);
  return path;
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
  { at, unbookedKg }: { at?: string | LatLon; unbookedKg: number },
  log: Log,
): Promise<LoneTruck> {
  const { id, broker, fleet, scale } = settings;
  const paths = {
    gpsPath: servablePath(settings.gps.port, "gps"),
    scalePath: scale && servablePath(scale.port, "scale"),
  };
  const bus = new MqttBus({ url: broker, fleet, role: "operator", id: `driver-${process.pid}`, log });
  const map = openMap(settings.map);
  const known = await lastKnown(settings);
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
    const task = (await lastKnown(settings))?.task;
    if (task && notices === noticesBefore) truck.follow(task);
  };
  signs.listenTo(bus);
  signs.changed.on((): void => truck.reconsider());
  bus.onConnect((): void => void catchUp());
  bus.on(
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
  bus.connect();
  return {
    ports,
    start,
    async stop(): Promise<void> {
      notices++;
      await bus.close();
      unwire();
      truck.stop();
      map.close?.();
      await ports.close();
    },
  };
}
