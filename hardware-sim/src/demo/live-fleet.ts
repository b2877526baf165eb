import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_PAGE_SIZE } from "@haulbid/dispatcher/core/paging";
import { connectOperator, type Operator } from "@haulbid/dispatcher/doors/cli/operator";
import type { NewLogin } from "@haulbid/dispatcher/features/access/commands";
import { OPERATOR_FILE, readOperatorFile } from "@haulbid/dispatcher/features/access/operator-file";
import { writePrivateJson } from "@haulbid/dispatcher/features/access/private-file";
import type { OrderView } from "@haulbid/dispatcher/features/orders/order-views";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import { UserError } from "@haulbid/shared/input/errors";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { AGENT_SETTINGS_FORMAT } from "@haulbid/shared/model/truck-settings";
import type { Measures } from "@haulbid/shared/model/units";
import { type Cancel, type Pace, RealClock } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import { type Login, loginSchema } from "@haulbid/shared/runtime/login";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { MAP_FORMAT, openMap } from "@haulbid/shared/travel/map-file";
import type { MapDescription } from "@haulbid/shared/travel/map-schema";
import type { RoadMap, Travel } from "@haulbid/shared/travel/travel";
import { pageUrl } from "@haulbid/vehicle-agent/cab/unit-status";
import type { SettingsFile } from "@haulbid/vehicle-agent/settings";
import { openTruckPorts, type TruckPorts } from "../devices/truck-ports.ts";
import type { ScenarioTruck } from "../scenario/scenario.ts";
import { Crew } from "../world/crew.ts";
import { RoadSigns } from "../world/road-signs.ts";
import type { Program } from "../world/shell-command.ts";
import { SimulatedTruck } from "../world/simulated-truck.ts";
import { type ScaleQuirks, wireSensors } from "../world/wire-sensors.ts";
import { Child } from "./child.ts";
import { StockedDocks } from "./stocked-docks.ts";

/** A map to write, or one on disk with the places at which trucks may start. Every place needs a position. */
export type FleetMap = MapDescription | { path: string; places: Place[] };

export interface OutsideBroker {
  url: string;
  /** Lets in the present users of the dispatcher with this data folder, once it has any. */
  admit(data: string): Promise<void>;
}

export interface FleetOptions {
  /** The folder of the built programs. */
  programs: string;
  /** The folder for the map, settings, ports, databases and logs. */
  data: string;
  port: number;
  /** By default any free port. */
  httpPort?: number;
  /** To use in place of the embedded one. */
  broker?: OutsideBroker;
  map: FleetMap;
  pace: Pace;
  kgPer: Measures;
  lateCostPerHour: number;
  trading: boolean;
}

export interface LiveTruck {
  body: SimulatedTruck;
  agent: Child;
  /** Holds its settings, ports, database and log. */
  folder: string;
}

/** A scenario allows no time for a dwell, and simulated trucks never stop at lights, so it is short. */
const DWELL_SECONDS = 5;
/** Simulated drivers stop on the spot, but readings and messages take real time, which the clock's speed multiplies. */
const RESERVE_REAL_SECONDS = 1;
const AGENT_DATABASE = "agent.db";
const POSITION_EVERY_SECONDS = 0.5;
const READY_TIMEOUT_MS = 90_000;
const READY_POLL_MS = 100;
const MAX_TRUCKS_LISTED = 1000;

const ignore = (): void => {};
/** A lost link means that the dispatcher has died, which is reported as such. */
const NO_LOG: Log = { info: ignore, warn: ignore, error: ignore };

function pathOf(map: FleetMap, data: string): string {
  if ("path" in map) return map.path;
  const path = join(data, "map.json");
  writeFileSync(path, JSON.stringify({ format: MAP_FORMAT, travel: map.travel, places: map.places }));
  return path;
}

