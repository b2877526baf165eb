import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Place } from "@haulbid/shared/model/place";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { openMap } from "@haulbid/shared/travel/map-file";
import { expect } from "vitest";
import type { Child } from "../../demo/child.ts";
import { openTruckPorts } from "../../devices/truck-ports.ts";
import { SimulatedTruck } from "../../world/simulated-truck.ts";
import { wireSensors } from "../../world/wire-sensors.ts";
import type { Office } from "./office.ts";
import type { Programs } from "./programs.ts";
import { PALLET_KG, ROAD_MAP } from "./road.ts";
import { Wiretap } from "./wiretap.ts";

const LOOK_MS = 100;
const SIMULATED = { arrival: { dwellSeconds: 5 }, positionEverySeconds: 0.5, cab: { port: 0, unattended: true } };

/** A simulated truck on serial ports, on whose unit an agent of any version runs. Its files lie in the office's. */
export class Truck {
  /** Its driver works wherever it stands, but drives only to these places, so that a test need not race it. */
  readonly mayDriveTo = new Set<string>();
  readonly wire: Wiretap;
  readonly settings: string;
  /** These are set by `switchOn`. */
  agent!: Child;
  private body!: SimulatedTruck;
  private readonly folder: string;

  constructor(
    private readonly office: Office,
    readonly id: string,
  ) {
    this.folder = join(office.folder, id);
    this.settings = join(this.folder, "settings.json");
    this.wire = new Wiretap(() => office.brokerUrl);
  }

  /** What it has physically done, such as "pickup of a at km10". */
  get jobsDone(): string[] {
    return this.body.visits.flatMap(({ place, jobs }) =>
      jobs.map((job) => `${job.action} of ${job.order} at ${place}`),
    );
  }

  /** Has the dispatcher's own version register it, and write its settings. */
  async register(...flags: string[]): Promise<this> {
    const { programs, data, map } = this.office;
    mkdirSync(this.folder);
    await programs.run(
      "haulbid",
      ...["truck", "add", this.id, `--login=${join(data, "operator.json")}`, `--out=${this.settings}`, `--map=${map}`],
      ...["--capacity=pallets=10", `--kg-per=pallets=${PALLET_KG}`, ...flags],
      ...[`--gps=${join(this.folder, "gps")}`, `--scale=${join(this.folder, "scale")}`],
    );
    return this;
  }

  /** Puts it at a place, and starts its agent. */
  async switchOn(programs: Programs, at: string | Place, pallets = 0): Promise<this> {
    const { office } = this;
    const [map, ports] = [openMap(office.map), await openTruckPorts({ directory: this.folder })];
    const [travel, clock] = [map.travel({ closures: [] }), new RealClock(office.pace)];
    const start = typeof at === "string" ? (map.places.get(at) as Place) : at;
    this.body = new SimulatedTruck(start, () => travel, clock, pallets * PALLET_KG);
    const unwire = wireSensors(this.body, ports);
    const looking = setInterval(() => this.followTask(), LOOK_MS);
    office.onStop(() => {
      clearInterval(looking);
      unwire();
      this.body.stop();
      this.wire.close();
      map.close?.();
      return ports.close();
    });
    // The file stays as it was written, but for what a simulation needs and the addresses that a copy has moved.
    const written = JSON.parse(readFileSync(this.settings, "utf8"));
    const [gps, scale] = [
      { ...written.gps, port: ports.gpsPath },
      { ...written.scale, port: ports.scalePath },
    ];
    const moved = { broker: await this.wire.open(), map: office.map, gps, scale };
    writeFileSync(this.settings, JSON.stringify({ ...written, ...SIMULATED, clock: office.pace, ...moved }));
    await this.startAgent(programs);
    return this;
  }

  /** On the same settings and database. */
  async replaceAgent(programs: Programs): Promise<void> {
    await this.stopAgent();
    await this.startAgent(programs);
  }

  async stopAgent(): Promise<void> {
    await this.agent.stop();
    await this.office.until("truck.show", { id: this.id }, { state: "offline" });
  }

  private async startAgent(programs: Programs): Promise<void> {
    const args = ["run", "--config", this.settings];
    this.agent = this.office.spawn(programs, "haulbid-agent", args, join(this.folder, "agent.log"));
    const sensed = { place: expect.anything(), position: { fix: expect.anything(), scaleKg: expect.any(Number) } };
    await this.office.until("truck.show", { id: this.id }, { state: "online", sensorProblems: [], ...sensed });
  }

  private followTask(): void {
    const route = this.wire.heard.findLast(({ kind, direction }) => kind === "route" && direction === "sent");
    const task = route && JSON.parse(route.text).task;
    if (task && (task.kind !== "drive" || this.mayDriveTo.has(task.to.id))) this.body.follow(task);
  }
}

export async function addTruck(office: Office, id: string, programs: Programs, at: string | Place): Promise<Truck> {
  return (await new Truck(office, id).register()).switchOn(programs, at);
}

export function letDrive(...trucks: Truck[]): void {
  for (const truck of trucks) for (const { id } of ROAD_MAP.places) truck.mayDriveTo.add(id);
}