/** A dispatcher process, and for each truck an agent process with a simulated truck on its serial ports. */
export class LiveFleet {
  readonly clock: RealClock;
  readonly trucks = new Map<string, LiveTruck>();
  readonly docks = new StockedDocks();
  readonly mapPath: string;
  /** The operator's file, for `--login`. */
  readonly loginPath: string;
  /** These are set by `start`. */
  dispatcher!: Child;
  url!: string;
  siteUrl!: string;
  login!: NewLogin;
  operator!: Operator;
  private readonly map: RoadMap;
  private readonly signs: RoadSigns;
  private readonly death = new AbortController();
  private readonly stops: (() => void | Promise<void>)[] = [];

  constructor(private readonly options: FleetOptions) {
    this.clock = new RealClock(options.pace);
    this.mapPath = pathOf(options.map, options.data);
    this.loginPath = join(options.data, OPERATOR_FILE);
    this.map = openMap(this.mapPath);
    this.signs = new RoadSigns(this.map);
    this.stops.push((): void => this.map.close?.());
  }

  /** Aborts, with the cause, when a process dies. */
  get failure(): AbortSignal {
    return this.death.signal;
  }

  async start(): Promise<void> {
    const { data, port, httpPort = 0, broker } = this.options;
    this.stops.push((): Promise<void> => this.dispatcher.stop());
    await Promise.all([this.runDispatcher(port, httpPort), broker?.admit(data)]);
    this.login = readOperatorFile(this.loginPath);
    this.operator = await connectOperator(this.login);
    this.stops.push((): Promise<void> => this.operator.close());
    await this.listenToRoutes();
  }

  /** Starts the dispatcher again, on the same broker's port, after it has been stopped. */
  restartDispatcher(): Promise<void> {
    return this.runDispatcher(Number(new URL(this.url).port), this.options.httpPort ?? 0);
  }

  /** Registers a truck, and returns its login. */
  async enrol({ id, capacity }: Pick<ScenarioTruck, "id" | "capacity">): Promise<Login> {
    const { settings } = await this.operator.run("truck.add", { id, capacity, replace: true });
    await this.options.broker?.admit(this.options.data);
    return loginSchema.parse(settings);
  }

  async addTruck(truck: ScenarioTruck, quirks?: ScaleQuirks): Promise<void> {
    const folder = join(this.options.data, `truck-${this.trucks.size + 1}`);
    const ports = await openTruckPorts({ directory: folder });
    const body = new SimulatedTruck(
      this.options.map.places.find(({ id }): boolean => id === truck.start) as Place,
      (): Travel => this.signs.travel(truck.vehicle),
      this.clock,
      0,
      new Crew(this.docks),
    );
    this.signs.changed.on((): void => body.reconsider());
    const unwire: Cancel = wireSensors(body, ports, quirks);
    this.stops.push((): Promise<void> => {
      unwire();
      body.stop();
      return ports.close();
    });
    writePrivateJson(join(folder, "agent.json"), { ...this.settingsOf(truck, ports), ...(await this.enrol(truck)) });
    this.trucks.set(truck.id, { body, folder, agent: this.runAgent(truck.id, folder) });
  }

  /** Starts an agent again after it has been stopped. */
  restartAgent(id: string): void {
    const truck = this.trucks.get(id) as LiveTruck;
    truck.agent = this.runAgent(id, truck.folder);
  }

  /** Once its agent is ready. */
  driverPage(id: string): Promise<string> {
    return pageUrl(join((this.trucks.get(id) as LiveTruck).folder, AGENT_DATABASE));
  }

  /** The trucks as the dispatcher sees them, including any that joined from outside. */
  async views(): Promise<TruckView[]> {
    return (await this.operator.run("truck.list", { limit: MAX_TRUCKS_LISTED })).trucks;
  }

  /** Newest first. */
  async ordersIn(states: OrderView["state"][]): Promise<OrderView[]> {
    const orders: OrderView[] = [];
    let cursor: string | undefined;
    do {
      const page = await this.operator.run("order.list", { states, limit: MAX_PAGE_SIZE, cursor });
      orders.push(...page.orders);
      cursor = page.nextCursor;
    } while (cursor !== undefined);
    return orders;
  }

  /** Resolves once every truck is online and has read both of its sensors. */
  async ready(signal: AbortSignal = this.failure): Promise<void> {
    const isReady = ({ state, place, position }: TruckView): boolean =>
      state === "online" && place !== undefined && position?.scaleKg !== undefined;
    for (const deadline = Date.now() + READY_TIMEOUT_MS; ; await sleep(READY_POLL_MS, undefined, { signal })) {
      const ready = new Set((await this.views()).filter(isReady).map(({ id }): string => id));
      const [missing] = [...this.trucks].filter(([id]): boolean => !ready.has(id));
      if (!missing) return;
      if (Date.now() > deadline) {
        throw new UserError(`Truck ${missing[0]} did not come online. See ${join(missing[1].folder, "agent.log")}.`);
      }
    }
  }

  async stop(): Promise<void> {
    await Promise.all([...this.trucks.values()].map(({ agent }): Promise<void> => agent.stop()));
    for (const stop of this.stops.splice(0).reverse()) await stop();
  }

  private async runDispatcher(port: number, httpPort: number): Promise<void> {
    const { data, broker, pace, lateCostPerHour, trading } = this.options;
    const args = Object.entries({
      data,
      ...(broker ? { broker: broker.url } : { port }),
      "http-port": httpPort,
      map: this.mapPath,
      "late-cost": lateCostPerHour,
      "clock-start": pace.start,
      "clock-speed": pace.speed,
    }).map(([flag, value]): string => `--${flag}=${value}`);
    if (!trading) args.push("--no-trading");
    this.dispatcher = this.run("The dispatcher", "haulbid", ["dispatcher", ...args], join(data, "dispatcher.log"));
    const nextAddress = async (): Promise<string> => (await this.dispatcher.nextLine()).replace(/.* /, "");
    [this.url, this.siteUrl] = [await nextAddress(), await nextAddress()];
    this.failure.throwIfAborted();
  }

  private listenToRoutes(): Promise<void> {
    const bus = new MqttBus({ ...this.login, role: "operator", log: NO_LOG });
    this.stops.push((): Promise<void> => bus.close());
    this.signs.listenTo(bus);
    bus.on("route", ({ task }, truck): void => this.trucks.get(truck)?.body.follow(task));
    return new Promise((resolve, reject): void => {
      bus.onConnect(resolve);
      bus.failed.on((cause): void => reject(new UserError(`Cannot reach the demo's own broker: ${cause}.`)));
      bus.connect();
    });
  }

  private settingsOf(truck: ScenarioTruck, { gpsPath, scalePath }: TruckPorts): SettingsFile {
    const { kgPer, pace, trading } = this.options;
    const end = this.options.map.places.find(({ id }): boolean => id === truck.end && !this.map.places.has(id));
    return {
      format: AGENT_SETTINGS_FORMAT,
      ...truck,
      start: this.map.places.has(truck.start) ? truck.start : undefined,
      end: end ? positionOf(end) : truck.end,
      kgPer,
      margins: { reserve: RESERVE_REAL_SECONDS * pace.speed },
      map: this.mapPath,
      database: AGENT_DATABASE,
      gps: { port: gpsPath },
      scale: { port: scalePath, protocol: "and" },
      arrival: { dwellSeconds: DWELL_SECONDS },
      positionEverySeconds: POSITION_EVERY_SECONDS,
      trading: { enabled: trading },
      clock: pace,
      cab: { port: 0, unattended: true },
    };
  }

  private runAgent(id: string, folder: string): Child {
    const args = ["run", "--config", join(folder, "agent.json")];
    return this.run(`The agent of truck ${id}`, "haulbid-agent", args, join(folder, "agent.log"));
  }

  private run(name: string, program: Program, args: string[], logPath: string): Child {
    const command = [join(this.options.programs, `${program}.js`), ...args];
    return new Child({ name, command, logPath, onDeath: (error): void => this.death.abort(error) });
  }
}
